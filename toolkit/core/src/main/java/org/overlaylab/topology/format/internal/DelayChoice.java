package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.TableLayout;

/**
 * The one place that decides what a draft's values mean: which are the delays, and whether they
 * belong to links or to pairs of hosts. {@link UnitChoice} adds their unit and direction. What
 * could be either of two things is refused, with the call that says which.
 */
final class DelayChoice {
  /** The argument of {@code delayFrom} that passes over all attributes. */
  private static final String COORDINATES = "coordinates";

  private static final Pattern NUMBERED_PING =
      Pattern.compile("(?i)(rtt|ping)[ _]?\\d([ _]?\\(?[mu]s\\)?)?");

  /** Null if nothing in the file gives delays. */
  final @Nullable Column column;

  final boolean pairs;
  private final Draft draft;
  private final Reading reading;
  private final ReadOptions options;

  DelayChoice(Draft draft) {
    this.draft = draft;
    reading = draft.reading;
    options = reading.options;
    boolean listed = draft.shape.compareTo(Draft.Shape.ROWS) <= 0;
    column =
        !listed
            ? draft.positional
            : options.linkDelay() != null ? null : options.delayFrom().isEmpty() ? best() : named();
    if (column != null) {
      Unit inFile = StatedUnit.inAttributes(draft, column);
      column.requireSound(inFile == null && draft.trust != Draft.Trust.LOOSE ? draft.unit : inFile);
      if (column.name().equalsIgnoreCase(options.delayFrom())) {
        reading.used("delayFrom");
      } else if (!reading.ours) {
        refuseOtherQuantity(column);
      }
    }
    pairs = !listed || holdsPairs();
    if (options.layout() == TableLayout.LINKS ? !pairs : pairs) {
      reading.used("layout");
    }
  }

  /**
   * The factor from the chosen values to one-way ms.
   *
   * @param median the median of the values above zero; NaN if there are none
   */
  double factor(double median) {
    return new UnitChoice(draft, column, pairs).factor(median);
  }

  /** The one-way ms of each link or pair that is listed; NaN where the file gives none. */
  double[] listedMs() {
    double[] delays = new double[draft.links.count()];
    Arrays.fill(delays, Double.NaN);
    if (column == null) {
      return delays;
    }
    Column chosen = column;
    double[] own = IntStream.range(0, delays.length).mapToDouble(chosen::get).toArray();
    // Links may differ in how they name their delay, and a pair may have rtt1, rtt2 and rtt3.
    for (Column other :
        options.delayFrom().isEmpty()
            ? others(Measure.Kind.DELAY, Measure.Kind.LENGTH)
            : List.<Column>of()) {
      boolean repeat =
          Stream.of(chosen, other).allMatch(one -> NUMBERED_PING.matcher(one.name()).matches());
      boolean alike =
          other.rank() < Measure.WEAK_RANK
              || (other.kind() == Measure.Kind.LENGTH && options.unit() == null && !pairs);
      int[] better =
          IntStream.range(0, delays.length)
              .filter(
                  link ->
                      repeat
                          ? other.get(link) > 0 && !(own[link] > 0 && own[link] <= other.get(link))
                          : Double.isNaN(own[link]) && other.get(link) >= 0)
              .toArray();
      if (alike && better.length > 0) {
        other.requireSound(null);
        double factor = new UnitChoice(draft, other, pairs).factor(other.median());
        for (int link : better) {
          own[link] = other.get(link);
          delays[link] = own[link] * factor;
        }
        reading.note(
            "Delays taken from " + Reading.quote(other.name()) + " instead", better.length);
      }
    }
    double factor = factor(chosen.median());
    Arrays.setAll(delays, link -> Double.isNaN(delays[link]) ? own[link] * factor : delays[link]);
    reading.fact(
        Reading.Fact.SOURCE,
        (pairs ? "the pairs' " : "the links' ") + Reading.quote(chosen.name()));
    return delays;
  }

  /** The column that is named as a delay, or that the format puts in its place. */
  private @Nullable Column best() {
    List<Column> unknown = others(Measure.Kind.UNKNOWN);
    // Text under an exact name is a broken delay; under "delay_profile" it is something else.
    Column best =
        draft.columns().stream()
            .filter(
                one ->
                    one.rank() != Measure.NO_RANK
                        && !one.isEmpty()
                        && (one.hasNumbers() || one.rank() % 2 == 0))
            .filter(
                one -> reading.ours || !isWeight(one) || !one.isAllOnes() || options.unit() != null)
            .min(Comparator.comparingInt(Column::rank))
            .orElse(null);
    Column lone = draft.positional;
    Optional<Column> average =
        unknown.stream()
            .filter(one -> one.measure.isAverage() && one.measure.isPlain())
            .findFirst();
    if (best != null
        && (reading.ours || !isWeight(best) || (unknown.isEmpty() && !draft.nodes.hasPlaces()))) {
      return best;
    } else if (best == null && average.isPresent() && draft.shape != Draft.Shape.GRAPH) {
      return average.get();
    } else if (best == null
        && lone != null
        && lone.kind() == Measure.Kind.UNKNOWN
        && lone.measure.isPlain()
        && !lone.isEmpty()) {
      return lone;
    } else if (best == null && unknown.isEmpty()) {
      return null;
    }
    List<Column> candidates = Stream.concat(Stream.ofNullable(best), unknown.stream()).toList();
    throw reading.broken(
        "nothing is named as a delay, and the meaning of %s is not known. Name the one that holds the delays, as in %s%s. If none does, give every link one delay in ms, as in .linkDelay(1)."
            .formatted(
                names(candidates),
                call(candidates.get(0)),
                draft.nodes.hasPlaces()
                    ? ", or take them from the nodes' places with .delayFrom(\"coordinates\")"
                    : ""));
  }

