package org.overlaylab.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.overlaylab.experiment.Claim.Kind;
import org.overlaylab.experiment.Claim.Reading;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Measured claims as tables. */
final class ClaimTables {
  private record Row(Claim claim, Reading reading) {
    Reading fresh() {
      return claim.joint.get(1);
    }
  }

  private final String paper;
  private final List<Row> rows;

  private ClaimTables(String paper, List<Row> rows) {
    this.paper = paper;
    this.rows = rows;
  }

  static Table verdicts(Study study, boolean asides) {
    ClaimTables of =
        new ClaimTables(
            study.paper,
            study.claims.stream()
                .filter(claim -> (claim.kind != Kind.CLAIMED) == asides)
                .map(claim -> new Row(claim, claim.byDefault()))
                .toList());
    Table table =
        of.measurements()
            .addColumns(
                of.text("overall", row -> row.claim.overall()),
                of.text("depends_on", row -> row.claim.dependsOn()),
                of.text("where", row -> row.claim.where),
                of.count("holds_in", claim -> claim.where(Bound.HOLDS)),
                of.count("setups", Claim::counted),
                of.text("baseline", row -> row.claim.baselineVerdict()));
    return asides ? table.addColumns(of.text("kind", row -> row.claim.kind.label())) : table;
  }

  static Table variants(Study study) {
    ClaimTables of =
        new ClaimTables(
            study.paper,
            study.claims.stream()
                .flatMap(claim -> claim.readings.stream().map(reading -> new Row(claim, reading)))
                .toList());
    return of.measurements()
        .insertColumn(2, of.text("variant", row -> row.reading.variant().toString()))
        .addColumns(
            IntColumn.create("n", of.rows.stream().mapToInt(row -> row.reading.measured().n())),
            of.numbers("published_min", row -> finiteOrNaN(row.claim.bound.min())),
            of.numbers("published_max", row -> finiteOrNaN(row.claim.bound.max())),
            of.numbers("tolerance", row -> row.claim.bound.tolerance()),
            of.text("kind", row -> row.claim.kind.label()),
            of.text("note", row -> row.reading.skipped() + String.join(" ", row.reading.notes())),
            of.text("ruled_out", row -> row.claim.objection(row.reading.variant())));
  }

  static Table joint(Study study) {
    ClaimTables of =
        new ClaimTables(
            study.paper,
            study.claims.stream()
                .filter(claim -> claim.kind == Kind.CLAIMED && !claim.joint.isEmpty())
                .map(claim -> new Row(claim, claim.joint.get(0)))
                .toList());
    return of.measurements()
        .insertColumn(2, of.text("variant", row -> row.reading.variant().toString()))
        .addColumns(
            of.numbers("fresh", row -> row.fresh().measured().mean()),
            of.numbers("fresh_low", row -> row.fresh().measured().low()),
            of.numbers("fresh_high", row -> row.fresh().measured().high()),
            of.text("fresh_verdict", row -> row.claim.verdict(row.fresh())));
  }

  static String text(Study study) {
    StringBuilder text = new StringBuilder("Claims of " + study.paper);
    for (Claim claim : study.claims) {
      boolean measured = !claim.readings.isEmpty();
      text.append("\n  ").append(measured ? claim.overall() : "not measured yet");
      text.append(claim.dependsOn().isEmpty() ? "" : " on " + claim.dependsOn());
      if (claim.complete && claim.counted().size() > 1) {
        int holding = claim.where(Bound.HOLDS).size();
        text.append(" (holds in " + holding + " of " + claim.counted().size() + ")");
      }
      text.append(claim.kind == Kind.CLAIMED ? "" : " (" + claim.kind.label() + ")");
      text.append(": ").append(claim.text);
      text.append("\n    published ").append(claim.bound.text());
      if (measured) {
        Reading reading = claim.byDefault();
        text.append("; ");
        text.append(
            reading.skipped().isEmpty() ? "measured " + reading.measured() : reading.skipped());
      }
      if (measured && !claim.overall().equals(claim.verdict(claim.byDefault()))) {
        text.append("; by default: ").append(claim.verdict(claim.byDefault()));
      }
      text.append(claim.onBaseline == null ? "" : "; " + claim.baselineVerdict());
    }
    return text.toString();
  }

  private Table measurements() {
    Provenance origin =
        Provenance.of("Claims" + JavaSource.call("of", paper))
            .blocked("it comes from the functions of claims");
    return origin.stamp(
        Table.create(
            "Claims of " + paper,
            text("paper", row -> paper),
            text("claim", row -> row.claim.text),
            text("published", row -> row.claim.bound.text()),
            numbers("measured", row -> row.reading.measured().mean()),
            numbers("low", row -> row.reading.measured().low()),
            numbers("high", row -> row.reading.measured().high()),
            text("verdict", row -> row.claim.verdict(row.reading))));
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Missing where the variants have not been measured. */
  private IntColumn count(String name, Function<Claim, List<?>> setups) {
    IntColumn counts = IntColumn.create(name);
    rows.forEach(
        row ->
            counts.append(
                row.claim.complete ? Integer.valueOf(setups.apply(row.claim).size()) : null));
    return counts;
  }

  private StringColumn text(String name, Function<Row, String> field) {
    return StringColumn.create(name, rows.stream().map(field));
  }

  private DoubleColumn numbers(String name, ToDoubleFunction<Row> field) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(field));
  }
}
