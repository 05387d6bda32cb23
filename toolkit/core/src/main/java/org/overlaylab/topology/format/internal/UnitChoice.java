package org.overlaylab.topology.format.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.format.internal.ParsedNetwork.Shape;
import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/**
 * The second half of {@link DelayChoice}: the unit and the direction of the chosen values, from
 * what the values, their name, the file, the format and the user say.
 */
final class UnitChoice {
  /** Light in fibre, at two thirds of its speed in a vacuum. */
  static final double KM_PER_MS = 200;

  // A median beyond these, in ms, is more likely in another unit. A satellite takes half the most.
  private static final double LEAST_LINK = 0.05;
  private static final double LEAST_PAIR = 1;
  private static final double MOST_LINK = 500;
  private static final double MOST_PAIR = 1000;

  /** A unit with a factor, as in "delay (0.1 ms)". */
  private static final Pattern FACTOR =
      Pattern.compile("(?:[(\\[]|\\b(?:in|of) )[x\u00D7]? ?(\\d*\\.?\\d+) ?[mnu\u00B5]?s\\b");

  private final ParsedNetwork parsed;
  private final Reading reading;
  private final ReadOptions options;
  private final Column column;
  private final boolean pairs;

  /** Coordinates have no column. */
  UnitChoice(ParsedNetwork parsed, @Nullable Column column, boolean pairs) {
    this.parsed = parsed;
    this.pairs = pairs;
    reading = parsed.reading;
    options = reading.options;
    this.column = column == null ? new Column("values", reading) : column;
  }

  /** The factor to one-way ms, given the median of the values above zero, or NaN for none. */
  double factor(double median) {
    Matcher factor = FACTOR.matcher(column.name());
    double steps = factor.find() && options.scale() == 1 ? Double.parseDouble(factor.group(1)) : 1;
    Unit unit = unit(median);
    if (unit.kind() == Quantity.LENGTH) {
      reading.fact("Direction", "one way, at 200 km per ms");
      return unit.size() * reading.options.scale() / KM_PER_MS;
    }
    return steps * unit.size() * reading.options.scale() * (isRoundTrip() ? 0.5 : 1);
  }

  /**
   * The user's unit, if the file does not forbid it; else the file's; else the usual one, if that
   * is likely.
   */
  private Unit unit(double median) {
    reading.used("unit");
    Unit inColumn = column.unit();
    Unit inFile = StatedUnit.inAttributes(parsed, column);
    Unit inRemark = StatedUnit.inRemark(parsed, column);
    Unit ofFormat = parsed.unit;
    boolean conflict = inColumn != null && inFile != null && !inFile.equals(inColumn);
    if (conflict && column.written.isEmpty() && options.unit() == null) {
      throw reading.error("its unit contradicts {q}. Say which holds with .unit.", column.name());
    } else if (inColumn != null) {
      return column.written.isEmpty()
          ? stated(inColumn, "the name", false)
          : stated(inColumn, "the values", true);
    } else if (inFile != null) {
      return stated(inFile, "the file", true);
    } else if (ofFormat != null && column.kind() != Quantity.LENGTH) {
      boolean doubted = parsed.trust == Trust.USUAL && isUnlikely(median * ofFormat.size());
      if (doubted && options.unit() == null) {
        throw unlikely(median, ofFormat);
      }
      return stated(ofFormat, "the format", !doubted && parsed.trust != Trust.LOOSE);
    } else if (inRemark != null) {
      return stated(inRemark, "a comment", false);
    }
    return options.unit() != null ? said(Unit.of(options.unit()), "from .unit") : assumed(median);
  }

  /** A firm unit is beyond the user's word. */
  private Unit stated(Unit unit, String source, boolean firm) {
    Unit told = options.unit() == null ? null : Unit.of(options.unit());
    for (Unit own : column.written.isEmpty() ? Set.of(unit) : column.written) {
      if (firm && told != null && !own.equals(told)) {
        throw reading.error(
            ".unit says {}, but according to {} the unit is {}. Remove .unit; if the file is wrong, use .scale instead.",
            told.name(),
            source,
            own.name());
      }
    }
    // Values that carry units are held in one of them, whichever the user named.
    return told != null && !firm ? said(told, "from .unit") : said(unit, "from " + source);
  }

