package org.overlaylab.topology.format.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A churn trace: rows of {@code peer start end}, a log of joins and leaves, or the availability
 * lists of .avt files. It is read with the same tolerance as a network.
 */
public final class SessionFile {
  /** A time during which a peer is up, in seconds from the start of the trace. */
  public record Session(double start, double end) {}

  private final Reading reading;
  private final Rows rows;
  private final int first;
  private final boolean lists;
  private final SessionColumns columns;
  private final TraceTimes times;

  /** The unit of the starts as far as the file shows it, and as it was taken. */
  private final double statedMs;

  private final double startMs;
  private final List<List<Session>> peers;

  /** By the spelling of their names, in order of first appearance. */
  private final Map<String, List<Session>> sessions = new LinkedHashMap<>();

  /** Reads a trace from its bytes. */
  public static SessionFile read(Path file, byte[] stored) {
    return new SessionFile(stored, new Reading(file.toString(), ReadOptions.NONE));
  }

  private SessionFile(byte[] stored, Reading reading) {
    this.reading = reading;
    // Between spaces, a date and its time of day are one cell.
    String text =
        FileBytes.text(stored, reading).replaceAll("(\\d{4}-\\d\\d-\\d\\d) (?=\\d\\d?:)", "$1T");
    rows = TableReader.withoutMargin(new Source(text, reading).table());
    first = (int) rows.from(0).takeWhile(row -> isHeading(rows.cells(row))).count();
    if (first == rows.size()) {
      throw noSessions();
    }
    Optional<SessionColumns> named =
        Stream.concat(
                IntStream.range(0, first).mapToObj(above -> rows.cells(first - 1 - above)),
                ListHeader.commentAbove(rows))
            .flatMap(header -> SessionColumns.namedIn(header, reading).stream())
            .findFirst();
    IntStream.range(0, first).forEach(row -> reading.remarks.add(rows.text(row)));
    lists = holdsLists(named.isPresent());
    columns =
        lists
            ? SessionColumns.PLAIN
            : named.or(() -> SessionColumns.ofEvents(rows, first)).orElseGet(this::unnamed);
    columns.requireWholeTimes(rows);
    times = new TraceTimes(rows, first, lists ? 2 : columns.start());
    statedMs = firstKnown(columns.unitMs(columns.start()), times.calendarMs, times.remarkedMs);
    startMs = firstKnown(statedMs, columns.lasts() ? 1000 : columns.unitMs(columns.end()), 1000);
    if (columns.end() < 0) {
      readEvents();
    } else {
      readSessions();
    }
    reading.values.finish();
    peers = fromZero();
  }

  /** Each peer's sessions, with peers in order of first appearance. */
  public List<List<Session>> peers() {
    return peers;
  }

  /** How the trace was read. */
  public List<String> notes() {
    return reading.notes();
  }

  /** A title or a header, but not a first row with a broken time, which must be refused. */
  private static boolean isHeading(List<String> cells) {
    long count = cells.stream().filter(TraceTimes::isTime).count();
    Predicate<String> broken = cell -> Values.isMissing(cell) || cell.matches("#.*|.*\\d.*");
    boolean damaged =
        cells.stream().skip(1).filter(broken).anyMatch(cell -> !TraceTimes.isTime(cell));
    boolean event =
        cells.size() >= 3 && cells.stream().anyMatch(cell -> SessionColumns.isUp(cell).isPresent());
    return count == 0 || (count == 1 && !damaged && !event && !isList(cells));
  }

  /**
   * Without a header the columns are the peer, the start and the end. One that says otherwise is
   * refused.
   */
  private SessionColumns unnamed() {
    if (first > 0 && rows.width(first - 1) == rows.width(first)) {
      boolean network =
          rows.cells(first - 1).stream().anyMatch(name -> Measure.of(name).givesDelays());
      throw rows.error(
          first - 1,
          network
              ? "its header names delays, so it is a network and no churn trace."
              : "its header names no sessions or events. Call the columns \"peer start end\", \"peer start duration\" or \"time peer event\".");
    } else if (rows.width(first) > 3 && rows.mostly(3, TraceTimes::isTime)) {
      throw rows.error(
          first,
          "it has more times than a session. Name the columns peer, start and end in a header.");
    }
    return SessionColumns.PLAIN;
  }

  /** Whether most rows are as long as the count in their second cell says. */
  private boolean holdsLists(boolean named) {
    long counted = rows.from(first).filter(row -> isList(rows.cells(row))).count();
    int width = rows.width(first);
    return 2 * counted > rows.size() - first
        && (!named
            || rows.from(first).anyMatch(row -> rows.width(row) != width)
            || rows.cells(Math.max(0, first - 1)).stream()
                .anyMatch(name -> Measure.of(name).says("count", "n", "sessions")));
  }

  private static boolean isList(List<String> cells) {
    return cells.size() % 2 == 0
        && Values.id(Rows.cell(cells, 1)).equals(Integer.toString(cells.size() / 2 - 1));
  }

  /** The rows that are about a peer. */
  private int[] ofPeers() {
    int end = rows.size() - (reading.skipsSummary(rows.cell(rows.size() - 1, 0)) ? 1 : 0);
    return IntStream.range(first, end)
        .filter(row -> !rows.cells(row).equals(columns.names()))
        .toArray();
  }

  private String peer(int row) {
    String name = rows.cell(row, columns.peer());
    if (name.isEmpty()) {
      throw rows.error(
          row, "a peer's name is missing in {q}. Add it, or remove the line.", rows.text(row));
    }
    String key = Values.spelling(Values.id(name));
    sessions.computeIfAbsent(key, unused -> new ArrayList<>());
    return key;
  }

