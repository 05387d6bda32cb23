package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.JavaSource;

/**
 * The Java that gives a sweep's table again. The user's function cannot be printed, so one is
 * worked out from what it returned: a number that always equals a factor or the seed is written as
 * such, and the factors that change more than numbers become the cases of a switch.
 */
final class SweepSource {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|-?[0-9]++(?:\\.[0-9]++)?+(?:E[-+]?[0-9]++)?+L?|[\\w$]++|(?s:.)");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9][-+.0-9E]*");

  /** More would pass Java's limit on the size of a method. */
  private static final int MOST_CASES = 400;

  private static final int MOST_NAMES = 12;

  private final List<Finished> runs;
  private final List<Factor> factors;
  private final List<String> numeric = new ArrayList<>(List.of(Columns.SEED));

  SweepSource(List<Factor> factors, List<Finished> runs) {
    this.runs = runs;
    this.factors = factors;
    factors.stream().filter(Factor::numeric).forEach(factor -> numeric.add(factor.name()));
  }

  /** The body of a function of {@code p} that describes each run, by the fewest factors. */
  Optional<String> function() {
    List<String> names = new ArrayList<>(factors.stream().map(Factor::name).toList());
    names.add(Columns.SEED);
    return IntStream.range(0, 1 << Math.min(names.size(), MOST_NAMES))
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(bits -> names.stream().filter(name -> (bits >> names.indexOf(name) & 1) != 0).toList())
        .flatMap(chosen -> switchingOn(chosen).stream())
        .findFirst();
  }

  private Optional<String> switchingOn(List<String> names) {
    Map<String, Template> cases = new LinkedHashMap<>();
    for (Finished run : runs) {
      String key =
          names.stream().map(n -> label(run.point(), n)).collect(Collectors.joining(" | "));
      List<String> tokens =
          TOKEN.matcher(run.job().description()).results().map(MatchResult::group).toList();
      if (!cases.computeIfAbsent(key, unused -> new Template(tokens)).admit(run.point(), tokens)
          || cases.size() > MOST_CASES) {
        return Optional.empty();
      }
    }
    if (names.isEmpty()) {
      return cases.values().stream().findFirst().map(Template::toString);
    }
    StringBuilder text = new StringBuilder("switch (");
    text.append(
        names.stream().map(SweepSource::labelSource).collect(Collectors.joining(" + \" | \" + ")));
    text.append(") {\n");
    cases.forEach(
        (key, body) -> text.append("  case " + JavaSource.of(key) + " -> " + body + ";\n"));
    // Without the braces, JShell cannot tell where the statement ends.
    return Optional.of(
        text.append("  default -> { throw new IllegalStateException(); }\n}").toString());
  }

  private static String label(Point point, String name) {
    return name.equals(Columns.SEED) ? Integer.toString(point.seedNumber()) : point.getString(name);
  }

  private static String labelSource(String name) {
    return name.equals(Columns.SEED)
        ? "String.valueOf(p.seed())"
        : "p" + JavaSource.call("getString", name);
  }

  /** One description's text, with what each of its numbers may stand for. */
  private final class Template {
    private final List<String> tokens;
    private final List<List<String>> meanings = new ArrayList<>();
    private final BitSet varying = new BitSet();

    Template(List<String> tokens) {
      this.tokens = tokens;
      tokens.forEach(token -> meanings.add(new ArrayList<>(isNumber(token) ? numeric : List.of())));
    }

    /** Narrows the meanings to those that fit one more run; false if none is left. */
    boolean admit(Point point, List<String> others) {
      if (others.size() != tokens.size()) {
        return false;
      }
      for (int i = 0; i < tokens.size(); i++) {
        String token = others.get(i);
        boolean whole = isWhole(tokens.get(i));
        meanings.get(i).removeIf(name -> !token.equals(literal(point, name, whole)));
        if (!token.equals(tokens.get(i))) {
          varying.set(i);
        }
        if (varying.get(i) && meanings.get(i).isEmpty()) {
          return false;
        }
      }
      return true;
    }

    private static boolean isNumber(String token) {
      return NUMBER.matcher(token).matches();
    }

    private static boolean isWhole(String number) {
      return !number.contains(".") && !number.contains("E");
    }

    private static String literal(Point point, String name, boolean whole) {
      return whole || name.equals(Columns.SEED)
          ? label(point, name)
          : JavaSource.of(point.get(name));
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < tokens.size(); i++) {
        if (!varying.get(i)) {
          text.append(tokens.get(i));
        } else if (meanings.get(i).get(0).equals(Columns.SEED)) {
          text.append("p.seed()");
        } else {
          String getter = isWhole(tokens.get(i)) ? "getInt" : "get";
          text.append('p').append(JavaSource.call(getter, meanings.get(i).get(0)));
        }
      }
      return text.toString();
    }
  }
}
