package org.overlaylab.engine.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Heap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Keeps the first so many messages from a time on, of all peers or to and from a few. */
public final class MessageTrace {
  private static final int LONGEST_TEXT = 80;

  /** A short hash counts only after the name of an array or a full class: "node@12" is text. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "([\\w.$/\\[;]+@[0-9a-f]{4}|(\\[+[A-Z]|[\\[\\w.]+[.$][A-Z$][\\w.$/;]*)@)[0-9a-f]{1,4}\\b");

  /** One message, which notes its own arrival. */
  static final class Row implements IntConsumer {
    private final double sent;
    private final int from;
    private final int to;
    private final String type;
    private final long bytes;
    private final String text;
    boolean unfinished;
    boolean recalled;
    private double arrived = Double.NaN;
    @Nullable Envelope underWay;

    Row(double sent, Envelope envelope, int to) {
      this.sent = sent;
      this.to = to;
      from = envelope.from;
      type = envelope.kind.name;
      bytes = envelope.bytes;
      text = describe(envelope.message);
      underWay = envelope;
    }

    @Override
    public void accept(int receiver) {
      Envelope envelope = Objects.requireNonNull(underWay);
      arrived = envelope.peers.clock.now();
      envelope.accept(receiver);
    }

    private String fate() {
      String missing = recalled ? "recalled" : "lost";
      return unfinished ? "under way" : Double.isNaN(arrived) ? missing : "arrived";
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final int most;

  /** What the clock shows at time 0 of the table. */
  private final double origin;

  private final double fromMs;
  private final BitSet peers = new BitSet();
  private boolean full;

  /** An empty trace. With no peers named, it keeps the messages of all. */
  public MessageTrace(int most, double origin, double fromMs, List<Integer> peers) {
    Heap.require(300.0 * most, "A trace of " + most + " messages");
    this.most = most;
    this.origin = origin;
    this.fromMs = origin + fromMs;
    peers.forEach(this.peers::set);
  }

  /** What to run when the message arrives. */
  IntConsumer watch(Envelope envelope, int to, Clock clock) {
    if (full
        || clock.now() < fromMs
        || !(peers.isEmpty() || peers.get(envelope.from) || peers.get(to))) {
      return envelope;
    }
    full = rows.size() == most;
    if (full) {
      return envelope;
    }
    Row row = new Row(clock.now(), envelope, to);
    rows.add(row);
    return row;
  }

  /** Gives what will put the trace back to this moment. */
  Runnable checkpoint(double time) {
    int count = rows.size();
    boolean wasFull = full;
    return () -> {
      full = wasFull;
      rows.subList(count, rows.size()).clear();
      for (Row row : rows) {
        if (row.arrived > time) {
          row.arrived = Double.NaN;
          row.unfinished = true;
        }
      }
    };
  }

  /** Lets go of the messages, so that a result does not keep its run alive. */
  public void close() {
    rows.forEach(row -> row.underWay = null);
  }

  /** A message's own text, shortened; or its class if that text would be an address. */
  static String describe(Object message) {
    Class<?> type = message.getClass();
    String unnamed = type.isSynthetic() ? "a lambda" : type.getSimpleName();
    try {
      String text = String.valueOf(message);
      if (text.startsWith(type.getName() + "@")) {
        return unnamed;
      }
      String lasting = text.indexOf('@') < 0 ? text : ADDRESS.matcher(text).replaceAll("…");
      return lasting.length() > LONGEST_TEXT
          ? lasting.substring(0, LONGEST_TEXT - 1) + "…"
          : lasting;
    } catch (RuntimeException | StackOverflowError e) {
      return unnamed;
    }
  }

  /** Whether a message was left out for lack of room. */
  public boolean isFull() {
    return full;
  }

  /** A row for each message kept. One that did not arrive has no {@code arrived_ms}. */
  public Table table() {
    return Table.create(
        DoubleColumn.create("sent_ms", rows.stream().mapToDouble(row -> row.sent - origin)),
        DoubleColumn.create("arrived_ms", rows.stream().mapToDouble(row -> row.arrived - origin)),
        IntColumn.create("from", rows.stream().mapToInt(row -> row.from)),
        IntColumn.create("to", rows.stream().mapToInt(row -> row.to)),
        StringColumn.create("fate", rows.stream().map(Row::fate).toList()),
        StringColumn.create("type", rows.stream().map(row -> row.type).toList()),
        LongColumn.create("bytes", rows.stream().mapToLong(row -> row.bytes)),
        StringColumn.create("message", rows.stream().map(row -> row.text).toList()));
  }
}
