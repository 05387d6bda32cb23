package org.overlaylab.notebook;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Interval;
import org.overlaylab.experiment.internal.Agreement;
import org.overlaylab.experiment.internal.Overall;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Measured claims, set narrowly enough to stand beside a figure.
 *
 * @param table as {@link Claims#table}
 * @param asides as {@link Claims#asides}
 * @param unmeasured as {@link Claims#unmeasured}
 */
record Verdicts(Table table, Table asides, Map<String, String> unmeasured) {
  /** A draft's claims. One seed or a small size would give unfair verdicts. */
  static final Verdicts WITHHELD = new Verdicts(Table.create(), Table.create(), Map.of());

  private static final String NOT_JUDGED = "not judged";
  private static final Map<String, String> COLOURS = Map.of("holds", "#1b7837", "fails", "#b2182b");

  /**
   * One claim's row.
   *
   * @param kind {@code quoted} or {@code ours}; empty for a paper's own claim
   * @param where the place in the paper, or empty
   * @param overall the verdict over all set-ups, with its count
   */
  record Line(
      String claim,
      String published,
      Interval measured,
      String verdict,
      String where,
      String kind,
      String overall) {
    private static Line of(Row row) {
      return new Line(
          row.getString("claim"),
          row.getString("published"),
          new Interval(row.getDouble("measured"), row.getDouble("low"), row.getDouble("high"), 0),
          row.getString("verdict"),
          row.getString("where"),
          row.columnNames().contains("kind") ? row.getString("kind") : "",
          row.getString("overall") + Overall.count(row));
    }

    boolean agreesWith(Line other) {
      return claim.equals(other.claim)
          && published.equals(other.published)
          && Agreement.of(measured, other.measured);
    }

    String value() {
      double low = measured.low();
      String range = " (" + Numbers.brief(low) + " to " + Numbers.brief(measured.high()) + ")";
      return Double.isNaN(measured.mean())
          ? "nothing"
          : Numbers.brief(measured.mean())
              + (low == measured.high() ? "" : Double.isNaN(low) ? " (no interval)" : range);
    }
  }

  static Verdicts of(Claims claims) {
    Claims measured = claims.runDefault();
    return new Verdicts(measured.table(), measured.asides(), measured.unmeasured());
  }

  /** These claims, and then the others. */
  Verdicts with(Verdicts others) {
    return with(others, List.of());
  }

  /** These claims, and then those of the others that have another text. */
  Verdicts withNew(Verdicts others) {
    return with(others, lines().stream().map(Line::claim).toList());
  }

  private Verdicts with(Verdicts others, List<String> known) {
    BinaryOperator<Table> join =
        (ours, theirs) ->
            ours.copy().append(theirs.where(theirs.stringColumn("claim").isNotIn(known)));
    return new Verdicts(
        join.apply(table, others.table), join.apply(asides, others.asides), Map.of());
  }

  Verdicts withoutOverall() {
    Verdicts copy = new Verdicts(table.copy(), asides.copy(), unmeasured);
    for (Table rows : List.of(copy.table, copy.asides)) {
      for (Row row : rows) {
        row.setString("overall", "unknown");
        List.of("holds_in", "setups").forEach(row::setMissing);
      }
    }
    return copy;
  }

  List<Line> lines() {
    return Stream.of(table, asides).flatMap(rows -> rows.stream().map(Line::of)).toList();
  }

  /** The paper's claims with all their columns, for a cell that shows nothing else. */
  String asTable() {
    return Html.table(table, Integer.MAX_VALUE)
        + Html.notes(
            unmeasured.entrySet().stream()
                .map(claim -> "\"" + claim.getKey() + "\" is not measured: " + claim.getValue())
                .toList());
  }

  /**
   * The claims as a panel shows them. A paper made its claim for the panel's start, so that claim
   * is judged only there, or where the moved controls have left its value as it was.
   *
   * @param atStart the claims at the start, if they are known
   */
  String html(Setting setting, Map<String, Object> start, List<Verdicts> atStart) {
    StringBuilder html =
        new StringBuilder("<div style=\"flex:1 1 18em;max-width:36em;line-height:1.35\">");
    if (table.columnCount() == 0) {
      return html + Html.note("The verdicts wait for the full run.") + "</div>";
    }
    Map<String, Line> before = new HashMap<>();
    atStart.forEach(known -> known.lines().forEach(line -> before.put(line.claim(), line)));
    Map<String, Object> madeFor = new LinkedHashMap<>(start);
    madeFor.keySet().retainAll(setting.read());
    boolean moved = !setting.covers(start);
    html.append(
        Html.note(madeFor.isEmpty() ? "Claims" : "Claims, at " + Setting.text(setting.used())));
    List<Line> recorded = recorded();
    for (Line line : lines()) {
      html.append("<div style=\"margin-top:0.6em\">")
          .append(html(line, before.get(line.claim()), moved ? Setting.text(madeFor) : ""))
          .append(
              recorded.stream()
                  .filter(line::agreesWith)
                  .findFirst()
                  .map(same -> Html.note("Over all set-ups: " + same.overall()))
                  .orElse(""))
          .append("</div>");
    }
    return html + "</div>";
  }

  /** The same paper's claims under all their variants, if those are on record. */
  private List<Line> recorded() {
    Table rows = table.isEmpty() ? asides : table;
    return rows.isEmpty() ? List.of() : StoredVariants.of(rows.getString(0, "paper")).lines();
  }

  /** The start is given as text if the controls have left it, and is otherwise empty. */
  private String html(Line line, @Nullable Line before, String start) {
    String source =
        String.join(", ", Stream.of(line.where(), line.kind()).filter(s -> !s.isEmpty()).toList());
    String claim = " " + Html.escape(line.claim() + (source.isEmpty() ? "" : " (" + source + ")"));
    String reason = unmeasured.get(line.claim());
    String values =
        Html.note(
            reason != null ? reason : "Measured " + line.value() + "; claimed " + line.published());
    if (start.isEmpty() || line.where().isEmpty()) {
      String was = before == null ? line.verdict() : before.verdict();
      String turn = was.equals(line.verdict()) ? "" : " <i>(at the start: " + was + ")</i>";
      return badge(line.verdict()) + turn + claim + values;
    } else if (line.equals(before)) {
      return badge(line.verdict())
          + claim
          + values
          + Html.note("The verdict is for " + start + ". The move has not changed this value.");
    }
    return badge(NOT_JUDGED)
        + claim
        + (reason == null ? values : "")
        + Html.note("The claim was made for " + start + ".");
  }

  private static String badge(String verdict) {
    return "<b style=\"color:#fff;border-radius:3px;padding:0 0.4em;white-space:nowrap;background:"
        + COLOURS.getOrDefault(verdict, "#666")
        + "\">"
        + Html.escape(verdict)
        + "</b>";
  }
}
