package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.Table;

/**
 * A paper's claims, each set against a measurement. Each chained call returns a new value.
 *
 * <pre>{@code
 * Claims.of("ddl").choice("routing", Routing.HOP_COUNT, Routing.LEAST_DELAY)
 *     .atLeast("R at overlap 0.8", 9, s -> runs(s).mean("link_gain"), 0.5).at("Fig. 4")
 *     .run();
 * }</pre>
 *
 * <p>A claim accepts a range of values: the published ones, widened by a tolerance in the same
 * unit. It {@code holds} if the whole measured interval is in that range, {@code fails} if none of
 * it is, and is otherwise {@code inconclusive}. A measurement given as a plain number is taken as
 * exact, so give one only where no seed could change it. One given as a function of a {@link Setup}
 * is made under each variant; if it holds under one and fails under another, it {@code depends}.
 */
public final class Claims {
  private final Study study;

  private Claims(Study study) {
    this.study = study;
  }

  /** No claims yet, of the paper with this short name. */
  public static Claims of(String paper) {
    return new Claims(new Study(paper));
  }

  /** The measured claims that {@link #save} wrote. */
  public static Claims read(Path file) {
    return new Claims(StudyJson.read(VariantsFile.read(file)));
  }

  /** Something that the paper leaves open. Add its levels with {@link #level}, default first. */
  public Claims choice(String name) {
    return new Claims(study.with(study.choices.with(new Factor(name, List.of(), true))));
  }

  /** A choice among values that are labelled as they print. The first is the default. */
  public Claims choice(String name, List<?> levels) {
    return new Claims(study.with(study.choices.with(Factor.of(name, levels))));
  }

  /** The same for numbers, names or constants of an enum, or an array of them. */
  public Claims choice(String name, Object... levels) {
    return choice(name, Choices.spread(levels));
  }

  /** One more level of the last choice. */
  public Claims level(String label, Object value) {
    return new Claims(study.with(study.choices.withLevel(label, value)));
  }

  /** A variant that changes several choices: pairs of a choice and a level's label or value. */
  public Claims combination(Object... pairs) {
    return new Claims(study.with(study.choices.with(List.of(study.choices.variant(pairs)))));
  }

  /** A variant for every combination of these choices' levels. */
  public Claims crossing(String... choices) {
    return new Claims(study.with(study.choices.with(study.choices.crossing(choices))));
  }

  /** Keeps the runs of sweeps that use {@link Setup#store} here, so that {@link #run} resumes. */
  public Claims store(Path folder) {
    return new Claims(study.copy(copy -> copy.store = folder));
  }

  /** The same, with the folder as text. */
  public Claims store(String folder) {
    return store(Path.of(folder));
  }

  /** The default set-up, for figures that share their runs with the claims. */
  public Setup defaults() {
    return study.setup(Variant.DEFAULT);
  }

  /** Claims that the value is at least {@code published - tolerance}. */
  public Claims atLeast(String claim, double published, Interval measured, double tolerance) {
    return add(Claim.given(claim, Bound.from(published, tolerance, false), measured));
  }

  /** The same for an exact measurement. */
  public Claims atLeast(String claim, double published, double measured, double tolerance) {
    return atLeast(claim, published, Interval.exact(measured), tolerance);
  }

