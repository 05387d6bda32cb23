package org.overlaylab.figure.internal.drawing;

import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The traced messages among a few peers, as arrows between their lines. Time runs downwards. */
public final class SequenceView {
  private static final int MOST_PEERS = 8;
  private static final int USUAL_PEERS = 4;
  private static final int MOST_MESSAGES = 30;
  private static final double WIDTH = 10;
  private static final double HEIGHT = 8;

  private final List<Part> parts = new ArrayList<>();
  private final List<Integer> peers;
  private final double start;
  private final double span;
  private final String remark;

  /** With no peers named, it takes the first few that the trace has. */
  public SequenceView(Result result, List<Integer> named) {
    Validate.isTrue(
        result.tableNames().contains("trace"),
        "A sequence needs the result of a run of messages, such as overlay.protocol(…).run().");
    Validate.isTrue(
        named.size() <= MOST_PEERS,
        "A sequence can show %s peers, not %s.",
        MOST_PEERS,
        named.size());
    Table trace = result.table("trace");
    Stream<Integer> ends =
        trace.stream().flatMap(row -> Stream.of(row.getInt("from"), row.getInt("to")));
    peers =
        (named.isEmpty() ? ends.distinct().limit(USUAL_PEERS) : named.stream().distinct()).toList();
    int[] numbers = peers.stream().mapToInt(Integer::intValue).toArray();
    Table among =
        trace.where(trace.intColumn("from").isIn(numbers).and(trace.intColumn("to").isIn(numbers)));
    Validate.isTrue(
        !among.isEmpty(),
        "The trace has no message among the peers %s. Choose peers that talk to each other, and"
            + " run with .tracePeers(List.of(…)) so that the trace keeps theirs.",
        peers);
    Table shown = among.first(MOST_MESSAGES);
    start = shown.doubleColumn("sent_ms").min();
    double end =
        Stream.of("sent_ms", "arrived_ms")
            .flatMapToDouble(name -> DoubleStream.of(shown.doubleColumn(name).asDoubleArray()))
            .filter(Double::isFinite)
            .max()
            .orElse(start);
    span = end > start ? end - start : 1;
    addLinesAndTimes();
    shown.forEach(this::addMessage);
    remark =
        (shown.rowCount() < among.rowCount() ? "the first " + shown.rowCount() + " of " : "")
            + among.rowCount()
            + (trace.rowCount() < result.metric("messages") ? " traced" : "")
            + " messages among these peers";
  }

  public Scene scene() {
    return Scene.of(parts, remark);
  }

  private double x(int peer) {
    return WIDTH * peers.indexOf(peer) / Math.max(1, peers.size() - 1);
  }

  private double y(double time) {
    return -HEIGHT * (time - start) / span;
  }

  private void addLinesAndTimes() {
    for (int peer : peers) {
      Part head = Part.node(Integer.toString(peer), Part.point(x(peer), 0.9));
      head.form = Part.Form.BOX;
      parts.add(head);
      List<Point2D> ends = List.of(head.at(), Part.point(x(peer), -HEIGHT - 0.4));
      parts.add(new Part(Part.Kind.LINK, ends, List.of(head.name(), "")).faint());
    }
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / 3)));
    double step = power * (span / power < 8 ? 1 : span / power < 16 ? 2 : 5);
    for (long tick = (long) Math.ceil(start / step); tick * step <= start + span; tick++) {
      BigDecimal time =
          BigDecimal.valueOf(tick).multiply(BigDecimal.valueOf(step).round(new MathContext(1)));
      addText(time.stripTrailingZeros().toPlainString() + " ms", -1.3, y(tick * step));
    }
  }

  private void addText(String words, double x, double y) {
    parts.add(Part.labelled(Part.Kind.TEXT, words, List.of(Part.point(x, y)), List.of()));
  }

  private void addMessage(Row message) {
    Point2D from = Part.point(x(message.getInt("from")), y(message.getDouble("sent_ms")));
    double toX = x(message.getInt("to"));
    boolean arrived = !message.isMissing("arrived_ms");
    Point2D to;
    if (toX == from.getX()) {
      to = Part.point(toX + 0.5, from.getY());
    } else if (arrived) {
      to = Part.point(toX, y(message.getDouble("arrived_ms")));
    } else {
      to = Part.point(0.6 * from.getX() + 0.4 * toX, from.getY());
      addText(
          message.getString("fate") + " to " + message.getInt("to"), to.getX(), to.getY() + 0.35);
    }
    Part arrow = Part.free(arrived ? Part.Kind.ARROW : Part.Kind.LINK, from, to);
    arrow.legend = message.getString("type");
    arrow.seriesName = arrow.legend;

    parts.add(arrow);
  }
}
