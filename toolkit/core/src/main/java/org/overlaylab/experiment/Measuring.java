package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claim.Kind;
import org.overlaylab.experiment.Claim.Reading;
import org.overlaylab.experiment.Study.Kept;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Progress;
import tech.tablesaw.api.Table;

/** Measures one claim under variants, leaving out those that it cannot tell from an earlier one. */
final class Measuring {
  private final Study study;
  private final Claim claim;
  private final List<Reading> readings = new ArrayList<>();
  private final Map<Variant, Set<String>> choicesRead = new LinkedHashMap<>();

  private Measuring(Study study, Claim claim) {
    this.study = study;
    this.claim = claim;
  }

  /** The study with each claim measured under the default, if it was not. */
  static Study defaults(Study study) {
    return defaults(study, claim -> true);
  }

  /** The same for some of the claims. */
  static Study defaults(Study study, Predicate<Claim> chosen) {
    List<Claim> claims = new ArrayList<>();
    for (Claim claim : study.claims) {
      boolean due = claim.readings.isEmpty() && chosen.test(claim);
      claims.add(due ? new Measuring(study, claim).byDefault() : claim);
    }
    sayNotes(claims.stream().filter(claim -> !study.claims.contains(claim)));
    return study.copy(copy -> copy.claims = List.copyOf(claims));
  }

  private Claim byDefault() {
    measure(Variant.DEFAULT);
    return result(study.choices.variants().stream().noneMatch(this::needs));
  }

  /** The study with every variant measured and every table made. */
  static Study everything(Study study) {
    List<Measuring> all = study.claims.stream().map(claim -> new Measuring(study, claim)).toList();
    List<Variant> variants = all.isEmpty() ? List.of() : study.choices.variants();
    List<Kept> kept = new ArrayList<>();
    List<Claim> claims;
    String label = "Variants of " + study.paper;
    try (Progress progress = new Progress(label, variants.size() + 1L + study.kept.size())) {
      // Variant by variant, since the claims of one variant share runs and networks.
      for (Variant variant : variants) {
        all.stream().filter(one -> one.needs(variant)).forEach(one -> one.measure(variant));
        progress.advance(1);
      }
      Variant best = best(variants, all);
      claims = all.stream().map(one -> one.confirmed(best)).toList();
      progress.advance(1);
      for (Kept table : study.kept) {
        Setup setup = study.setup(table.atJoint() ? best.with(Setup.FIRST_SEED) : Variant.DEFAULT);
        var maker = table.maker();
        kept.add(maker == null ? table : table(setup, table, maker));
        progress.advance(1);
      }
    }
    sayNotes(claims.stream());
    noteUnread(study, all);
    return study.copy(
        copy -> {
          copy.claims = claims;
          copy.kept = List.copyOf(kept);
        });
  }

  /** The set-up in which most of the paper's claims hold, then fewest fail, then least changes. */
  private static Variant best(List<Variant> variants, List<Measuring> all) {
    List<Measuring> papers = all.stream().filter(one -> one.claim.kind == Kind.CLAIMED).toList();
    ToLongBiFunction<Variant, String> count =
        (variant, verdict) ->
            papers.stream()
                .filter(one -> one.claim.verdict(one.at(variant)).equals(verdict))
                .count();
    return variants.stream()
        .filter(variant -> papers.stream().allMatch(one -> one.claim.objection(variant).isEmpty()))
        .min(
            Comparator.<Variant>comparingLong(variant -> -count.applyAsLong(variant, Bound.HOLDS))
                .thenComparingLong(variant -> count.applyAsLong(variant, Bound.FAILS))
                .thenComparingInt(variant -> variant.changes().size()))
        .orElse(Variant.DEFAULT);
  }

  private Claim confirmed(Variant best) {
    Claim whole = claim.measure == null ? claim : result(true);
    if (claim.measure == null && claim.readings.size() > 1) {
      return claim;
    }
    Reading found = at(best).under(best);
    Reading fresh =
        claim.kind == Kind.CLAIMED && needs(best.with(Setup.FIRST_SEED))
            ? one(study, claim, best.with(Setup.FIRST_SEED)).under(best)
            : found.measured().low() == found.measured().high()
                ? found
                : Reading.skipped(best, "Its seeds do not come from s.seeds(count).");
    return whole.copy(copy -> copy.joint = List.of(found, fresh));
  }

