package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.Validate;
import org.overlaylab.experiment.internal.Partition;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The result of an {@link Arena}. A budget is in control messages a peer, and each scheme fields
 * its setting of least {@code charged_stretch} within it, which is the stretch with a charge for
 * each lost lookup. A setting that gains by other means is barred.
 */
public final class Standings {
  static final List<String> PLAIN = List.of("Chord", "Kademlia");
  static final String COST = "messages_a_peer";
  static final String SCORE = "charged_stretch";
  private static final double USUAL_EXTRA = 200;

  /**
   * A setting's rows at a budget, one for each seed, and what keeps it from winning, if anything.
   */
  private record Fielded(Table rows, String bar) {
    String scheme() {
      return rows.getString(0, "scheme");
    }

    double stretch() {
      return mean(rows, SCORE);
    }
  }

  private final Table runs;

  private Standings(Table runs) {
    this.runs = runs;
  }

  /** The standings of a {@link #table} that was kept. */
  public static Standings of(Table runs) {
    return new Standings(runs.copy());
  }

  /** A row for each setting and seed, and under churn for each period of repair. */
  public Table table() {
    return runs.copy();
  }

  /**
   * The budget at which it is shown: 200 messages a peer more than plain Chord sends on average.
   */
  public double budget() {
    return Math.round(mean(only(runs, "scheme", PLAIN.get(0)), COST)) + USUAL_EXTRA;
  }

  /**
   * A row for each scheme, best first. {@code ratio} is its stretch over the first one's, seed by
   * seed. The {@code verdict} is "winner", "tied" if that ratio's interval reaches 1, "behind", or
   * why the scheme cannot win.
   */
  public Table at(double budget) {
    List<Fielded> field = field(budget);
    Fielded first = field.get(0);
    List<Interval> ratios = field.stream().map(one -> ratio(one, first)).toList();
    List<String> verdicts = new ArrayList<>();
    for (int i = 0; i < field.size(); i++) {
      String bar = field.get(i).bar();
      verdicts.add(!bar.isEmpty() ? bar : i > 0 && ratios.get(i).low() > 1 ? "behind" : "tied");
    }
    if (verdicts.lastIndexOf("tied") == 0) {
      verdicts.set(0, "winner");
    }
    Table table =
        Table.create(
            "At " + Factor.label(budget) + " control messages a peer",
            StringColumn.create("scheme", field.stream().map(Fielded::scheme)),
            StringColumn.create("verdict", verdicts));
    addIntervals(
        table, SCORE, field.stream().map(one -> Stats.of(one.rows()).by().mean(SCORE)).toList());
    addIntervals(table, "ratio", ratios);
    for (String metric : List.of(COST, "success", "entries", "key_load")) {
      table.addColumns(
          DoubleColumn.create(metric, field.stream().mapToDouble(one -> mean(one.rows(), metric))));
    }
    table.addColumns(
        StringColumn.create(
            "setting", field.stream().map(one -> one.rows().getString(0, "setting"))));
    return stamped(table, JavaSource.call("at", budget));
  }

  /** The scheme that wins at a budget, or all that are tied; none if nothing fits the budget. */
  public List<String> winners(double budget) {
    Table table = at(budget);
    return table
        .stringColumn("scheme")
        .where(table.stringColumn("verdict").isIn("winner", "tied"))
        .asList();
  }

  /**
   * A scheme's stretch over that of the best other one, seed by seed; refused if either is barred.
   */
  public Interval ratio(String scheme, double budget) {
    List<Fielded> field = field(budget).stream().filter(one -> one.bar().isEmpty()).toList();
    int own = field.stream().map(Fielded::scheme).toList().indexOf(scheme);
    Validate.isTrue(
        own >= 0 && field.size() > 1,
        "\"%s\" and a rival are not both in the running at %s messages a peer. See at(budget).",
        scheme,
        budget);
    return ratio(field.get(own), field.get(own == 0 ? 1 : 0));
  }

  private static Interval ratio(Fielded one, Fielded base) {
    Table pairs = one.rows().selectColumns("scheme", "seed", SCORE).copy();
    return one.equals(base)
        ? Interval.exact(1)
        : Stats.of(pairs.append(base.rows().selectColumns("scheme", "seed", SCORE)))
            .ratioTo("scheme", base.scheme())
            .where("scheme", one.scheme())
            .mean(SCORE);
  }

