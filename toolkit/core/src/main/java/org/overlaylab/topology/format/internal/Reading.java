package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Network;

/** One reading of one input: its name, the user's options, and what has been assumed so far. */
final class Reading {
  /** The titles of what {@code inspect} prints, in its order. */
  private static final List<String> FACTS =
      List.of("Format,Nodes,Links,Delays from,Unit,Direction,Delays,Bandwidths".split(",", -1));

  private static final Pattern SLOT = Pattern.compile("\\{q?}");
  private static final int MOST_QUOTED = 60;

  final String name;
  final ReadOptions options;

  /** For numbers that belong to no column, such as coordinates and counts. */
  final Values values;

  /** Whether 1,234 is a fraction unless other values say not. */
  boolean commaExpected;

  /** Whether semicolons part the cells, as where 1.200 may be over a thousand. */
  boolean semicolons;

  /** Whether the toolkit wrote the file, so that nothing in it needs repair. */
  boolean ownFormat;

  /** The comments and titles above the data. They may say what the values are. */
  final List<String> remarks = new ArrayList<>();

  private final Set<String> assumptions = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>(List.of("scale", "component"));
  private final Map<String, String> facts = new TreeMap<>(Comparator.comparing(FACTS::indexOf));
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

  void fact(String title, String value) {
    facts.put(title, value);
  }

  /** Records that an option, if the user gave it, took effect. */
  void used(String option) {
    used.add(option);
  }

  /** Counts memory that the parsed network takes, and refuses an input that will not fit. */
  void reserve(long bytes) {
    if (held >> 20 != (held + bytes) >> 20) {
      Cancellation.check();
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
      if (!used.contains(option)) {
        String call = option.equals("roundTrip") ? "roundTrip or .oneWay" : option;
        note("." + call + " changed nothing, as it does not apply to this input.");
      }
    }
    return parts.facts(new LinkedHashMap<>(facts)).notes(notes());
  }

  /**
   * Records the median and the range of the finished delays.
   *
   * @param pairs whether they are between hosts, and not of single links
   */
  void describe(double[] oneWayMs, boolean pairs) {
    fact("Links", pairs ? "none: delays between all hosts, without routes" : "" + oneWayMs.length);
    String delays = spread(Arrays.stream(oneWayMs).map(ms -> pairs ? 2 * ms : ms), "ms");
    fact("Delays", delays + (pairs ? ", round trip between hosts" : ", one way over a link"));
  }

  /** The median and the range of the values above zero. */
  static String spread(DoubleStream values, String unit) {
    double[] kept = positive(values).sorted().toArray();
    return kept.length == 0
        ? "none above zero"
        : fill(
            "median {} {}, from {} to {}",
            median(Arrays.stream(kept)),
            unit,
            kept[0],
            kept[kept.length - 1]);
  }

  /** A fault at a line, or at 0 where the line is not known. See {@link #fill} for the cause. */
  IllegalArgumentException error(int line, String cause, Object... values) {
    return new IllegalArgumentException(
        name + (line > 0 ? ", line " + line : "") + ": " + fill(cause, values));
  }

  IllegalArgumentException error(String cause, Object... values) {
    return error(0, cause, values);
  }

  /** Puts the values in turn for each {}, and quotes and shortens those for each {q}. */
  static String fill(String template, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return values.length == 0
        ? template
        : SLOT.matcher(template)
            .replaceAll(slot -> Matcher.quoteReplacement(shown(next.next(), slot.group())));
  }

  private static String shown(Object value, String slot) {
    String text = value instanceof Double number ? Numbers.brief(number) : value.toString();
    return slot.equals("{q}") ? quote(text) : text;
  }

  /** The refusal of a shape that no reader knows, with the ways to get its data in. */
  IllegalArgumentException unrecognised(int line, String cause, Object... values) {
    return error(
        line,
        fill(cause, values)
            + ". Give it a row for each link or pair under a header such as \"from to delay\", or for each place under \"name lat lon\"."
            + " Or load it with your own code and pass a table in: Topologies.from(Table.create(StringColumn.create(\"from\", \"A\"),"
            + " StringColumn.create(\"to\", \"B\"), DoubleColumn.create(\"rtt_ms\", 20.0))).");
  }

  static String quote(String text) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** Those of the candidates that are in the chosen component, by default the largest. */
  int[] hosts(Components components, int size, int[] candidates) {
    int wanted = options.component();
    if (wanted >= size) {
      throw error("component(" + wanted + ") names no node. They are 0 to " + (size - 1) + ".");
    }
    int[] hosts =
        wanted >= 0 ? components.with(wanted, candidates) : components.largest(candidates);
    if (hosts.length == 0) {
      throw error("the component of node " + wanted + " has no hosts. Name another node.");
    }
    if (components.count() > 1) {
      note(
          "There are %s components. Peers go on the %s hosts of one; .component(node) picks another."
              .formatted(components.count(), hosts.length));
    }
    return hosts;
  }

  private static DoubleStream positive(DoubleStream values) {
    return values.filter(value -> value > 0 && Double.isFinite(value));
  }

  /** The median of the finite values above zero; NaN if there are none. */
  static double median(DoubleStream values) {
    double[] sorted = positive(values).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
