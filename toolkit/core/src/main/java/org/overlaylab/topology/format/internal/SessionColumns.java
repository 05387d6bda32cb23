package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where the parts of a row are in a churn trace; -1 for one that it lacks.
 *
 * @param start the column of a session's start, or of an event's time
 * @param end the column of a session's end; -1 in a log of events
 * @param lasts whether the column {@code end} holds the session's length
 * @param state the column that says whether the peer is up or down
 * @param names the header's names; empty if it has none
 */
record SessionColumns(int peer, int start, int end, boolean lasts, int state, List<String> names) {
  static final SessionColumns PLAIN = new SessionColumns(0, 1, 2, false, -1, List.of());
  static final String OUTAGES = "If the rows are outages, list the times between them instead.";

  private static final String STATE =
      "(is)?(up|online|event|state|status|action|available|alive)(type)?";

  private static final Pattern UP =
      Pattern.compile(
          "(?i)1|true|yes|\\+|up|on|online|available|alive|start|(join|connect|add)(ed)?|arriv(al|ed?)|log(in|on)");
  private static final Pattern DOWN =
      Pattern.compile(
          "(?i)0|false|no|-|down|off|offline|unavailable|dead|stop|end|leave|left|quit|(fail|crash|disconnect|depart)(ed|ure)?|removed?|log(out|off)");

  /**
   * True for a word that says a peer is up or comes, false for the opposite, and empty for any
   * other.
   */
  static Optional<Boolean> isUp(String state) {
    return UP.matcher(state).matches()
        ? Optional.of(true)
        : DOWN.matcher(state).matches() ? Optional.of(false) : Optional.empty();
  }

  /** The columns of sessions or events that a header names. */
  static Optional<SessionColumns> namedIn(List<String> header, Reading reading) {
    List<Measure> names = header.stream().limit(100).map(Measure::of).toList();
    int start = find(names, "start|begin|join|arriv|login|online|up$|first", -1);
    int end = find(names, "end|stop|leave|left|depart|logout|offline|down|last|finish", start);
    int last = end >= 0 ? end : find(names, "duration|length|lifetime|uptime|downtime", start);
    boolean events = start < 0 || last < 0;
    String times = "t|time|timestamp|ts|date|datetime|when|ms|(sec|second|minute|hour|day)s?";
    int when = events ? find(names, times, -1) : start;
    IntPredicate isState = at -> String.join("", names.get(at).words()).matches(STATE);
    int state = Rows.find(names.size(), at -> at != when && at != last && isState.test(at));
    if (events && (when < 0 || state < 0)) {
      return Optional.empty();
    } else if (state < 0
        && (names.get(start).says("down", "outage", "failure", "offline")
            || names.get(last).says("downtime"))) {
      throw reading.error("its header names times at which peers are down. {}", OUTAGES);
    }
    int peer = find(names, "peer|node|host", -1);
    int other = Rows.find(4, at -> at != when && at != last && at != state);
    return Optional.of(
        new SessionColumns(
            peer >= 0 ? peer : other, when, events ? -1 : last, !events && end < 0, state, header));
  }

  /**
   * The columns of a log without a header: one of words such as "join", one of times, and the
   * peers.
   */
  static Optional<SessionColumns> ofEvents(Rows rows, int first) {
    Predicate<String> isEvent = cell -> !Values.isNumber(cell) && isUp(cell).isPresent();
    int state = Rows.find(3, at -> rows.mostly(at, isEvent));
    if (state < 0 || rows.width(first) != 3 || (first > 0 && rows.width(first - 1) == 3)) {
      return Optional.empty();
    }
    int[] times =
        IntStream.range(0, 3)
            .filter(at -> at != state && rows.mostly(at, TraceTimes::isTime))
            .toArray();
    // Where peers are numbers too, the log is in the order of its times.
    int[] rising =
        Arrays.stream(times).filter(at -> times.length == 1 || mayRise(rows, first, at)).toArray();
    if (rising.length != 1) {
      throw rows.error(
          first,
          "it is a log of events, but its times cannot be told from its peers. Name the columns in a header such as \"time peer event\".");
    }
    return Optional.of(
        new SessionColumns(3 - state - rising[0], rising[0], -1, false, state, List.of()));
  }

  /** Whether a column holds dates, or numbers that never fall. */
  private static boolean mayRise(Rows rows, int first, int column) {
    IntToDoubleFunction value = row -> Values.peek(rows.cell(row, column));
    return !rows.mostly(column, Values::isNumber)
        || rows.from(first + 1)
            .allMatch(row -> value.applyAsDouble(row - 1) <= value.applyAsDouble(row));
  }

  /** Refuses times of which a part, such as the hour, is in a column that is not read. */
  void requireWholeTimes(Rows rows) {
    boolean whole = rows.mostly(start, cell -> cell.contains(":") || Values.peek(cell) >= 1e8);
    for (int at = 0; !whole && at < names.size(); at++) {
      boolean part =
          names.get(at).matches("(?i)((start|end).?)?(date|day|hour|minute|time(stamp)?)")
              || rows.mostly(at, cell -> cell.matches("\\d\\d?:\\d\\d(:\\d\\d)?([^:]*)"));
      if (part && !List.of(peer, start, end).contains(at)) {
        throw rows.reading.error(
            "{q} may hold a part of the times in {q}. Give each time in one column, as in 2020-02-13 10:00:00.",
            names.get(at),
            names.get(start));
      }
    }
  }

  private static int find(List<Measure> names, String stems, int except) {
    Predicate<String> word =
        Pattern.compile("(" + stems + ")(e?d|ure|al|time|id)?").asMatchPredicate();
    return Rows.find(
        names.size(), at -> at != except && names.get(at).words().stream().anyMatch(word));
  }

  /** The unit that a column's name gives, in ms; NaN if it gives none. */
  double unitMs(int column) {
    return TraceTimes.unitMs(Rows.cell(names, column));
  }
}
