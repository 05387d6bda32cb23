package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a file says of its unit, for {@link UnitChoice} to weigh. */
final class StatedUnit {
  private static final Pattern TIME =
      Pattern.compile("(?<![\\d.]|\\d,)\\d{1,9}(?:[.,]\\d{1,9})? ?[mu\u00B5]s\\b");

  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?i)\\b(?:(one[- ]?way|OWD|half[- ](?:of )?(?:the )?RTT|RTT ?/ ?2)|round[- ]?trips?|two[- ]way|RTTs?)\\b(?! (?:link|edge|arc))");

  private static final Pattern FILLER =
      Pattern.compile("(?i)\\b(all|the|are|is|given|units?|of|for)\\b");

  /** A short unit counts only where it cannot be another word. */
  private static final Pattern MENTION =
      Pattern.compile(
          "(?i)\\b((?:micro|nano)seconds?|usecs?)\\b"
              + "|(?:\\bin |[(\\[]|units?[:=] ?)(seconds|sec|(?-i:us)|[\u00B5\u03BC]s|ns|km|miles|(?:kilo)?met(?:re|er)s)(?![\\w-])"
              + "|(?:\\bin |[(\\[]|units?[:=] ?)(s|us)(?=[)\\].,;\n])"
              + "|[,;] ?(seconds|sec|s|us|[\u00B5\u03BC]s|ns)(?=[)\\]])");

  private StatedUnit() {}

  /** Whether an attribute of this name gives the unit of the delays. */
  static boolean isNamedBy(Measure measure) {
    return measure.kind() == Measure.Kind.TAG
        && measure.says("unit", "units")
        && !measure.says("speed", "bandwidth", "bw", "capacity", "timestamp", "x", "y");
  }

  /**
   * A link's value with the unit that the link gives it in another attribute. Of a label such as
   * "10ms, 100Mbps", it is the one time.
   */
  static String inValue(String cell, String linksUnit, Column column) {
    if (column.name().equalsIgnoreCase("label")) {
      List<String> times = TIME.matcher(cell).results().map(MatchResult::group).toList();
      return times.size() == 1 ? times.get(0) : cell;
    }
    Unit unit = linksUnit.isEmpty() ? null : Unit.parse(linksUnit);
    boolean fits =
        unit != null
            && column.measure.unit() == null
            && (column.measure.kind() == unit.kind() || column.measure.says("value", "avg"));
    return fits && Values.isNumber(cell) && Values.unitOf(cell) == null
        ? cell + " " + linksUnit
        : cell;
  }

  /** The unit that an attribute of the whole file gives this column; null if none does. */
  static @Nullable Unit inAttributes(Draft draft, Column column) {
    Measure.Kind kind = column.kind() == Measure.Kind.UNKNOWN ? Measure.Kind.DELAY : column.kind();
    Unit found = null;
    for (Map.Entry<String, String> fact : draft.facts.map.entrySet()) {
      Measure name = Measure.of(fact.getKey());
      if (!name.says("unit", "units") || (kind != Measure.Kind.RATE && !isNamedBy(name))) {
        continue;
      }
      boolean own = shareAName(name, column.measure);
      String text = fact.getValue();
      Unit unit = own && text.equals("m") ? Unit.METRES : Measure.of("in " + text).unit();
      unit = Unit.parse(text) != null ? Unit.parse(text) : unit;
      if (unit != null && (own || (found == null && unit.kind() == kind))) {
        found = unit;
      } else if (unit == null
          && own
          && !text.isEmpty()
          && kind != Measure.Kind.RATE
          && column.unit() == null
          && draft.reading.options.unit() == null) {
        throw draft.reading.broken(
            "its "
                + Reading.quote(fact.getKey())
                + " is "
                + Reading.quote(text)
                + ", which is no known unit. Say what the values are with .unit and .scale.");
      }
    }
    return found;
  }

  /**
   * The remarks that name a quantity and say nothing else, as "delays in microseconds" does, and
   * that can only mean this column.
   */
  static Stream<Measure> quantities(Draft draft, Column column) {
    boolean alone =
        draft.columns().stream().noneMatch(one -> one.isNumeric() && !one.equals(column));
    boolean vague = column.kind() == Measure.Kind.UNKNOWN || column.measure.says("weight");
    return draft.reading.remarks.stream()
        .filter(remark -> remark.matches("\\D{1,80}"))
        .map(remark -> Measure.of(FILLER.matcher(remark).replaceAll("")))
        .filter(said -> said.givesDelays() && said.isOnlyAQuantity())
        // A plain "time" may be that of a stamp.
        .filter(said -> said.roundTrip() != null || !said.says("time", "times", "t"))
        .filter(
            said ->
                (vague || said.kind() == column.kind())
                    && (alone || shareAName(said, column.measure)));
  }

  /** The unit that such remarks give; null if they give none, or two. */
  static @Nullable Unit inRemark(Draft draft, Column column) {
    List<Unit> units =
        quantities(draft, column).map(Measure::unit).filter(Objects::nonNull).distinct().toList();
    return units.size() == 1 ? units.get(0) : null;
  }

  private static boolean shareAName(Measure one, Measure other) {
    return one.words().stream().anyMatch(word -> other.says(word) && !Measure.of(word).isPlain());
  }

  /**
   * The first unit other than ms that the file's prose speaks of, which may be of something else.
   */
  static Optional<Unit> mentioned(Draft draft) {
    return MENTION
        .matcher(prose(draft))
        .results()
        .flatMap(found -> IntStream.rangeClosed(1, 4).mapToObj(found::group))
        .filter(Objects::nonNull)
        .map(Unit::parse)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** Whether the first direction that the file's prose speaks of is the round trip. */
  static Optional<Boolean> direction(Draft draft) {
    return DIRECTION
        .matcher(prose(draft))
        .results()
        .findFirst()
        .map(found -> found.group(1) == null);
  }

  private static String prose(Draft draft) {
    return Stream.concat(draft.reading.remarks.stream(), draft.facts.map.values().stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
