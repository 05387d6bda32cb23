package org.overlaylab.figure.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The peers that have recorded a value by some time, on their hosts, coloured by when they did. */
public final class SpreadView implements Backdrop {
  private final List<Part> parts;
  private final DelayScale scale;
  private final String remark;
  private final List<String> notes;

  /** The state at a time of the run, in ms. */
  public SpreadView(Overlay overlay, Result result, String name, double timeMs) {
    double[] firstTimes = firstTimes(overlay, result, name);
    DoubleSummaryStatistics span =
        DoubleStream.of(firstTimes).filter(Double::isFinite).summaryStatistics();
    scale = DelayScale.upTo(span.getMax() - span.getMin(), "Time after the first peer (ms)");
    notes = result.notes();

    IntColumn hosts = result.table("peers").intColumn("host");
    Map<Integer, Double> ofHost = new TreeMap<>();
    IntStream.range(0, firstTimes.length)
        .forEach(peer -> ofHost.merge(hosts.getInt(peer), firstTimes[peer], Math::min));
    NetworkLayout layout = NetworkLayout.whole(overlay.topology(), ofHost.keySet());
    List<Part> nodes = new ArrayList<>();
    for (int i = 0; i < layout.nodes.size(); i++) {
      Part node = Part.dot(layout.nodes.get(i).toString(), layout.points[i]);
      Double time = ofHost.get(layout.nodes.get(i));
      node.radius = time == null ? 0.5 : ofHost.size() <= 300 ? 1.5 : 1;
      node.keyGroup = Key.Group.KEY;
      if (time != null && time <= timeMs) {
        node.delay = time - span.getMin();

        node.radius *= 1.4;
        node.weight = Part.Weight.PLAIN;
      } else if (time != null) {
        node.legend = "Peer not reached";
      }
      nodes.add(node);
    }
    parts = new ArrayList<>(nodes);
    parts.addAll(layout.links(nodes, ""));
    long reached =
        DoubleStream.of(firstTimes).filter(time -> time <= timeMs && Double.isFinite(time)).count();
    remark =
        Stream.of(
                reached
                    + " of "
                    + firstTimes.length
                    + " peers "
                    + (timeMs < span.getMin()
                        ? "before the first"
                        : "by " + Numbers.brief(timeMs - span.getMin()) + " ms after the first"),
                ofHost.size() < firstTimes.length ? "a host shows its first" : "",
                layout.omission())
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining("; "));
  }

  /** When each peer first recorded the value; infinite if it never did. */
  private static double[] firstTimes(Overlay overlay, Result result, String name) {
    Table rows = result.table();
    if (!result.tableNames().contains("trace")
        || !rows.containsColumn("time_ms")
        || !rows.containsColumn("peer")) {
      throw new IllegalArgumentException(
          "A spread needs the result of overlay.protocol(…), not of " + result.description() + ".");
    } else if (!result.description().startsWith(overlay.toString())) {
      throw new IllegalArgumentException(
          "The result is of another overlay than "
              + overlay
              + ". If the run was reseeded, give overlay.reseed(…) with the same seed.");
    } else if (!rows.containsColumn(name)) {
      throw new IllegalArgumentException(
          "No peer recorded \""
              + name
              + "\". The result's table has: "
              + String.join(", ", rows.columnNames()));
    }
    double[] times = new double[overlay.size()];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    for (Row row : rows.where(rows.column(name).isNotMissing())) {
      times[row.getInt("peer")] = Math.min(times[row.getInt("peer")], row.getDouble("time_ms"));
    }
    return times;
  }

  @Override
  public List<Part> parts() {
    return parts;
  }

  @Override
  public Scene scene(List<Part> contents) {
    return new Scene(List.copyOf(contents), remark, scale, notes);
  }
}
