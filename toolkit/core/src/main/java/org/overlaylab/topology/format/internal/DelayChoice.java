package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.TableLayout;
import org.overlaylab.topology.format.internal.ParsedNetwork.Shape;

/**
 * The one place that decides what a file's values mean: which are the delays, and whether they
 * belong to links or to pairs of hosts. {@link UnitChoice} adds their unit and direction. What
 * could be either of two things is refused, with the call that says which.
 */
final class DelayChoice {
  /** The argument of {@code delayFrom} that passes over all attributes. */
  private static final String COORDINATES = "coordinates";

  private static final Comparator<Column> BEST_FIRST =
      Comparator.comparingInt(Column::rank).thenComparing(one -> !one.measure.isAverage());

  private static final String[] OTHER_QUANTITIES = {
    "bandwidth", "bw", "capacity", "throughput", "mbps", "loss", "jitter", "traffic", "hops"
  };

  /** Null if nothing in the file gives delays. */
  final @Nullable Column column;

  final boolean pairs;
  private final ParsedNetwork parsed;
  private final Reading reading;
  private final ReadOptions options;

  DelayChoice(ParsedNetwork parsed) {
    this.parsed = parsed;
    reading = parsed.reading;
    options = reading.options;

    if (!parsed.listsLinks()) {
      column = parsed.positional;
    } else if (options.linkDelay() != null) {
      column = null;
    } else {
      column = options.delayFrom().isEmpty() ? best() : named();
    }
    if (column != null) {
      column.requireSound();
      if (column.name().equalsIgnoreCase(options.delayFrom())) {
        reading.used("delayFrom");
      } else if (!reading.ownFormat) {
        refuseOtherQuantity(column);
      }
    }
    pairs = !parsed.listsLinks() || holdsPairs();
    if (options.layout() == TableLayout.LINKS ? !pairs : pairs) {
      reading.used("layout");
    }
  }

  /** The unit and the direction of the chosen values. */
  UnitChoice units() {
    return new UnitChoice(parsed, column, pairs);
  }

  /** The one-way ms of each link or pair that is listed; NaN where the file gives none. */
  double[] listedMs() {
    double[] delays = new double[parsed.links.count()];
    if (column == null) {
      Arrays.fill(delays, Double.NaN);
      return delays;
    }
    Column chosen = column;
    double factor = units().factor(chosen.median());
    Arrays.setAll(delays, link -> chosen.get(link) * factor);
    reading.fact("Delays from", Reading.quote(chosen.name()));
    for (Column other : others(Quantity.DELAY)) {
      IntPredicate hasOnlyOther = link -> Double.isNaN(delays[link]) && other.get(link) >= 0;
      if (!pairs
          && options.delayFrom().isEmpty()
          && other.rank() < Measure.WEAK_RANK
          && IntStream.range(0, delays.length).anyMatch(hasOnlyOther)) {
        throw reading.error(
            "some links have {q} in place of {q}. Give all delays one name.",
            other.name(),
            chosen.name());
      }
    }
    return delays;
  }

  /** The column that is named as a delay, or that holds an average, or that stands alone. */
  private @Nullable Column best() {
    List<Column> unknown = others(Quantity.UNKNOWN);
    Column best = parsed.columns().stream().filter(this::givesDelays).min(BEST_FIRST).orElse(null);
    boolean places = parsed.nodes.hasPlaces();
    if (best != null && (reading.ownFormat || !isWeight(best) || (unknown.isEmpty() && !places))) {
      return withoutRival(best);
    }
    for (Column one : best == null ? parsed.columns() : List.<Column>of()) {
      boolean average = one.measure.isAverage() && parsed.shape != Shape.GRAPH;
      if ((average || one.equals(parsed.positional))
          && one.kind() == Quantity.UNKNOWN
          && one.measure.isPlain()
          && !one.isEmpty()) {
        return one;
      }
    }
    List<Column> open = Stream.concat(Stream.ofNullable(best), unknown.stream()).toList();
    if (open.isEmpty()) {
      return null;
    }
    throw reading.error(
        "nothing is named as a delay, and the meaning of {} is not known. Name the one that holds the delays, as in {}{}. If none does, give every link one delay in ms, as in .linkDelay(1).",
        names(open),
        open.get(0).measure.says("lat")
            ? ".delayFrom(\"name\"); places on links are not read"
            : call(open.get(0)),
        places ? ", or use the nodes' places with .delayFrom(\"coordinates\")" : "");
  }

  /** Refuses delays beside others that may be their parts, their way back or further samples. */
  private Column withoutRival(Column best) {
    List<Column> rivals =
        others(best.kind()).stream()
            .filter(one -> one.rank() < Measure.WEAK_RANK || one.rank() == best.rank())
            .filter(one -> one.equals(best) || one.measure.differsFrom(best.measure))
            .toList();
    if (rivals.size() > 1) {
      throw reading.error(
          "each of {} could be the delays. Name one with .delayFrom(\"name\"). If they are two directions or repeated measurements, give each a row of its own.",
          names(rivals));
    }
    return best;
  }