  /** The same for a measurement under any set-up. */
  public Claims atLeast(
      String claim, double published, Function<Setup, Interval> measure, double tolerance) {
    return add(new Claim(claim, Bound.from(published, tolerance, false), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims atLeast(
      String claim, double published, Supplier<Interval> measure, double tolerance) {
    return add(Claim.attempted(claim, Bound.from(published, tolerance, false), measure));
  }

  /** Claims that the value is at most {@code published + tolerance}. */
  public Claims atMost(String claim, double published, Interval measured, double tolerance) {
    return add(Claim.given(claim, Bound.upTo(published, tolerance, false), measured));
  }

  /** The same for an exact measurement. */
  public Claims atMost(String claim, double published, double measured, double tolerance) {
    return atMost(claim, published, Interval.exact(measured), tolerance);
  }

  /** The same for a measurement under any set-up. */
  public Claims atMost(
      String claim, double published, Function<Setup, Interval> measure, double tolerance) {
    return add(new Claim(claim, Bound.upTo(published, tolerance, false), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims atMost(
      String claim, double published, Supplier<Interval> measure, double tolerance) {
    return add(Claim.attempted(claim, Bound.upTo(published, tolerance, false), measure));
  }

  /** Claims that the value is within {@code tolerance} of {@code published}. */
  public Claims about(String claim, double published, Interval measured, double tolerance) {
    return add(Claim.given(claim, Bound.between(published, published, tolerance), measured));
  }

  /** The same for an exact measurement. */
  public Claims about(String claim, double published, double measured, double tolerance) {
    return about(claim, published, Interval.exact(measured), tolerance);
  }

  /** The same for a measurement under any set-up. */
  public Claims about(
      String claim, double published, Function<Setup, Interval> measure, double tolerance) {
    return add(new Claim(claim, Bound.between(published, published, tolerance), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims about(
      String claim, double published, Supplier<Interval> measure, double tolerance) {
    return add(Claim.attempted(claim, Bound.between(published, published, tolerance), measure));
  }

  /** Claims that the value is from {@code min - tolerance} to {@code max + tolerance}. */
  public Claims between(String claim, double min, double max, Interval measured, double tolerance) {
    return add(Claim.given(claim, Bound.between(min, max, tolerance), measured));
  }

  /** The same for an exact measurement. */
  public Claims between(String claim, double min, double max, double measured, double tolerance) {
    return between(claim, min, max, Interval.exact(measured), tolerance);
  }

  /** The same for a measurement under any set-up. */
  public Claims between(
      String claim, double min, double max, Function<Setup, Interval> measure, double tolerance) {
    return add(new Claim(claim, Bound.between(min, max, tolerance), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims between(
      String claim, double min, double max, Supplier<Interval> measure, double tolerance) {
    return add(Claim.attempted(claim, Bound.between(min, max, tolerance), measure));
  }

  /** Claims that the value is strictly above a bound, as a rising slope is above 0. */
  public Claims above(String claim, double bound, Interval measured) {
    return add(Claim.given(claim, Bound.from(bound, 0, true), measured));
  }

  /** The same for an exact measurement. */
  public Claims above(String claim, double bound, double measured) {
    return above(claim, bound, Interval.exact(measured));
  }

  /** The same for a measurement under any set-up. */
  public Claims above(String claim, double bound, Function<Setup, Interval> measure) {
    return add(new Claim(claim, Bound.from(bound, 0, true), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims above(String claim, double bound, Supplier<Interval> measure) {
    return add(Claim.attempted(claim, Bound.from(bound, 0, true), measure));
  }

  /** Claims that the value is strictly below a bound, as a winner's latency ratio is below 1. */
  public Claims below(String claim, double bound, Interval measured) {
    return add(Claim.given(claim, Bound.upTo(bound, 0, true), measured));
  }

  /** The same for an exact measurement. */
  public Claims below(String claim, double bound, double measured) {
    return below(claim, bound, Interval.exact(measured));
  }

  /** The same for a measurement under any set-up. */
  public Claims below(String claim, double bound, Function<Setup, Interval> measure) {
    return add(new Claim(claim, Bound.upTo(bound, 0, true), measure));
  }

  /** The same for a measurement that may fail, which leaves the claim {@link #unmeasured}. */
  public Claims below(String claim, double bound, Supplier<Interval> measure) {
    return add(Claim.attempted(claim, Bound.upTo(bound, 0, true), measure));
  }

  /** Says where the paper makes the last claim, such as {@code "§4, Fig. 5"}. */
  public Claims at(String place) {
    return last("at", claim -> claim.where = place);
  }

  /** Moves the last claim to the {@link #asides}: the paper only quotes it from another. */
  public Claims quoted() {
    return last("quoted", claim -> claim.kind = Claim.Kind.QUOTED);
  }

  /** Moves the last claim to the {@link #asides}: it is ours, such as a control. */
  public Claims ours() {
    return last("ours", claim -> claim.kind = Claim.Kind.OURS);
  }

  /** Moves the last claim to the {@link #asides}: a formula or another claim gives its value. */
  public Claims derived() {
    return last("derived", claim -> claim.kind = Claim.Kind.DERIVED);
  }

  /**
   * Shows the last claim under the set-ups that have these levels, but lets them turn no verdict.
   *
   * @param reason the passage of the paper that rules them out
   * @param pairs a choice and one of its levels, or several such pairs
   */
  public Claims ruledOut(String reason, Object... pairs) {
    Variant variant = study.choices.ruledOut(reason, pairs);
    return last("ruledOut", claim -> claim.ruleOut(variant, reason));
  }

  /**
   * Runs the last claim's function once more, with {@link Setup#isBaseline} true. A test that the
   * baseline passes too says nothing for the paper's scheme, and the verdict then says so.
   */
  public Claims baseline(String name) {
    return last("baseline", claim -> claim.testOn(name));
  }

  /** Has {@link #check} measure the last claim under this variant; no pairs mean the default. */
  public Claims checkedUnder(Object... pairs) {
    return last("checkedUnder", claim -> claim.checkUnder(study.choices.variant(pairs)));
  }

  /** Has {@link #withVariantsFrom} take the last claim's default from the file too. */
  public Claims takesLong() {
    return last("takesLong", claim -> claim.takesLong = true);
  }

  /**
   * A table that takes long: {@link #run} makes it under the default, and {@link #save} keeps it.
   */
  public Claims keeping(String name, Function<Setup, Table> table) {
    return new Claims(study.with(new Study.Kept(name, table, null, false, null, "")));
  }

  /** The same, with a quick way to make some of its rows, which {@link #check} looks for in it. */
  public Claims keeping(String name, Function<Setup, Table> table, Function<Setup, Table> sample) {
    return new Claims(study.with(new Study.Kept(name, table, sample, false, null, "")));
  }

  /** The same under the {@link #joint} set-up and on its fresh seeds, for a figure drawn there. */
  public Claims keepingAtJoint(String name, Function<Setup, Table> table) {
    return new Claims(study.with(new Study.Kept(name, table, null, true, null, "")));
  }

  /** These claims measured under every variant that can change them, unless they already are. */
  public Claims run() {
    return new Claims(complete());
  }

  /** These claims measured under the default alone. Where variants matter, overall is unknown. */
  public Claims runDefault() {
    boolean done = study.claims.stream().noneMatch(claim -> claim.readings.isEmpty());
    return done ? this : new Claims(Measuring.defaults(study));
  }

  /**
   * Measures the default and takes the variants from a file that {@link #save} wrote. If the
   * claims, choices or default differ from the file's, it takes nothing and says so on standard
   * error.
   */
  public Claims withVariantsFrom(Path file) {
    Study quick = Measuring.defaults(study, claim -> !claim.takesLong);
    boolean settled = quick.claims.stream().allMatch(claim -> claim.complete);
    return new Claims(
        settled ? quick : Measuring.defaults(new Recorded(read(file).study, quick).merged(file)));
  }

  /** Measures a sample with every level again, and says how it differs from a saved file. */
  public List<String> check(Path file) {
    return new Recorded(read(file).study, study).check(file);
  }

  /**
   * Lets the {@link #check} of a saved file run one seed in place of all. It measures the sample in
   * full, and where that agrees, keeps the first seed's value in {@code samples/} beside the file.
   */
  public void saveSample(Path file) {
    new LevelSample(new Recorded(read(file).study, study), file).save();
  }

  /** Writes every measurement as JSON, after a {@link #run} if one is needed. */
  public void save(Path file) {
    VariantsFile.requireReplaceable(file);
    VariantsFile.write(file, StudyJson.write(complete()));
  }

  /** The paper's short name. */
  public String paper() {
    return study.paper;
  }

  /**
   * A row for each of the paper's claims: {@code paper, claim, published, measured, low, high,
   * verdict} under the default, which is measured if need be, then {@code overall, depends_on,
   * where, holds_in, setups, baseline}.
   */
  public Table table() {
    return ClaimTables.verdicts(Measuring.defaults(study), false);
  }

  /** The same for what is quoted, ours or derived, as the column {@code kind} tells. */
  public Table asides() {
    return ClaimTables.verdicts(Measuring.defaults(study), true);
  }

  /** Each claim whose verdict is {@code not measured}, with the reason. */
  public Map<String, String> unmeasured() {
    Map<String, String> reasons = new LinkedHashMap<>();
    Measuring.defaults(study).claims.forEach(c -> reasons.put(c.text, c.byDefault().skipped()));
    reasons.values().removeIf(String::isEmpty);
    return reasons;
  }

  /** A row for each claim and variant, after a {@link #run} if one is needed. */
  public Table variants() {
    return ClaimTables.variants(complete());
  }

  /**
   * The paper's claims under the set-up in which most of them hold, of those that were run and that
   * the text allows. The columns {@code fresh, fresh_low, fresh_high, fresh_verdict} repeat it on
   * {@linkplain Setup#seeds seeds} that had no part in that choice. A file of version 1 has no
   * rows.
   */
  public Table joint() {
    boolean due = study.claims.stream().anyMatch(c -> c.measure != null && c.joint.isEmpty());
    return ClaimTables.joint(due ? Measuring.everything(study) : complete());
  }

  /** A table that {@link #keeping} named, after a {@link #run} if one is needed. */
  public Table kept(String name) {
    Study.Kept table = (study.kept(name).table() == null ? complete() : study).kept(name);
    if (!table.skipped().isEmpty()) {
      Notes.say("The table \"" + name + "\" is empty, as it was skipped: " + table.skipped());
    }
    return table.rows().copy();
  }

  private Study complete() {
    return study.isComplete() ? study : Measuring.everything(study);
  }

  private Claims add(Claim claim) {
    claim.requireToleranceInUnit();
    if (claim.measure == null) {
      claim.doubtOfUnit().ifPresent(Notes::say);
    }
    return new Claims(study.with(claim));
  }

  private Claims last(String call, Consumer<Claim> change) {
    return new Claims(study.withLast(call, change));
  }

  /** Each claim with its verdict, then the published and measured values. It runs nothing. */
  @Override
  public String toString() {
    return ClaimTables.text(study);
  }
}