  private Unit assumed(double median) {
    boolean length = column.kind() == Quantity.LENGTH;
    Unit usual = length ? Unit.KILOMETRES : Unit.MILLISECONDS;
    Unit mentioned = StatedUnit.mentioned(parsed).orElse(usual);
    boolean about = mentioned.kind() == usual.kind() || column.rank() >= Measure.WEIGHT_RANK;
    if (!mentioned.equals(usual) && about && !options.given().contains("scale")) {
      throw reading.error(
          "it speaks of {}, which may be the unit of its values. If so, add {}; if they are {}, add {}.",
          mentioned.name(),
          call(mentioned),
          usual.name(),
          call(usual));
    } else if (!length && isUnlikely(median)) {
      throw unlikely(median, usual);
    } else if (!options.given().contains("scale")) {
      String times = column.measure.says("weight") ? "weights in ms" : "values in ms";
      reading.assume(length ? "lengths in km" : times);
    }
    return said(usual, "assumed; else add .unit");
  }

  private Unit said(Unit unit, String why) {
    String written = String.join(" and ", column.written.stream().map(Unit::name).toList());
    reading.fact("Unit", (written.isEmpty() ? unit.name() : written) + " (" + why + ")");
    return unit;
  }

  private boolean isUnlikely(double medianMs) {
    double scaled = medianMs * options.scale();
    return pairs
        ? scaled < LEAST_PAIR || scaled > MOST_PAIR
        : scaled < LEAST_LINK || scaled > MOST_LINK;
  }

  private IllegalArgumentException unlikely(double median, Unit expected) {
    Unit likely =
        Stream.of(Unit.MILLISECONDS, Unit.SECONDS, Unit.MICROSECONDS)
            .filter(unit -> !isUnlikely(median * unit.size()))
            .findFirst()
            .orElse(Unit.NANOSECONDS);
    String ofLinks =
        " If they are km, add %s; if they are no delays, give every link one, as in .linkDelay(1)."
            .formatted(call(Unit.KILOMETRES));
    return reading.error(
        "The median value is {}, which looks like {}. Add {}, or {} if these really are {}.{}",
        median * options.scale(),
        likely.name(),
        call(likely),
        call(expected),
        expected.name(),
        pairs || parsed.unit != null ? "" : ofLinks);
  }

  /** The calls that make the values count in this unit. */
  private String call(Unit unit) {
    if (unit.kind() == Quantity.LENGTH) {
      boolean asTime = column.kind() != Quantity.LENGTH;
      String scale = Numbers.exact(unit.size() / (asTime ? KM_PER_MS : 1));
      return ".scale(" + scale + ")" + (asTime && pairs ? ".oneWay()" : "");
    }
    return unit.equals(Unit.NANOSECONDS)
        ? call(Unit.MICROSECONDS) + ".scale(0.001)"
        : ".unit(DelayUnit." + unit.name().toUpperCase(Locale.ROOT) + ")";
  }

  private boolean isRoundTrip() {
    reading.used("roundTrip");
    String metric = parsed.facts.get("metric", "measure", "measurement", "direction", "type");
    Map<String, @Nullable Boolean> sources = new LinkedHashMap<>();
    sources.put("from the call", options.roundTrip());
    sources.put("from the name", column.measure.roundTrip());
    sources.put("from the format", parsed.roundTrip);
    sources.put("from the file", Measure.of(metric).roundTrip());
    StatedUnit.quantities(parsed, column)
        .forEach(one -> sources.putIfAbsent("from a comment", one.roundTrip()));
    for (Map.Entry<String, @Nullable Boolean> source : sources.entrySet()) {
      Boolean roundTrip = source.getValue();
      if (roundTrip != null) {
        return said(roundTrip, source.getKey());
      }
    }
    boolean usual = pairs && parsed.shape != Shape.GRAPH;
    String other = usual ? ".oneWay()" : ".roundTrip()";
    Optional<Boolean> mentioned = StatedUnit.direction(parsed);
    // What is called a link's delay is one-way; other values are written in both ways.
    boolean open = parsed.shape == Shape.ROWS && !column.measure.says("delay", "link", "weight");
    if (mentioned.isPresent() && mentioned.get() != usual) {
      throw reading.error(
          "it speaks of {}. If its values are such, add {}; else {}.",
          direction(!usual),
          other,
          usual ? ".roundTrip()" : ".oneWay()");
    } else if (mentioned.isEmpty() && (usual || open)) {
      reading.assume(direction(usual));
    }
    return said(usual, "assumed; else add " + other);
  }

  private static String direction(boolean roundTrip) {
    return roundTrip ? "round trips" : "one-way delays";
  }

  private boolean said(boolean roundTrip, String why) {
    reading.fact("Direction", (roundTrip ? "round trip" : "one way") + " (" + why + ")");
    return roundTrip;
  }
}