  /** Text under an exact name is a broken delay; under "delay_profile" it is something else. */
  private boolean givesDelays(Column one) {
    boolean unweighted =
        isWeight(one) && one.isAllOnes() && !reading.ownFormat && options.unit() == null;
    return one.rank() != Measure.NO_RANK
        && !one.isEmpty()
        && !unweighted
        && (one.hasNumbers() || Measure.isExact(one.rank()));
  }

  private static boolean isWeight(Column column) {
    return column.measure.says("weight")
        && column.rank() >= Measure.WEIGHT_RANK
        && column.unit() == null;
  }

  private @Nullable Column named() {
    String wanted = options.delayFrom();
    reading.used("delayFrom");
    for (Column one : parsed.columns()) {
      if (!one.isEmpty() && one.name().equalsIgnoreCase(wanted)) {
        return one;
      }
    }
    if (wanted.equalsIgnoreCase(COORDINATES) && parsed.nodes.hasPlaces()) {
      return null;
    }
    List<Column> numeric = others(Quantity.values());
    String remedy =
        numeric.isEmpty()
            ? ", or any number at all. Remove .delayFrom"
            : ". Give .delayFrom one of " + names(numeric);
    throw reading.error("no link has a value named {q}{}.", wanted, remedy);
  }

  /** Unnamed values may be named by a title or by the file's name. */
  private void refuseOtherQuantity(Column values) {
    List<Measure> names =
        new ArrayList<>(List.of(Measure.of(reading.name.replaceFirst(".*[/\\\\]", ""))));
    reading.remarks.forEach(remark -> names.add(Measure.of(remark)));
    boolean unnamed =
        values.kind() == Quantity.UNKNOWN
            && parsed.unit == null
            && names.stream().noneMatch(one -> one.says("delay", "latency", "rtt", "ping", "ms"));
    names.removeIf(one -> !unnamed || !one.says(OTHER_QUANTITIES));
    if (values.kind() == Quantity.RATE || values.kind() == Quantity.OTHER) {
      names.add(values.measure);
    }
    if (!names.isEmpty()) {
      throw reading.error(
          "{q} says that its values are no delays. If they are, add {}{}.",
          names.get(0).name(),
          call(values),
          parsed.cells.length > 0 ? "" : "; to give links one delay, .linkDelay(1)");
    }
  }

  /** Links or pairs, as the user says; else as the format, the names or the number of rows do. */
  private boolean holdsPairs() {
    if (options.layout() == TableLayout.PAIRS
        || options.layout() == TableLayout.LINKS
        || options.linkDelay() != null) {
      return options.layout() == TableLayout.PAIRS;
    } else if (parsed.shape != Shape.ROWS) {
      return parsed.shape == Shape.PAIRS;
    } else if (column == null || column.kind() == Quantity.LENGTH || isWeight(column)) {
      return false;
    }
    long size = parsed.nodes.size();
    long distinct = parsed.links.build(parsed.nodes.size()).count();
    boolean ofLinks = column.measure.says("link", "edge", "propagation");
    boolean dense = !ofLinks && 4 * distinct >= size * (size - 1) && distinct >= 2 * size;
    boolean complete = !ofLinks && size > 2 && 2 * distinct == size * (size - 1);
    boolean measured = !ofLinks && isMeasured(column);
    boolean open =
        dense ? !others(Quantity.RATE).isEmpty() : complete && column.measure.says("latency");
    if (open && !measured) {
      throw reading.error(
          "it lists most pairs of hosts, so its rows could be measurements or links. For measured round trips, add"
              + " .layout(TableLayout.PAIRS); for links with one-way delays, .layout(TableLayout.LINKS).");
    }
    reading.note(
        measured || dense
            ? "The rows were read as measurements between hosts; else add .layout(TableLayout.LINKS)."
            : "The rows were read as links; for measured pairs, add .layout(TableLayout.PAIRS).");
    return measured || dense;
  }

  /**
   * Whether the values are named as measurements, stand beside a ping's statistics, or are a log.
   */
  private boolean isMeasured(Column values) {
    // Each direction of a link may be listed; only a log lists a pair more often, with the time.
    Set<Long> seen = new HashSet<>();
    if (parsed.mentions("timestamp", "ts", "date", "datetime", "time")) {
      parsed.links.forEach((from, to, unused) -> seen.add((long) from << 32 | to));
    }
    return values.measure.isMeasured()
        || parsed.mentions("mdev", "icmp", "std", "stddev", "seq")
        || StatedUnit.direction(parsed).orElse(false)
        || (!seen.isEmpty() && seen.size() < parsed.links.count());
  }

  /** The columns of numbers of these kinds, other than the chosen one. */
  private List<Column> others(Quantity... kinds) {
    return parsed.columns().stream()
        .filter(one -> one.isNumeric() && !one.equals(column))
        .filter(one -> List.of(kinds).contains(one.kind()))
        .toList();
  }

  private static String names(List<Column> columns) {
    Stream<String> first = columns.stream().limit(8).map(one -> Reading.quote(one.name()));
    return String.join(", ", first.toList()) + (columns.size() > 8 ? " and more" : "");
  }

  private static String call(Column column) {
    return ".delayFrom(" + Reading.quote(column.name()) + ")";
  }
}
