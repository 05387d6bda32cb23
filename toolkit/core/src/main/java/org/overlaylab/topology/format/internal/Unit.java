package org.overlaylab.topology.format.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.DelayUnit;

/**
 * A unit of time, length, data rate or loss.
 *
 * @param size in ms, km, Mbit/s or as a chance, as the kind has it
 */
record Unit(Quantity kind, String name, double size) {
  static final Unit SECONDS = new Unit(Quantity.DELAY, "seconds", 1000);
  static final Unit MILLISECONDS = new Unit(Quantity.DELAY, "milliseconds", 1);
  static final Unit MICROSECONDS = new Unit(Quantity.DELAY, "microseconds", 0.001);
  static final Unit NANOSECONDS = new Unit(Quantity.DELAY, "nanoseconds", 1e-6);
  static final Unit KILOMETRES = new Unit(Quantity.LENGTH, "km", 1);
  static final Unit METRES = new Unit(Quantity.LENGTH, "metres", 0.001);
  static final Unit MILES = new Unit(Quantity.LENGTH, "miles", 1.609344);
  static final Unit PERCENT = new Unit(Quantity.OTHER, "%", 0.01);

  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:([kmgt])(?:ilo|ega|iga|era)?(i|[ie]bi)?)?(bits?|bytes?|b)(ps|/s|/sec)?");

  static Unit of(DelayUnit unit) {
    return switch (unit) {
      case SECONDS -> SECONDS;
      case MILLISECONDS -> MILLISECONDS;
      case MICROSECONDS -> MICROSECONDS;
    };
  }

  /** The unit that is written so; null if none is. */
  static @Nullable Unit parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> SECONDS;
      case "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds" ->
          MILLISECONDS;
      case "us", "\u00B5s", "\u03BCs", "usec", "usecs" -> MICROSECONDS;
      case "micros", "microsec", "microsecond", "microseconds" -> MICROSECONDS;
      case "ns", "nsec", "nsecs", "nanos", "nanosecond", "nanoseconds" -> NANOSECONDS;
      case "km", "kilometres", "kilometers" -> KILOMETRES;
      case "metres", "meters" -> METRES;
      case "mi", "miles" -> MILES;
      default -> rate(text);
    };
  }

  private static @Nullable Unit rate(String text) {
    Matcher rate = RATE.matcher(text);
    if (!rate.matches() || text.length() == 1) {
      return null;
    }
    int power = rate.group(1) == null ? 0 : 1 + "kmgt".indexOf(rate.group(1).charAt(0) | ' ');
    boolean bytes = rate.group(3).equals("B") || rate.group(3).regionMatches(true, 0, "by", 0, 2);
    double bits = StrictMath.pow(rate.group(2) == null ? 1000 : 1024, power) * (bytes ? 8 : 1);
    return new Unit(Quantity.RATE, text, bits / 1e6);
  }
}
