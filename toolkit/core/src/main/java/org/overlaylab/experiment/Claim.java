package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One statement of {@link Claims}, with what has been measured of it. Changed only as a copy. */
final class Claim implements Cloneable {
  static final String DEPENDS = "depends";
  static final String UNKNOWN = "unknown";
  static final String SKIPPED = "skipped";
  static final String NOT_MEASURED = "not measured";

  /** Whose statement it is. Only what a paper claims gets a verdict on that paper. */
  enum Kind {
    CLAIMED,
    QUOTED,
    OURS,
    DERIVED;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The claim's value under one variant.
   *
   * @param skipped why it could not be measured, or empty
   * @param notes what its runs and statistics had to say
   */
  record Reading(Variant variant, Interval measured, String skipped, List<String> notes) {
    static Reading skipped(Variant variant, String reason) {
      return new Reading(
          variant, new Interval(Double.NaN, Double.NaN, Double.NaN, 0), reason, List.of());
    }

    Reading under(Variant other) {
      return new Reading(other, measured, skipped, notes);
    }
  }

  final String text;
  final Bound bound;
  final @Nullable Function<Setup, Interval> measure;
  String where = "";
  Kind kind = Kind.CLAIMED;
  List<Variant> checked = List.of();
  boolean takesLong;

  /** The changes that the paper's text rules out for this claim, each with the reason. */
  Map<Variant, String> ruledOut = Map.of();

  /** The name of the scheme that should fail this claim's test, or empty. */
  String baseline = "";

  @Nullable Reading onBaseline;

  /** Under the paper's best joint set-up, on the seeds that chose it and on fresh ones. */
  List<Reading> joint = List.of();

  /** Whether a measure that fails leaves the claim unmeasured, and is no error. */
  boolean mayFail;

  /** The default first; empty until that is measured. */
  List<Reading> readings = List.of();

  /** Whether the readings cover every variant that can change the claim. */
  boolean complete;

  Claim(String text, Bound bound, @Nullable Function<Setup, Interval> measure) {
    this.text = text;
    this.bound = bound;
    this.measure = measure;
  }

  static Claim given(String text, Bound bound, Interval measured) {
    return new Claim(text, bound, null)
        .with(List.of(new Reading(Variant.DEFAULT, measured, "", List.of())), true);
  }

  static Claim attempted(String text, Bound bound, Supplier<Interval> measure) {
    return new Claim(text, bound, setup -> measure.get()).copy(claim -> claim.mayFail = true);
  }

  Claim with(List<Reading> found, boolean all) {
    return copy(
        claim -> {
          claim.readings = List.copyOf(found);
          claim.complete = all;
          claim.joint = List.of();
        });
  }

  Claim copy(Consumer<Claim> change) {
    try {
      Claim copy = (Claim) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** This statement with all that was measured of another. */
  Claim measuredAs(Claim other) {
    Claim claim = with(other.readings, other.complete);
    claim.onBaseline = other.onBaseline;
    claim.joint = other.joint;
    return claim;
  }

  void ruleOut(Variant variant, String reason) {
    ruledOut = new LinkedHashMap<>(ruledOut);
    ruledOut.put(variant, reason);
  }

  void testOn(String name) {
    requireFunction();
    baseline = name;
    readings = List.of();
    complete = false;
  }

  void checkUnder(Variant variant) {
    requireFunction();
    checked = Stream.concat(checked.stream(), Stream.of(variant)).toList();
  }

  private void requireFunction() {
    if (measure == null) {
      throw new IllegalStateException(
          "\"" + text + "\" cannot be measured again. State it as a function of the set-up.");
    }
  }

  /** Refuses a tolerance in points for a share, under which any share would hold. */
  void requireToleranceInUnit() {
    double published = Math.abs(Double.isFinite(bound.min()) ? bound.min() : bound.max());
    if (published > 0 && published < 1 && bound.tolerance() >= 1) {
      throw new IllegalArgumentException(
          "The tolerance of \""
              + text
              + "\" is larger than its published value. It is in the value's own unit, so 2 points of a share are 0.02."
              + " If you mean so wide a range, move the bound and give a tolerance of 0.");
    }
  }

  /** A note if a share seems to be set against a percentage. */
  Optional<String> doubtOfUnit() {
    double published = Math.abs(Double.isFinite(bound.min()) ? bound.min() : bound.max());
    double measured = Math.abs(byDefault().measured().mean());
    double larger = Math.max(published, measured);
    double smaller = Math.min(published, measured);
    boolean mixed = smaller > 0 && smaller < 1 && larger >= 5 && larger <= 100;
    return mixed
        ? Optional.of(
            "The published and measured values of \""
                + text
                + "\" are far apart. Check that one is not a percentage and the other a share.")
        : Optional.empty();
  }

  Reading byDefault() {
    return readings.get(0);
  }

  String verdict(Reading reading) {
    if (reading.skipped().isEmpty()) {
      return bound.verdict(reading.measured());
    }
    return reading.variant().equals(Variant.DEFAULT) ? NOT_MEASURED : SKIPPED;
  }

  /** Why the text rules this set-up out, or empty. */
  String objection(Variant variant) {
    return ruledOut.entrySet().stream()
        .filter(rule -> rule.getKey().agreesWith(variant, rule.getKey().changes().keySet()))
        .map(Map.Entry::getValue)
        .sorted()
        .collect(Collectors.joining("; "));
  }

  /** The readings that have a say in the overall verdict. */
  List<Reading> counted() {
    return readings.stream()
        .filter(reading -> reading.skipped().isEmpty() && objection(reading.variant()).isEmpty())
        .toList();
  }

  String baselineVerdict() {
    if (onBaseline == null) {
      return "";
    }
    String verdict = verdict(onBaseline);
    return baseline
        + (verdict.equals(Bound.HOLDS)
            ? " passes too"
            : verdict.equals(Bound.FAILS) ? " fails it" : " is inconclusive");
  }

  String overall() {
    if (!complete) {
      return UNKNOWN;
    }
    boolean turns = !where(Bound.HOLDS).isEmpty() && !where(Bound.FAILS).isEmpty();
    return turns ? DEPENDS : verdict(byDefault());
  }

  /**
   * The choices of the variants that decide against the default, or that decide at all where it
   * does not. A combination counts only if no part of it gives the same verdict.
   */
  String dependsOn() {
    if (!overall().equals(DEPENDS)) {
      return "";
    }
    List<Variant> turning = new ArrayList<>();
    for (String verdict : List.of(Bound.HOLDS, Bound.FAILS)) {
      List<Variant> alike = verdict.equals(verdict(byDefault())) ? List.of() : where(verdict);
      alike.stream()
          .filter(variant -> alike.stream().noneMatch(part -> part.isPartOf(variant)))
          .forEach(turning::add);
    }
    return readings.stream()
        .map(Reading::variant)
        .filter(turning::contains)
        .map(variant -> String.join(" + ", variant.changes().keySet()))
        .distinct()
        .collect(Collectors.joining("; "));
  }

  List<Variant> where(String verdict) {
    return counted().stream()
        .filter(reading -> verdict(reading).equals(verdict))
        .map(Reading::variant)
        .toList();
  }
}
