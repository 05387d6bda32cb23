package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  static @Nullable Unit inAttributes(ParsedNetwork parsed, Column column) {
    Quantity kind = column.kind() == Quantity.UNKNOWN ? Quantity.DELAY : column.kind();
    Unit found = null;
    for (Map.Entry<String, String> fact : parsed.facts.map.entrySet()) {
      Measure name = Measure.of(fact.getKey());
      if (name.says("unit", "units") && !name.says("timestamp", "x", "y")) {
        boolean own = shareAName(name, column.measure);
        String text = fact.getValue();
        Unit unit = own && text.equals("m") ? Unit.METRES : Unit.parse(text);
        unit = unit != null ? unit : Measure.of("in " + text).unit();
        boolean needed = own && kind != Quantity.RATE && parsed.reading.options.unit() == null;
        if (unit == null && needed) {
          throw parsed.reading.error("{q} is no known unit. Add .unit, and any .scale.", text);
        }
        found = unit != null && (own || (found == null && unit.kind() == kind)) ? unit : found;
      }
    }
    return found;
  }

  /**
   * The remarks that name a quantity and say nothing else, as "delays in microseconds" does, and
   * that can only mean this column.
   */
  static Stream<Measure> quantities(ParsedNetwork parsed, Column column) {
    boolean alone =
        parsed.columns().stream().noneMatch(one -> one.isNumeric() && !one.equals(column));
    boolean vague = column.kind() == Quantity.UNKNOWN || column.measure.says("weight");
    return parsed.reading.remarks.stream()
        .filter(remark -> remark.matches("\\D{1,80}"))
        .map(remark -> Measure.of(FILLER.matcher(remark).replaceAll("")))
        .filter(said -> said.givesDelays() && said.isOnlyAQuantity())
        // A plain "time" may be that of a stamp.
        .filter(said -> said.roundTrip() != null || !said.says("time", "times", "t"))
        .filter(said -> vague || said.kind() == column.kind())
        .filter(said -> alone || shareAName(said, column.measure));
  }

  /** The first unit that such remarks give; null if they give none. */
  static @Nullable Unit inRemark(ParsedNetwork parsed, Column column) {
    Stream<Measure> stated = quantities(parsed, column).filter(said -> said.unit() != null);
    return stated.findFirst().map(Measure::unit).orElse(null);
  }

  private static boolean shareAName(Measure one, Measure other) {
    return one.words().stream().anyMatch(word -> other.says(word) && !Measure.of(word).isPlain());
  }

  /**
   * The first unit other than ms that the file's prose speaks of, which may be of something else.
   */
  static Optional<Unit> mentioned(ParsedNetwork parsed) {
    Matcher mention = MENTION.matcher(prose(parsed));
    return Optional.ofNullable(mention.find() ? Measure.of("in " + mention.group()).unit() : null);
  }

  /** Whether the first direction that the file's prose speaks of is the round trip. */
  static Optional<Boolean> direction(ParsedNetwork parsed) {
    Matcher mention = DIRECTION.matcher(prose(parsed));
    return mention.find() ? Optional.of(mention.group(1) == null) : Optional.empty();
  }

  private static String prose(ParsedNetwork parsed) {
    String remarks = String.join("\n", parsed.reading.remarks);
    return remarks + "\n" + String.join("\n", parsed.facts.map.values()) + "\n";
  }
}