  /**
   * Each scheme's curve: the means of its runs that are not barred and that no cheaper one betters.
   */
  public Table curves() {
    Table open = runs.emptyCopy();
    parts(runs, "setting").stream().filter(rows -> bar(rows).isEmpty()).forEach(open::append);
    Table means = Stats.of(open).summary(SCORE, COST);
    Table curves = means.emptyCopy();
    for (Table scheme : parts(means, "scheme")) {
      Table points = scheme.sortAscendingOn(COST, SCORE);
      DoubleColumn stretch = points.doubleColumn(SCORE);
      DoubleColumn least = stretch.cumMin();
      curves.append(points.where(stretch.isEqualTo(least)));
    }
    return stamped(curves.setName("The curves"), ".curves()");
  }

  /** Each scheme's best setting, with those in the running first. */
  private List<Fielded> field(double budget) {
    Validate.isTrue(budget >= 0, "A budget must be at least 0, but was %s.", budget);
    Set<String> seen = new HashSet<>();
    return parts(runs, "setting").stream()
        .map(rows -> fielded(rows, budget))
        .sorted(
            Comparator.comparing((Fielded one) -> !one.bar().isEmpty())
                .thenComparingDouble(Fielded::stretch))
        .filter(one -> seen.add(one.scheme()))
        .toList();
  }

  /** Under churn, a setting is read between the two periods of repair that enclose the budget. */
  private Fielded fielded(Table all, double budget) {
    Table rows = all;
    if (all.containsColumn("repair_s")) {
      Table byPeriod = all.sortDescendingOn("repair_s");
      List<Table> periods = parts(byPeriod, "repair_s");
      rows = periods.get(0);
      double spent = Math.min(budget, periods.get(periods.size() - 1).numberColumn(COST).min());
      if (spent > rows.numberColumn(COST).max()) {
        rows = new Curves(byPeriod, List.of("setting")).at(byPeriod.numberColumn(COST), spent);
      }
    }
    return new Fielded(rows, mean(rows, COST) > budget * (1 + 1e-9) ? "over budget" : bar(all));
  }

  /** The limits come from the worse of the two plain overlays, under the same conditions. */
  private String bar(Table setting) {
    List<Table> plain = PLAIN.stream().map(scheme -> only(runs, "scheme", scheme)).toList();
    if (setting.getString(0, "setting").contains("oracle(")) {
      return "oracle";
    } else if (plain.stream()
        .noneMatch(rows -> 1 - mean(setting, "success") <= 3 * (1 - mean(rows, "success")))) {
      return "loses lookups";
    } else if (plain.stream()
        .allMatch(rows -> mean(setting, "entries") > 1.2 * mean(rows, "entries"))) {
      return "larger tables";
    }
    return plain.stream()
            .allMatch(rows -> mean(setting, "lookup_messages") > 2 * mean(rows, "lookup_messages"))
        ? "costlier lookups"
        : "";
  }

  private static double mean(Table rows, String metric) {
    return rows.numberColumn(metric).mean();
  }

  private static Table only(Table rows, String column, String level) {
    return rows.where(rows.stringColumn(column).isEqualTo(level));
  }

  private static List<Table> parts(Table rows, String column) {
    return Partition.of(rows, Partition.allRows(rows), List.of(column)).groups().stream()
        .map(group -> rows.rows(group.stream().mapToInt(row -> row).toArray()))
        .toList();
  }

  private static void addIntervals(Table table, String name, List<Interval> values) {
    table.addColumns(
        DoubleColumn.create(name, values.stream().mapToDouble(Interval::mean)),
        DoubleColumn.create(name + "_low", values.stream().mapToDouble(Interval::low)),
        DoubleColumn.create(name + "_high", values.stream().mapToDouble(Interval::high)));
  }

  private Table stamped(Table table, String call) {
    Provenance origin = Provenance.of(runs);
    return origin
        .madeBy("Standings.of(" + origin.java() + ")" + call)
        .varying(Provenance.Rows.OTHER, List.of("scheme"))
        .measuring(table)
        .stamp(table);
  }

  /** The table at the usual {@link #budget}. */
  @Override
  public String toString() {
    return at(budget()).printAll();
  }
}
