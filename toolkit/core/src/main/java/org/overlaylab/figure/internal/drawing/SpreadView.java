package org.overlaylab.figure.internal.drawing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The peers that have recorded a value by some time, on their hosts, coloured by when they did. */
public final class SpreadView {
  private SpreadView() {}

  /** The state at a time of the run, in ms. */
  public static Scene of(Overlay overlay, Result result, String name, double timeMs) {
    double[] firstTimes = firstTimes(overlay, result, name);
    DoubleSummaryStatistics span =
        DoubleStream.of(firstTimes).filter(Double::isFinite).summaryStatistics();

    IntColumn hosts = result.table("peers").intColumn("host");
    Map<Integer, Double> ofHost = new TreeMap<>();
    IntStream.range(0, firstTimes.length)
        .forEach(peer -> ofHost.merge(hosts.getInt(peer), firstTimes[peer], Math::min));
    NetworkLayout layout = NetworkLayout.whole(overlay.topology(), ofHost.keySet());
    List<Part> nodes =
        layout.dots(
            (node, host) -> {
              Double time = ofHost.get(host);
              node.radius = time == null ? 0.5 : ofHost.size() <= 300 ? 1.5 : 1;

              if (time != null && time <= timeMs) {
                node.delay = time - span.getMin();

                node.radius *= 1.4;
                node.weight = Part.Weight.PLAIN;
              } else if (time != null) {
                node.legend = "Peer not reached";
              }
            });
    long reached =
        DoubleStream.of(firstTimes).filter(time -> time <= timeMs && Double.isFinite(time)).count();
    String when =
        timeMs < span.getMin()
            ? "before the first"
            : "by " + Numbers.brief(timeMs - span.getMin()) + " ms after the first";
    String remark =
        layout.remark(
            reached + " of " + firstTimes.length + " peers " + when,
            ofHost.size() < firstTimes.length ? "a host shows its first" : "");
    DelayScale scale =
        DelayScale.upTo(span.getMax() - span.getMin(), "Time after the first peer (ms)");
    return new Scene(layout.linked(nodes, ""), remark, scale, result.notes());
  }

  /** When each peer first recorded the value; infinite if it never did. */
  private static double[] firstTimes(Overlay overlay, Result result, String name) {
    Table rows = result.table();
    Validate.isTrue(
        result.tableNames().contains("trace")
            && rows.containsColumn("time_ms")
            && rows.containsColumn("peer"),
        "A spread needs the result of overlay.protocol(…), not of %s.",
        result.description());
    Validate.isTrue(
        result.description().startsWith(overlay.toString()),
        "The result is of another overlay than %s. If the run was reseeded, give "
            + "overlay.reseed(…) with the same seed.",
        overlay);
    Validate.isTrue(
        rows.containsColumn(name),
        "No peer recorded \"%s\". The result's table has: %s",
        name,
        String.join(", ", rows.columnNames()));
    double[] times = new double[overlay.size()];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    for (Row row : rows.where(rows.column(name).isNotMissing())) {
      times[row.getInt("peer")] = Math.min(times[row.getInt("peer")], row.getDouble("time_ms"));
    }
    return times;
  }
}
