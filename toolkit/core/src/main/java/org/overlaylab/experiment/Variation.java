package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overlaylab.experiment.internal.Samples;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.sim.internal.UserCode;

/** What a sweep's seeds changed, which is all that its intervals cover. */
final class Variation {
  private static final List<String> PARTS = List.of("the network", "the overlay", "the workload");
  private static final Pattern GENERATED =
      Pattern.compile(
          "Topologies\\.(?!(weighted\\(Topologies\\.)?(read|from|matrix|regions)\\().*",
          Pattern.DOTALL);
  private static final Pattern BRACKET = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[()]");
  private static final String ON = ".on(";

  private final Set<String> records = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> repeated = new ArrayList<>();
  private boolean someRepeat;

  /**
   * One run.
   *
   * @param setting what its seeds have in common
   * @param ownUseOfSeed whether the user's own code took the seed, to use in ways that do not show
   */
  record Sample(
      String setting, String description, Map<String, Double> metrics, boolean ownUseOfSeed) {
    static Sample of(Finished run) {
      String text = run.job().description();
      boolean own = UserCode.isAmong(run.job().inputs()) && !text.contains(ON);
      return new Sample(
          run.point().setting(), text, run.outcome().metrics(), own && run.point().seedWasRead());
    }
  }

  Variation(List<Sample> runs) {
    Map<String, List<Sample>> settings = new LinkedHashMap<>();
    runs.forEach(run -> settings.computeIfAbsent(run.setting(), k -> new ArrayList<>()).add(run));
    settings.values().stream().filter(seeds -> seeds.size() > 1).forEach(this::examine);
    if (repeated.size() == settings.size() && !repeated.isEmpty()) {
      warnings.add(Samples.REPEATED);
    } else if (!repeated.isEmpty()) {
      String more = repeated.size() > 1 ? " and " + (repeated.size() - 1) + " more points" : "";
      warnings.add("At " + repeated.get(0) + more + ": " + Samples.REPEATED);
    }
  }

  /** A note for each factor whose levels all gave the same runs. */
  static List<String> idleFactors(List<Finished> runs) {
    List<Factor> factors = runs.isEmpty() ? List.of() : runs.get(0).point().factors();
    return factors.stream()
        .filter(factor -> isIdle(factor, runs))
        .map(factor -> "The factor " + factor.name() + " had no effect on any run.")
        .toList();
  }

  private static boolean isIdle(Factor factor, List<Finished> runs) {
    Map<List<Object>, Map<String, Double>> seen = new HashMap<>();
    for (Finished run : runs) {
      List<Object> others = new ArrayList<>(List.of(run.point().seedNumber()));
      run.point().factors().stream()
          .filter(other -> !other.name().equals(factor.name()))
          .forEach(other -> others.add(run.point().getString(other.name())));
      Map<String, Double> metrics = run.outcome().metrics();
      if (metrics.isEmpty() || !seen.computeIfAbsent(others, k -> metrics).equals(metrics)) {
        return false;
      }
    }
    return seen.size() < runs.size();
  }

  /** A provenance that also says what the seeds varied. */
  Provenance describe(Provenance origin) {
    boolean differ = repeated.isEmpty() && !someRepeat;
    return origin
        .remarking(List.copyOf(records))
        .seeded(differ ? Provenance.Seeds.DIFFER : Provenance.Seeds.REPEAT);
  }

  /** What the user should hear at once. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void examine(List<Sample> seeds) {
    Sample first = seeds.get(0);
    String text = first.description();
    long distinct = seeds.stream().map(Sample::metrics).distinct().count();
    if (distinct == 1) {
      // The structure of a full id space is counted, not sampled.
      boolean exact = text.endsWith(".structure()") && !text.contains(".occupancy(0.");
      if (!exact && !first.ownUseOfSeed()) {
        repeated.add(first.setting());
      }
      return;
    }
    boolean sameText = seeds.stream().map(Sample::description).distinct().count() < seeds.size();
    if (sameText && distinct < seeds.size() && text.contains(ON)) {
      someRepeat = true;
      warnings.add("Some seeds gave the same run, which counts as one sample. Give each its own.");
    }
    List<List<String>> parts = seeds.stream().map(run -> parts(run.description())).toList();
    if (parts.stream().anyMatch(List::isEmpty)) {
      return;
    }
    List<String> varied = new ArrayList<>();
    List<String> fixed = new ArrayList<>();
    for (int part = 0; part < PARTS.size(); part++) {
      int index = part;
      boolean differs = parts.stream().map(all -> all.get(index)).distinct().count() > 1;
      (differs ? varied : fixed).add(PARTS.get(part));
    }
    boolean given =
        fixed.contains(PARTS.get(0)) && !GENERATED.matcher(parts.get(0).get(0)).matches();
    if (fixed.size() == (given ? 1 : 0)) {
      records.add("Seeds vary " + words(varied) + (given ? ", on one given network." : "."));
    } else {
      warnings.add(
          "Seeds vary only "
              + (varied.isEmpty() ? "your own code" : words(varied))
              + ", so intervals do not cover "
              + words(fixed).replace(" and ", " or ")
              + ". To cover all, end the experiment with .reseed(p.seed()).");
    }
  }

  /** The texts of the network, the overlay and the workload; none for another kind of run. */
  private static List<String> parts(String description) {
    int start = description.indexOf(ON);
    if (start < 0) {
      return List.of();
    }
    Matcher bracket = BRACKET.matcher(description).region(start, description.length());
    for (int depth = 0; bracket.find(); ) {
      depth += bracket.group().equals("(") ? 1 : bracket.group().equals(")") ? -1 : 0;
      if (depth == 0) {
        return List.of(
            description.substring(start + ON.length(), bracket.start()),
            description.substring(0, start),
            description.substring(bracket.end()));
      }
    }
    return List.of();
  }

  private static String words(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
