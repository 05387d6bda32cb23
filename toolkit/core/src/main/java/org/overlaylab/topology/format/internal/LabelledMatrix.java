package org.overlaylab.topology.format.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.TableLayout;

/** Matches a matrix's columns to its rows by their labels, and puts it into a parsed network. */
final class LabelledMatrix {
  private static final Pattern PUNCTUATION = Pattern.compile("[\\s_-]+|\\.$");

  private final ParsedNetwork parsed;
  private final Reading reading;
  private final IntUnaryOperator lineOfRow;
  private double[][] cells;

  LabelledMatrix(ParsedNetwork parsed, double[][] cells, IntUnaryOperator lineOfRow) {
    this.parsed = parsed;
    this.cells = cells;
    this.lineOfRow = lineOfRow;
    reading = parsed.reading;
  }

  /** A label without its case, its spaces and its punctuation: "East US" is "east-us". */
  static String folded(String label) {
    String plain = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Values.isNumber(plain) ? Values.id(plain) : PUNCTUATION.matcher(plain).replaceAll("");
  }

  /** Rows have empty labels, and columns none, where the file gives none. */
  void fill(List<String> rowLabels, List<String> columnLabels) {
    int[] rows = hostsAmong(rowLabels, cells.length);
    int[] kept = hostsAmong(columnLabels, cells[0].length);
    if (rows.length < cells.length || kept.length < cells[0].length) {
      IntFunction<double[]> ofHosts =
          row -> Arrays.stream(kept).mapToDouble(at -> cells[row][at]).toArray();
      cells = Arrays.stream(rows).mapToObj(ofHosts).toArray(double[][]::new);
    }
    List<String> columns = Arrays.stream(kept).mapToObj(at -> Rows.cell(columnLabels, at)).toList();
    List<String> labels = new ArrayList<>(Arrays.stream(rows).mapToObj(rowLabels::get).toList());
    boolean both = !columnLabels.isEmpty() && !labels.contains("");
    if (rows.length == 0 || (!both && kept.length != rows.length)) {
      throw reading.error(
          lineOfRow.applyAsInt(Math.max(0, labels.indexOf(""))), "a row has no label.");
    }
    parsed.matrix(both && !labels.equals(columns) ? aligned(labels, columns) : cells);
    for (int host = 0; host < labels.size(); host++) {
      NodeTable.Node node = parsed.nodes.declareNext(0);
      node.label =
          Rows.firstFilled(labels.get(host), Rows.firstFilled(Rows.cell(columns, host), node.id));
    }
    Column values = Objects.requireNonNull(parsed.positional);
    if (reading.options.layout() == TableLayout.LINKS) {
      asLinks(parsed, values, weight -> weight > 0);
    } else if (reading.options.detects()) {
      for (int host = Math.max(3, labels.size() - 5); both && host < labels.size(); host++) {
        refuseSummary(host, (from, to) -> parsed.cells[from][to]);
        refuseSummary(host, (from, to) -> parsed.cells[to][from]);
      }
      requireDelays(values, both && !Collections.disjoint(labels.subList(0, rows.length), columns));
    }
  }

  private int[] hostsAmong(List<String> labels, int count) {
    return IntStream.range(0, count)
        .filter(at -> !reading.skipsSummary(Rows.cell(labels, at)))
        .toArray();
  }

  /** Refuses a host whose values are the rounded sums or means of the hosts before it. */
  private void refuseSummary(int host, ToDoubleBiFunction<Integer, Integer> cell) {
    boolean[] fits = {true, true, true};
    Set<Double> values = new HashSet<>();
    for (int from = 0; from < Math.min(host, 20); from++) {
      int row = from;
      DoubleSummaryStatistics all =
          IntStream.range(0, host)
              .mapToDouble(to -> cell.applyAsDouble(row, to))
              .filter(Double::isFinite)
              .summaryStatistics();
      double offDiagonal = (all.getSum() - all.getMin()) / (all.getCount() - 1);
      double[] summaries = {all.getSum(), all.getAverage(), offDiagonal};
      double value = cell.applyAsDouble(row, host);
      values.add(value);
      for (int at = 0; at < fits.length; at++) {
        fits[at] &= Math.abs(summaries[at] - value) <= Math.min(0.5, 0.04 * value);
      }
    }
    if ((fits[0] || fits[1] || fits[2]) && values.size() > 1 && parsed.cells[host][host] != 0) {
      throw reading.error(
          "{q} holds the sums or means of the others. Remove it; if it is a host, add .layout(TableLayout.MATRIX).",
          parsed.nodes.get(host).label);
    }
  }

