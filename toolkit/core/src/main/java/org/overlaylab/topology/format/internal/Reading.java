package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Network;

/** One reading of one input: its name, the user's options, and what has been assumed so far. */
final class Reading {
  /** What {@code inspect} prints, in its order. */
  enum Fact {
    FORMAT("Format"),
    NODES("Nodes"),
    LINKS("Links"),
    SOURCE("Delays from"),
    UNIT("Unit"),
    DIRECTION("Direction"),
    DELAYS("Delays"),
    BANDWIDTH("Bandwidths");

    private final String title;

    Fact(String title) {
      this.title = title;
    }
  }

  static final int MOST_NESTING = 100;
  private static final int MOST_QUOTED = 60;

  /** The options that not every input has a use for. */
  private static final Set<String> OPTIONAL =
      Set.of(
          "layout",
          "encoding",
          "delayFrom",
          "linkDelay",
          "unit",
          "roundTrip",
          "keepZeros",
          "routing",
          "seed");

  final String name;
  final ReadOptions options;

  /** For numbers that belong to no column, such as coordinates and counts. */
  final Values values;

  /** Whether 1,234 is a fraction unless other values say not. */
  boolean commaExpected;

  /** Whether the toolkit wrote the file, so that nothing in it needs repair. */
  boolean ours;

  /** The comments and titles above the data. They may say what the values are. */
  final List<String> remarks = new ArrayList<>();

  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Map<Fact, String> facts = new EnumMap<>(Fact.class);
  private long held;

  Reading(String name, ReadOptions options) {
    this.name = name;
    this.options = options;
    values = new Values(this);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Notes a repair with the number of times that it was made, if it was. */
  void note(String what, long count) {
    if (count > 0) {
      notes.add(what + ": " + count + ".");
    }
  }

  /**
   * Records, in a few words, what the delays rest on that the input does not say. Every result
   * shows it.
   */
  void assume(String what) {
    assumptions.add(what);
  }

  /** Whether a name stands for no host, as "Total" does, so that its values are left out. */
  boolean skipsSummary(String name) {
    boolean summary = Values.isSummary(name);
    if (summary) {
      note(quote(name) + " names no host, and was left out.");
    }
    return summary;
  }

  void fact(Fact fact, String value) {
    facts.put(fact, value);
  }

  /** Records that an option, if the user gave it, took effect. */
  void used(String option) {
    used.add(option);
  }

  /** Counts memory that the draft takes, and refuses an input that will not fit. */
  void hold(long bytes) {
    if (held >> 20 != (held + bytes) >> 20) {
      Heap.require(2.0 * (held + bytes), "Reading " + name + " (so far)");
    }
    held += bytes;
  }

  /** What was assumed, and then the other notes. */
  List<String> notes() {
    Stream<String> assumed =
        assumptions.isEmpty()
            ? Stream.of()
            : Stream.of(Notes.assumed(String.join(", ", assumptions)));
    return Stream.concat(assumed, notes.stream()).toList();
  }

  /** Gives a finished network the facts and the notes, with one for each idle option. */
  Network.Parts addTo(Network.Parts parts) {
    for (String option : options.given()) {
      if (OPTIONAL.contains(option) && !used.contains(option)) {
        String call = option.equals("roundTrip") ? "roundTrip or .oneWay" : option;
        note("." + call + " changed nothing, as it does not apply to this input.");
      }
    }
    Map<String, String> titled = new LinkedHashMap<>();
    facts.forEach((fact, value) -> titled.put(fact.title, value));
    return parts.facts(titled).notes(notes());
  }

  /**
   * Records the median and the range of the finished delays.
   *
   * @param pairs whether they are between hosts, and not of single links
   */
  void describe(double[] oneWayMs, boolean pairs) {
    fact(
        Fact.LINKS,
        pairs ? "none: delays between all hosts, without routes" : "" + oneWayMs.length);
    fact(
        Fact.DELAYS,
        Arrays.stream(oneWayMs).noneMatch(ms -> ms > 0 && Double.isFinite(ms))
            ? "none above zero"
            : spread(Arrays.stream(oneWayMs).map(ms -> pairs ? 2 * ms : ms), "ms")
                + (pairs ? ", round trip between hosts" : ", one way over a link"));
  }

  /** The median and the range of the values above zero, of which there must be one. */
  static String spread(DoubleStream values, String unit) {
    double[] kept = values.filter(value -> value > 0 && Double.isFinite(value)).toArray();
    DoubleSummaryStatistics range = Arrays.stream(kept).summaryStatistics();
    return "median "
        + Numbers.brief(median(Arrays.stream(kept)))
        + " "
        + unit
        + ", from "
        + Numbers.brief(range.getMin())
        + " to "
        + Numbers.brief(range.getMax());
  }

  /** A fault at a line, or at 0 where the line is not known. */
  IllegalArgumentException broken(int line, String cause) {
    return new IllegalArgumentException(name + (line > 0 ? ", line " + line : "") + ": " + cause);
  }

  IllegalArgumentException broken(String cause) {
    return broken(0, cause);
  }

  /** The refusal of a shape that no reader knows, with the ways to get its data in. */
  IllegalArgumentException unknown(int line, String cause) {
    return broken(
        line,
        cause
            + ". Give it a row for each link or pair under a header such as \"from to delay\", or for each place under \"name lat lon\"."
            + " Or load it with your own code and pass a table in: Topologies.from(Table.create(StringColumn.create(\"from\", \"A\"),"
            + " StringColumn.create(\"to\", \"B\"), DoubleColumn.create(\"rtt_ms\", 20.0))).");
  }

  static String quote(String text) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** The user's own factor, noted if there is one. */
  double scale() {
    if (options.scale() != 1) {
      note("Every delay was multiplied by " + Numbers.exact(options.scale()) + ".");
    }
    return options.scale();
  }

  /** Those of the candidates that are in the chosen component, by default the largest. */
  int[] hosts(Components components, int size, int[] candidates) {
    int wanted = options.component();
    if (wanted >= size) {
      throw broken("component(" + wanted + ") names no node. They are 0 to " + (size - 1) + ".");
    }
    int chosen = wanted >= 0 ? components.of(wanted) : components.largest(candidates);
    int[] hosts = Arrays.stream(candidates).filter(node -> components.of(node) == chosen).toArray();
    if (hosts.length == 0) {
      throw broken("the component of node " + wanted + " has no hosts. Name another node.");
    }
    if (components.count() > 1) {
      note(
          "There are "
              + components.count()
              + " components. Peers go on the "
              + hosts.length
              + " hosts of "
              + (wanted >= 0
                  ? "node " + wanted + "'s."
                  : "the largest; .component(node) picks another."));
    }
    return hosts;
  }

  /** The median of the finite values above zero; NaN if there are none. */
  static double median(DoubleStream values) {
    double[] sorted =
        values.filter(value -> value > 0 && Double.isFinite(value)).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
