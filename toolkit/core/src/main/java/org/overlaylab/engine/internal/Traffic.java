package org.overlaylab.engine.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.engine.Typed;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The counts of messages and bytes, by type and by peer. */
public final class Traffic {
  private static final int MOST_KINDS = 200;

  /** The counts of one type of message. */
  static final class Kind {
    final String name;
    long delivered;
    long messages;
    long bytes;

    Kind(String name) {
      this.name = name;
    }
  }

  long timeouts;

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private final Map<Object, Kind> known = new HashMap<>();

  // For each peer its messages and then their bytes, side by side.
  private final long[] sent;
  private final long[] received;

  Traffic(int peers) {
    sent = new long[2 * peers];
    received = new long[2 * peers];
  }

  /** A message's type is its class, an enum constant's name, or a string's first word. */
  Kind kindOf(Object sent) {
    Object message = sent instanceof Typed typed ? typed.type() : sent;
    Object key =
        message instanceof String || message instanceof Enum<?> ? message : message.getClass();
    Kind kind = known.get(key);
    if (kind == null) {
      String name = nameOf(message);
      boolean room = kinds.size() < MOST_KINDS || kinds.containsKey(name);
      kind = kinds.computeIfAbsent(room ? name : "(others)", Kind::new);
      if (known.size() < 10 * MOST_KINDS) {
        known.put(key, kind);
      }
    }
    return kind;
  }

  private static String nameOf(Object message) {
    if (message instanceof Enum<?> constant) {
      return constant.name();
    } else if (message instanceof String text) {
      int end = 0;
      while (end < text.length()
          && (Character.isLetter(text.charAt(end)) || text.charAt(end) == '_')) {
        end++;
      }
      return end > 0 ? text.substring(0, end) : "String";
    }
    Class<?> type = message.getClass();
    return type.isSynthetic() || type.isAnonymousClass() ? "(unnamed)" : type.getSimpleName();
  }

  /** Adds a session's counts to its peer's. */
  void add(int peer, Session session) {
    sent[2 * peer] += session.sent;
    sent[2 * peer + 1] += session.sentBytes;
    received[2 * peer] += session.received;
    received[2 * peer + 1] += session.receivedBytes;
  }

  /** Gives what will put the counts back to this moment, with those of the running sessions. */
  Runnable checkpoint(Stream<Session> running) {
    Traffic then = new Traffic(sent.length / 2);
    then.copy(this);
    running.forEach(session -> then.add(session.index(), session));
    return () -> copy(then);
  }

  private void copy(Traffic other) {
    timeouts = other.timeouts;
    System.arraycopy(other.sent, 0, sent, 0, sent.length);
    System.arraycopy(other.received, 0, received, 0, received.length);
    kinds.clear();
    for (Kind theirs : other.kinds.values()) {
      Kind kind = kinds.computeIfAbsent(theirs.name, Kind::new);
      kind.messages = theirs.messages;
      kind.bytes = theirs.bytes;
      kind.delivered = theirs.delivered;
    }
  }

  Optional<String> commonest() {
    return kinds.values().stream()
        .max(Comparator.comparingLong(kind -> kind.messages))
        .map(kind -> kind.name);
  }

  /** The bytes sent so far. */
  public long bytes() {
    return kinds.values().stream().mapToLong(kind -> kind.bytes).sum();
  }

  /** The messages that have arrived so far. */
  public long delivered() {
    return kinds.values().stream().mapToLong(kind -> kind.delivered).sum();
  }

  /** The requests that have timed out so far. */
  public long timeouts() {
    return timeouts;
  }

  /** A row for each type of message. */
  public Table byType() {
    return Table.create(
        StringColumn.create("type", kinds.keySet()),
        LongColumn.create("messages", kinds.values().stream().mapToLong(kind -> kind.messages)),
        LongColumn.create("bytes", kinds.values().stream().mapToLong(kind -> kind.bytes)),
        LongColumn.create("delivered", kinds.values().stream().mapToLong(kind -> kind.delivered)));
  }

  /** A column for each count of the peers, once the run has finished. */
  public Column<?>[] byPeer() {
    return new Column<?>[] {
      column("sent", sent, 0),
      column("sent_bytes", sent, 1),
      column("received", received, 0),
      column("received_bytes", received, 1)
    };
  }

  private static LongColumn column(String name, long[] pairs, int which) {
    return LongColumn.create(
        name, IntStream.range(0, pairs.length / 2).mapToLong(peer -> pairs[2 * peer + which]));
  }
}