  /** The square of all hosts. Those that have only a column are added to the labels. */
  private double[][] aligned(List<String> labels, List<String> columns) {
    boolean exact = new HashSet<>(labels).equals(new HashSet<>(columns));
    Map<String, Integer> hosts = new HashMap<>();
    UnaryOperator<String> key = label -> exact ? label : folded(label);
    labels.forEach(label -> hosts.putIfAbsent(key.apply(label), hosts.size()));
    int[] host = columns.stream().map(key).mapToInt(name -> hosts.getOrDefault(name, -1)).toArray();
    int shared = (int) Arrays.stream(host).filter(row -> row >= 0).count();
    if (shared == 0 && reading.options.layout() != TableLayout.MATRIX) {
      throw reading.unrecognised(
          lineOfRow.applyAsInt(0),
          "no row has the label of a column. If it holds delays from one set of hosts to another, add .layout(TableLayout.MATRIX); if they are the same hosts, spell both alike. Else it is no matrix");
    } else if (hosts.size() < labels.size()
        || Arrays.stream(host).filter(row -> row >= 0).distinct().count() < shared) {
      throw reading.error(
          "two rows or two columns have the same label. Give each its own, and keep one table in each file.");
    }
    for (int column = 0; column < host.length; column++) {
      if (host[column] < 0) {
        requireHost(columns.get(column), reading, lineOfRow.applyAsInt(0));
        host[column] = labels.size();
        labels.add(columns.get(column));
      }
    }
    double[][] square = PairNetwork.empty(labels.size());
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < host.length; column++) {
        square[row][host[column]] = cells[row][column];
      }
    }
    for (int row = 0; row < cells.length; row++) {
      if (!ArrayUtils.contains(host, row)) {
        refuseMisspelling(square, labels, row);
      }
    }
    reading.note("Hosts with only a row or only a column", labels.size() - shared);
    return square;
  }

  /** A name that only the columns have may be that of a quantity, as "latitude" or "uptime" is. */
  static void requireHost(String label, Reading reading, int line) {
    Measure name = Measure.of(label);
    if (label.length() > 2
        && (name.words().size() == 1 || name.says("rtt", "delay", "latency"))
        && name.kind() != Quantity.UNKNOWN
        && reading.options.detects()) {
      throw reading.error(
          line,
          "{q} seems to be no host. Remove its values; if it is one, add .layout(TableLayout.MATRIX).",
          label);
    }
  }

  /**
   * A row without a column is a column without a row, if they meet at 0, or at a gap and agree
   * elsewhere.
   */
  private void refuseMisspelling(double[][] square, List<String> labels, int row) {
    for (int other = cells.length; other < square.length; other++) {
      int column = other;
      double[] ratios =
          IntStream.range(0, square.length)
              .mapToDouble(at -> square[row][at] / square[at][column])
              .filter(Double::isFinite)
              .toArray();
      boolean agree =
          ratios.length > 1 && Arrays.stream(ratios).allMatch(ratio -> Math.abs(ratio - 1) < 0.03);
      if (square[row][column] == 0 || (Double.isNaN(square[row][column]) && agree)) {
        throw reading.error(
            lineOfRow.applyAsInt(row),
            "row {q} has no column of its own, but has the delays of {q}. Spell both alike; if they are two hosts, give the delay between them.",
            labels.get(row),
            labels.get(column));
      }
    }
  }

  /** Whether most hosts are, by position, nearest to themselves. */
  private static boolean hasLeastDiagonal(double[][] square) {
    IntPredicate least =
        row -> Arrays.stream(square[row]).noneMatch(ms -> ms > 0 && ms < square[row][row]);
    return 2 * IntStream.range(0, square.length).filter(least).count() > square.length;
  }

  /** A square of numbers may also say who is linked, or be no matrix at all. */
  private void requireDelays(Column values, boolean matched) {
    double[][] square = parsed.cells;
    int size = square.length;
    boolean named = values.measure.givesDelays() || reading.options.unit() != null;
    long unlinked = 0;
    boolean binary = true;
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        unlinked += from < to && !isDelay(square[from][to]) && !isDelay(square[to][from]) ? 1 : 0;
        binary &= square[from][to] == 0 || square[from][to] == 1;
      }
    }

    if (!named && size > 2 && binary) {
      reading.note(
          "The matrix holds only 0 and 1, so each 1 was read as a link; else add .layout(TableLayout.MATRIX).");
      asLinks(parsed, null, weight -> weight > 0);
    } else if (!hasLeastDiagonal(square) && !matched) {
      throw oddDiagonal(reading, lineOfRow.applyAsInt(0));
    } else if (!values.measure.isMeasured()
        && !reading.options.keepZeros()
        && 4 * unlinked > size * (size - 1L)) {
      throw reading.error(
          "most of its cells are gaps. If a gap means that there is no link, add .layout(TableLayout.LINKS); if it is a pair that was not measured, .layout(TableLayout.MATRIX).");
    }
  }

  private static boolean isDelay(double value) {
    return value > 0 && Double.isFinite(value);
  }

  static IllegalArgumentException oddDiagonal(Reading reading, int line) {
    return reading.unrecognised(
        line,
        "its diagonal is not like the delays within hosts. If it is a matrix of delays, with rows and columns in one order, add .layout(TableLayout.MATRIX). Else it is no matrix");
  }

  /** Makes links of the cells that pass a test, with their weights if a column is given. */
  static void asLinks(ParsedNetwork parsed, @Nullable Column weights, DoublePredicate isLink) {
    double[][] square = parsed.cells;
    parsed.shape = ParsedNetwork.Shape.GRAPH;
    parsed.direction = ParsedNetwork.Direction.AS_LISTED;
    for (int from = 0; from < square.length; from++) {
      for (int to = 0; to < square.length; to++) {
        if (Double.isFinite(square[from][to])
            && isLink.test(square[from][to])
            && (from <= to || square[from][to] != square[to][from])) {
          int link = parsed.link(Integer.toString(from), Integer.toString(to), 0);
          if (weights != null) {
            weights.set(link, square[from][to]);
          }
        }
      }
    }
  }
}