  /** The reading that stands for a set-up, since the claim cannot tell the two apart. */
  private Reading at(Variant variant) {
    return twin(variant).orElseGet(claim::byDefault);
  }

  private Optional<Reading> twin(Variant variant) {
    return readings.stream()
        .filter(
            done ->
                done.variant()
                    .agreesWith(variant, choicesRead.getOrDefault(done.variant(), Set.of())))
        .findFirst();
  }

  /** The claim's value under one variant. */
  static Reading one(Study study, Claim claim, Variant variant) {
    Measuring measuring = new Measuring(study, claim);
    measuring.measure(variant);
    return measuring.readings.get(0);
  }

  /** The kept table with the rows that a function gives, or with none if that is skipped. */
  static Kept table(Setup setup, Kept kept, Function<Setup, Table> maker) {
    try {
      return kept.made(maker.apply(setup), "");
    } catch (RuntimeException e) {
      String reason = Setup.Skipped.behind(e).orElseThrow(() -> e);
      Notes.say("Skipped the table \"" + kept.name() + "\": " + reason);
      return kept.made(Table.create(kept.name()), reason);
    }
  }

  /** Claims share runs, so each note is said once, at the end. */
  private static void sayNotes(Stream<Claim> claims) {
    List<Claim> measured = claims.toList();
    List<String> notes = new ArrayList<>();
    measured.stream()
        .filter(claim -> claim.measure != null)
        .forEach(claim -> claim.doubtOfUnit().ifPresent(notes::add));
    for (Reading reading : measured.stream().flatMap(claim -> claim.readings.stream()).toList()) {
      notes.addAll(reading.notes());
      if (!reading.skipped().isEmpty() && !reading.variant().equals(Variant.DEFAULT)) {
        notes.add("Skipped " + reading.variant() + ": " + reading.skipped());
      }
    }
    Notes.distinct(notes).forEach(Notes::say);
  }

  private static void noteUnread(Study study, List<Measuring> all) {
    Set<String> read = new HashSet<>();
    all.forEach(one -> one.choicesRead.values().forEach(read::addAll));
    boolean ran = all.stream().anyMatch(one -> one.claim.measure != null);
    for (String choice : study.choices.labels().keySet()) {
      if (ran && !read.contains(choice)) {
        Notes.say(
            "No claim reads \"" + choice + "\" from its set-up, so its variants did not run.");
      }
    }
  }

  private boolean needs(Variant variant) {
    return claim.measure != null && twin(variant).isEmpty();
  }

  private Claim result(boolean complete) {
    Claim measured = claim.with(readings, complete);
    if (!claim.baseline.isEmpty()) {
      Variant swapped = Variant.DEFAULT.with(Setup.BASELINE);
      if (!needs(swapped)) {
        throw new IllegalStateException(
            "\"%s\" names the baseline %s, but its function never asks s.isBaseline()."
                .formatted(claim.text, claim.baseline));
      }
      measured.onBaseline = one(study, claim, swapped).under(Variant.DEFAULT);
    }
    return measured;
  }

  private void measure(Variant variant) {
    Cancellation.check();
    Setup setup = study.setup(variant);
    try {
      List<String> notes = new ArrayList<>();
      Interval measured =
          Notes.collecting(notes, () -> Objects.requireNonNull(claim.measure).apply(setup));
      Objects.requireNonNull(measured, "Its function returned null instead of an Interval.");
      readings.add(
          claim.mayFail && Double.isNaN(measured.mean())
              ? Reading.skipped(variant, "The runs give no number for it.")
              : new Reading(variant, measured, "", Notes.distinct(notes)));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      Optional<String> reason = Setup.Skipped.behind(e);
      if (claim.mayFail) {
        reason = Optional.of(Objects.toString(e.getMessage(), "")).filter(text -> !text.isEmpty());
      } else if (reason.isEmpty() || variant.equals(Variant.DEFAULT)) {
        throw new IllegalStateException(
            "\"%s\" could not be measured (%s): %s".formatted(claim.text, variant, e.getMessage()),
            e);
      }
      readings.add(Reading.skipped(variant, reason.orElseGet(e::toString)));
    }
    choicesRead.put(variant, setup.choicesRead());
  }
}