  private void readSessions() {
    double named =
        firstKnown(columns.unitMs(columns.end()), columns.lasts() ? times.remarkedMs : Double.NaN);
    double endMs = firstKnown(named, startMs);
    if (columns.lasts() && endMs != 1000 && (Double.isNaN(named) || Double.isNaN(statedMs))) {
      throw reading.error(
          "its starts and lengths may be in two units. Give each its own in the header, as in \"start_s\" and \"duration_min\".");
    }
    for (int row : ofPeers()) {
      String peer = peer(row);
      if (lists && !isList(rows.cells(row))) {
        throw rows.error(
            row,
            "an availability list needs a peer, a count, and so many starts and ends, but found {q}.",
            rows.text(row));
      } else if (lists) {
        for (int at = 2; at < rows.width(row); at += 2) {
          add(peer, row, times.seconds(row, at, startMs), times.seconds(row, at + 1, startMs));
        }
      } else if (columns.state() < 0 || isUp(row)) {
        String last = rows.cell(row, columns.end());
        if (!columns.names().isEmpty() && (Values.isMissing(last) || last.equals("-1"))) {
          throw rows.error(
              row, "a session has no end. If the peer stays up, end it with the trace.");
        }
        double start = times.seconds(row, columns.start(), startMs);
        double end = times.seconds(row, columns.end(), endMs);
        add(peer, row, start, columns.lasts() ? start + end : end);
      }
    }
    if (lists) {
      reading.note("The trace was read as availability lists: peer, count, then starts and ends.");
    }
  }

  /**
   * A peer whose first event is to leave was up from the start, and one that never leaves stays to
   * the end.
   */
  private void readEvents() {
    int[] events = ofPeers();
    double[] seconds = new double[rows.size()];
    for (int row : events) {
      peer(row);
      seconds[row] = times.seconds(row, columns.start(), startMs);
    }
    DoubleSummaryStatistics span =
        Arrays.stream(events).mapToDouble(row -> seconds[row]).summaryStatistics();
    double origin = Double.isNaN(times.calendarMs) ? 0 : span.getMin();
    Map<String, Double> upSince = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    Comparator<Integer> byTime = Comparator.comparingDouble(row -> seconds[row]);
    for (int row : Arrays.stream(events).boxed().sorted(byTime).toList()) {
      String peer = peer(row);
      boolean firstEvent = seen.add(peer);
      if (isUp(row)) {
        upSince.putIfAbsent(peer, seconds[row]);
      } else if (upSince.containsKey(peer) || firstEvent) {
        add(peer, row, Objects.requireNonNullElse(upSince.remove(peer), origin), seconds[row]);
      }
    }
    upSince.forEach((peer, start) -> add(peer, first, start, span.getMax()));
    reading.note("The trace was read as a log of events, which ends with its last one.");
  }

  private boolean isUp(int row) {
    String state = rows.cell(row, columns.state());
    String cause = "{q} is neither up nor down. Write join or leave, or 1 or 0.";
    return SessionColumns.isUp(state).orElseThrow(() -> rows.error(row, cause, state));
  }

  private void add(String peer, int row, double start, double end) {
    if (!(start >= 0 && end >= start)) {
      String advice =
          columns.equals(SessionColumns.PLAIN)
              ? "If the last column is its length, add the header \"peer start duration\"."
              : SessionColumns.OUTAGES;
      throw rows.error(row, "{q} needs 0 <= start <= end. {}", rows.text(row), advice);
    }

    Objects.requireNonNull(sessions.get(peer)).add(new Session(start, end));
  }

  /** Times that are dates are counted from the first session, or no peer would be up in a run. */
  private List<List<Session>> fromZero() {
    List<Session> all = sessions.values().stream().flatMap(List::stream).toList();
    double origin = all.stream().mapToDouble(Session::start).min().orElseThrow(this::noSessions);
    double end = all.stream().mapToDouble(Session::end).max().orElseThrow();
    boolean dated = origin >= TraceTimes.LEAST_UNIX_SECONDS;

    if (end - origin > 3 * TraceTimes.LEAST_UNIX_SECONDS) {
      throw reading.error(
          "its times run from {} s to {} s, which is about ten years or more. Name their unit in a header, as in \"start_ms\", and remove any that stands for a gap.",
          origin,
          end);
    } else if (Double.isNaN(statedMs) && origin > 3600 && origin > end - origin) {
      throw reading.error(
          "no peer would be up for the first {} s. If that is meant, or if the times are not seconds, name their unit in a header, as in \"start_s\" or \"start_days\".",
          origin);
    } else if (dated) {
      reading.note(
          startMs == 86400e3
              ? "The times were read as a spreadsheet's dates."
              : "The times were read as dates or Unix time.");
      sessions.values().forEach(own -> own.replaceAll(one -> since(origin, one)));
    }
    return List.copyOf(sessions.values());
  }

  /** At this size a double holds whole microseconds, and a spreadsheet's days hold whole ms. */
  private Session since(double origin, Session one) {
    double steps = startMs == 86400e3 ? 1e3 : 1e6;
    return new Session(
        Math.rint((one.start - origin) * steps) / steps,
        Math.rint((one.end - origin) * steps) / steps);
  }

  private IllegalArgumentException noSessions() {
    return reading.error(
        "it has no line of the form \"peer start end\" or \"time peer join\", with times in seconds or as 2020-02-13 10:00:00.");
  }

  private static double firstKnown(double... units) {
    return Arrays.stream(units).filter(Double::isFinite).findFirst().orElse(Double.NaN);
  }
}
