package org.overlaylab.figure.internal.drawing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.Validate;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;

/** A network's links, coloured by how much of their rate a run used in the busier direction. */
public final class TrafficView {
  private TrafficView() {}

  /** Links without a limit stay grey. */
  public static Scene of(Topology network, Result result) {
    Validate.isTrue(
        result.tableNames().contains("physical_links"),
        "The run shared no link inside the network. Give them rates with Bandwidth's links(…).");
    Map<List<Integer>, Double> used = new LinkedHashMap<>();
    Set<Integer> ends = new TreeSet<>();
    double runMs = 0;
    for (Row row : result.table("physical_links").sortOn("utilisation")) {
      int from = row.getInt("from");
      int to = row.getInt("to");
      Validate.isTrue(
          network.graph().containsEdge(from, to),
          "The result is of another network than %s. If the run was reseeded, reseed this too.",
          network);
      if (row.getDouble("utilisation") > 0) {
        used.put(List.of(Math.min(from, to), Math.max(from, to)), row.getDouble("utilisation"));
        ends.addAll(List.of(from, to));
        runMs = row.getDouble("busy_ms") / row.getDouble("utilisation");
      }
    }
    NetworkLayout layout = NetworkLayout.whole(network, ends);
    List<Part> nodes = layout.dots((dot, node) -> dot.radius = 0.6);
    List<Part> parts = layout.linked(nodes, "Unused, or without a limit");
    used.forEach(
        (link, share) -> {
          Part line = layout.line(Part.Kind.LINK, nodes, link.get(0), link.get(1));
          line.delay = 100 * share;
          line.weight = Part.Weight.BOLD;
          parts.add(line);
        });
    double most = 100 * used.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    String meaning = "Utilisation over the run's " + Numbers.rounded(runMs / 1000, 3) + " s (%)";
    double end = Math.min(100, DelayScale.upTo(most, meaning).longest());
    return new Scene(
        parts, layout.remark(), new DelayScale(end, meaning, "utilisation_pct"), result.notes());
  }
}