  private static boolean isWeight(Column column) {
    return column.measure.says("weight")
        && column.rank() >= Measure.WEIGHT_RANK
        && column.unit() == null;
  }

  private @Nullable Column named() {
    String wanted = options.delayFrom();
    reading.used("delayFrom");
    Optional<Column> found =
        draft.columns().stream()
            .filter(one -> !one.isEmpty() && one.name().equalsIgnoreCase(wanted))
            .findFirst();
    if (found.isEmpty() && !(wanted.equalsIgnoreCase(COORDINATES) && draft.nodes.hasPlaces())) {
      List<Column> numeric = others(Measure.Kind.values());
      throw reading.broken(
          "no link has a value named "
              + Reading.quote(wanted)
              + (numeric.isEmpty()
                  ? ", or any number at all. Remove .delayFrom."
                  : ". Give .delayFrom one of " + names(numeric) + "."));
    }
    return found.orElse(null);
  }

  /** Unnamed values may be named by a title or by the file's name. */
  private void refuseOtherQuantity(Column values) {
    List<String> names = new ArrayList<>(List.of(values.name()));
    if (values.kind() == Measure.Kind.UNKNOWN && draft.unit == null) {
      names.add(reading.name.replaceFirst(".*[/\\\\]", ""));
      names.addAll(reading.remarks);
    }
    List<Measure> said = names.stream().map(Measure::of).toList();
    if (said.stream().noneMatch(one -> one.says("delay", "latency", "rtt", "ping", "pings", "ms"))
        || values.kind() == Measure.Kind.OTHER) {
      for (Measure one : said) {
        boolean own = one.equals(values.measure);
        if (own
            ? values.kind() == Measure.Kind.RATE || values.kind() == Measure.Kind.OTHER
            : one.says(
                "bandwidth",
                "bw",
                "capacity",
                "throughput",
                "mbps",
                "loss",
                "jitter",
                "traffic",
                "hops")) {
          throw reading.broken(
              "%s says that its values are no delays. If they are, add %s."
                      .formatted(Reading.quote(one.name()), call(values))
                  + (draft.links.count() > 0
                      ? " To give every link one delay in ms, add .linkDelay(1)."
                      : ""));
        }
      }
    }
  }

  /**
   * Links or measured pairs, as the user says; else as the format, the names or the number of rows
   * do.
   */
  private boolean holdsPairs() {
    if (options.layout() == TableLayout.PAIRS
        || options.layout() == TableLayout.LINKS
        || options.linkDelay() != null) {
      return options.layout() == TableLayout.PAIRS;
    } else if (draft.shape != Draft.Shape.ROWS) {
      return draft.shape == Draft.Shape.PAIRS;
    } else if (column == null || column.kind() == Measure.Kind.LENGTH || isWeight(column)) {
      return false;
    }
    long size = draft.nodes.size();
    long distinct = draft.links.build(draft.nodes.size()).count();
    boolean ofLinks = column.measure.says("link", "edge", "propagation");
    boolean dense = !ofLinks && 4 * distinct >= size * (size - 1) && distinct >= 2 * size;
    boolean complete = !ofLinks && size > 2 && 2 * distinct == size * (size - 1);
    if (isMeasured() && !ofLinks) {
      reading.note(
          "The rows were read as measurements between hosts; else add .layout(TableLayout.LINKS).");
      return true;
    } else if (dense
        ? !others(Measure.Kind.RATE).isEmpty()
        : complete && column.measure.says("latency")) {
      throw reading.broken(
          "it lists most pairs of hosts, and its rows could be measurements or links. For round trips that were measured, add"
              + " .layout(TableLayout.PAIRS); for links, whose delays are one-way and which routes may go round, add .layout(TableLayout.LINKS).");
    }
    reading.note(
        dense
            ? "Most pairs are listed, so the rows were read as measurements; else add .layout(TableLayout.LINKS)."
            : "The rows were read as links; for measured pairs, which are round trips, add .layout(TableLayout.PAIRS).");
    return dense;
  }

  /**
   * Whether the values are named as measurements, stand beside a ping's statistics, or are a log.
   */
  boolean isMeasured() {
    if (column == null) {
      return false;
    } else if (column.measure.isMeasured()
        || draft.mentions("mdev", "icmp", "std", "stddev", "seq")
        || (column.measure.roundTrip() == null && StatedUnit.direction(draft).orElse(false))) {
      return true;
    }
    // Each direction of a link may be listed; only a log lists a pair more often, with the time.
    Set<Long> seen = new HashSet<>();
    if (draft.columns().stream()
        .anyMatch(
            one ->
                !one.equals(column)
                    && one.measure.says("timestamp", "ts", "date", "datetime", "time"))) {
      draft.forEachLink((link, from, to) -> seen.add((long) from << 32 | to));
    }
    return !seen.isEmpty() && seen.size() < draft.links.count();
  }

  /** The columns of numbers of these kinds, other than the chosen one, with the best first. */
  private List<Column> others(Measure.Kind... kinds) {
    return draft.columns().stream()
        .filter(
            one ->
                one.isNumeric() && Arrays.asList(kinds).contains(one.kind()) && !one.equals(column))
        .sorted(Comparator.comparingInt(Column::rank))
        .toList();
  }

  private static String names(List<Column> columns) {
    return columns.stream()
            .limit(8)
            .map(one -> Reading.quote(one.name()))
            .collect(Collectors.joining(", "))
        + (columns.size() > 8 ? " and more" : "");
  }

  private static String call(Column column) {
    return ".delayFrom(" + Reading.quote(column.name()) + ")";
  }
}
