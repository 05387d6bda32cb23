package org.overlaylab.figure.internal.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.overlaylab.figure.internal.export.Markup;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Provenance;

/** Turns column names and numbers into the words of a figure. */
public final class Labels {
  private static final Map<String, String> KNOWN =
      Map.of(
          "success", "Share of lookups that succeed",
          "links", "Physical links per lookup",
          "degree", "Degree (table entries)",
          "diameter", "Diameter (hops)",
          "continuity", "Continuity (share of chunks in time)");
  private static final Map<String, String> UNITS =
      Map.ofEntries(
          Map.entry("_per_s", "1/s"),
          Map.entry("_ms", "ms"),
          Map.entry("_us", "µs"),
          Map.entry("_s", "s"),
          Map.entry("_km", "km"),
          Map.entry("_m", "m"),
          Map.entry("_mps", "m/s"),
          Map.entry("_kbps", "kbit/s"),
          Map.entry("_bytes", "bytes"),
          Map.entry("_mb", "MB"),
          Map.entry("_percent", "%"),
          Map.entry("_pct", "%"));
  private static final Set<String> ACRONYMS = Set.of("rtt", "ttl", "cdf");
  private static final Pattern GREEK =
      Pattern.compile("(alpha|beta|gamma|epsilon|lambda|mu|rho|sigma|tau|theta)([0-9]?)");

  private Labels() {}

  /** An axis label: {@code latency_ms} becomes "Latency (ms)". */
  public static String axis(String column) {
    String known = KNOWN.get(column);
    if (known != null) {
      return known;
    }
    String words = words(column);
    boolean lowerCaseWord = words.matches("(?s)[a-z]{2}.*");
    return withUnit(
        lowerCaseWord ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words,
        unit(column));
  }

  /** One label for several columns: what their names share. */
  static String axis(List<String> columns) {
    String first = columns.get(0);
    if (columns.size() == 1) {
      return axis(first);
    }
    String shared =
        Arrays.stream(words(first).split(" ", -1))
            .filter(
                word ->
                    columns.stream()
                        .allMatch(column -> (" " + words(column) + " ").contains(" " + word + " ")))
            .collect(Collectors.joining(" "));
    boolean oneUnit = columns.stream().allMatch(column -> unit(column).equals(unit(first)));
    return withUnit(shared.isEmpty() ? "Value" : axis(shared), oneUnit ? unit(first) : "");
  }

  /** A label whose ms are marked if they rest on what a network's file does not say. */
  public static String measured(String label, Provenance origin) {
    boolean assumed = !Notes.assumptionsOf(origin.notes()).isEmpty();
    return related(
        assumed ? label.replaceFirst("\\((ms)\\)$", "(assumed $1)") : label, origin.relation());
  }

  /** A label for values that are compared with a baseline's. Only a difference keeps its unit. */
  private static String related(String label, String relation) {
    if (relation.isEmpty()) {
      return label;
    }
    boolean hasUnit = !relation.contains("ratio to") && !relation.contains("reduction from");
    return (hasUnit ? label : label.replaceFirst(" \\([^()]*\\)$", "")) + ", " + relation;
  }

  /** A legend entry such as "ε = 0.1" or "delay = 20 ms". */
  static String setting(String column, String value) {
    return (words(column) + " = " + value + " " + unit(column)).strip();
  }

  /** One number, to at most so many digits. */
  static String number(double value, int digits) {
    return numbers(List.of(value), digits, false).get(0);
  }

  /** Numbers that stand together, as on an axis: all with as many decimals, or all as powers. */
  static List<String> numbers(List<Double> values, int digits, boolean log) {
    List<BigDecimal> all =
        values.stream()
            .map(v -> new BigDecimal(Numbers.rounded(v, digits)).stripTrailingZeros())
            .toList();
    List<BigDecimal> sized = all.stream().filter(value -> value.signum() != 0).toList();
    boolean round = sized.stream().allMatch(value -> value.precision() <= (log ? 1 : 3));
    boolean powers =
        sized.stream()
            .anyMatch(value -> exponent(value) < -4 || (round && exponent(value) >= (log ? 5 : 6)));
    int decimals = log ? 0 : all.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    // On a linear axis all share the largest one's power, so that they compare at a glance.
    int top = sized.stream().mapToInt(Labels::exponent).max().orElse(0);
    int places = sized.stream().mapToInt(value -> value.scale() + top).max().orElse(0);
    Function<BigDecimal, String> power =
        log || sized.size() == 1
            ? Labels::power
            : value ->
                plain(value.movePointLeft(top).stripTrailingZeros(), places) + "×" + tenTo(top);
    return all.stream()
        .map(
            value ->
                powers && value.signum() != 0
                    ? power.apply(value)
                    : plain(value, powers ? 0 : decimals))
        .map(text -> text.replace('-', '−'))
        .toList();
  }

  private static String plain(BigDecimal value, int decimals) {
    return value.setScale(Math.max(value.scale(), decimals)).toPlainString();
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static String power(BigDecimal value) {
    String mantissa = value.movePointLeft(exponent(value)).stripTrailingZeros().toPlainString();
    return (mantissa.equals("1") ? "" : mantissa + "×") + tenTo(exponent(value));
  }

  private static String tenTo(int exponent) {
    return "10" + StringUtils.replaceChars(exponent + "", "0123456789-", Markup.RAISED);
  }

  private static String withUnit(String words, String unit) {
    return unit.isEmpty() ? words : words + " (" + unit + ")";
  }

  private static String suffix(String column) {
    return UNITS.keySet().stream()
        .filter(suffix -> column.endsWith(suffix) && column.length() > suffix.length())
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  private static String unit(String column) {
    return UNITS.getOrDefault(suffix(column), "");
  }

  private static String words(String column) {
    String stem = column.substring(0, column.length() - suffix(column).length());
    return Arrays.stream(stem.split("_", -1)).map(Labels::word).collect(Collectors.joining(" "));
  }

  private static String word(String word) {
    Matcher parts = GREEK.matcher(word);
    if (!parts.matches()) {
      return ACRONYMS.contains(word) ? word.toUpperCase(Locale.ROOT) : word;
    }
    return Markup.SYMBOLS.get(parts.group(1))
        + StringUtils.replaceChars(parts.group(2), Markup.LEVEL, Markup.LOWERED);
  }
}
