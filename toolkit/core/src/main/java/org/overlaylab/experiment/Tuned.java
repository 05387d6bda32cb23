package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Goal.Trial;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What a {@link Tuning} found. The search favours settings that were lucky on its seeds, so report
 * the winner's {@link #confirmation()}, not its trial.
 *
 * @param <T> what was tuned
 */
public final class Tuned<T extends Tunable<T>> {
  private final String description;
  private final List<Axis> axes;
  private final Goal goal;
  private final List<Trial<T>> trials;
  private final List<String> failures;
  private final Trial<T> leader;
  private final @Nullable Table confirmation;

  Tuned(
      String description,
      List<Axis> axes,
      Goal goal,
      List<Trial<T>> trials,
      List<String> failures,
      Function<T, Table> confirm) {
    this.description = description;
    this.axes = axes;
    this.goal = goal;
    this.trials = trials;
    this.failures = List.copyOf(failures);
    leader = Collections.min(trials, goal.ranking());
    confirmation = goal.allows(leader) ? confirm.apply(leader.setting()) : null;
  }

  /** Whether any trial met the limit. */
  public boolean found() {
    return confirmation != null;
  }

  /** Whether there is a winner and its whole interval on the fresh seeds is within the limit. */
  public boolean confirmed() {
    return found() && (!goal.hasLimit() || verdict().equals("holds"));
  }

  /**
   * The best setting that met the limit in the search.
   *
   * @throws IllegalStateException if none did
   */
  public T best() {
    if (!found()) {
      throw new IllegalStateException(noWinner());
    }
    return leader.setting();
  }

  /**
   * The winner's runs on the fresh seeds, as a sweep's table.
   *
   * @throws IllegalStateException if there is no winner
   */
  public Table confirmation() {
    if (confirmation == null) {
      throw new IllegalStateException(noWinner());
    }
    return confirmation.copy().setName("The best setting on fresh seeds");
  }

  /**
   * A row for each trial: its number, its parameters, the means of the two metrics, and its {@code
   * status}: {@code best}, {@code front}, {@code dominated}, {@code over limit}, {@code lossy} or
   * {@code failed}.
   */
  public Table trials() {
    return table("Trials", ".trials()", axes.stream().map(Axis::name).toList(), trials);
  }

  /**
   * The trials that no other beats in both metrics, within the limit or not, and that are not
   * lossy, by rising cost.
   */
  public Table front() {
    Comparator<Trial<T>> byCost = Comparator.comparingDouble(Trial::cost);
    List<Trial<T>> front = trials.stream().filter(this::onFront).sorted(byCost).toList();
    return table("Pareto front", ".front()", List.of(), front);
  }

  private boolean onFront(Trial<T> trial) {
    return trial.measured()
        && !trial.lossy()
        && trials.stream().noneMatch(other -> !other.lossy() && goal.dominates(other, trial));
  }

  private String status(Trial<T> trial) {
    if (!trial.measured()) {
      return "failed";
    } else if (trial.lossy()) {
      return "lossy";
    } else if (!goal.allows(trial)) {
      return "over limit";
    } else if (trial.equals(leader)) {
      return "best";
    }
    return onFront(trial) ? "front" : "dominated";
  }

  private Table table(String title, String call, List<String> factors, List<Trial<T>> rows) {
    Table table = Table.create(title);
    table.addColumns(IntColumn.create("trial", rows.stream().mapToInt(t -> trials.indexOf(t) + 1)));
    for (Axis axis : axes) {
      List<Object> values =
          rows.stream().<Object>map(t -> t.setting().get(axis.parameter())).toList();
      table.addColumns(
          axis.numeric()
              ? DoubleColumn.create(
                  axis.name(), values.stream().mapToDouble(v -> ((Number) v).doubleValue()))
              : StringColumn.create(axis.name(), values.stream().map(Object::toString)));
    }
    Table measured =
        Table.create(DoubleColumn.create(goal.metric(), rows.stream().mapToDouble(Trial::value)));
    if (!measured.containsColumn(goal.limited())) {
      measured.addColumns(
          DoubleColumn.create(goal.limited(), rows.stream().mapToDouble(Trial::cost)));
    }
    measured.addColumns(StringColumn.create("status", rows.stream().map(this::status)));
    Columns.addAll(table, measured, "measured_");
    return Provenance.of(description + call)
        .noting(lossNote().stream().toList())
        .blocked("it comes from the function of a tuning")
        .varying(Provenance.Rows.OTHER, factors)
        .measuring(table.columnNames())
        .stamp(table);
  }

  private Optional<String> lossNote() {
    long lossy = trials.stream().filter(trial -> trial.measured() && trial.lossy()).count();
    String note =
        "%s of %s trials were passed over for losing lookups or chunks. To admit them, call .allowLosing(share).";
    return lossy == 0 ? Optional.empty() : Optional.of(note.formatted(lossy, trials.size()));
  }

  private Interval fresh(String metric) {
    return Stats.of(confirmation()).mean(metric);
  }

  private String verdict() {
    return goal.verdict(fresh(goal.limited()));
  }

  private String noWinner() {
    if (!leader.measured()) {
      return "None of " + trials.size() + " trials gave a value on every seed.";
    } else if (leader.lossy()) {
      return "Each of %s trials loses more than is allowed. The best delivers %s: %s"
          .formatted(trials.size(), Numbers.brief(leader.delivered()), leader.setting());
    }
    return "None of %s trials has %s. The nearest has %s: %s"
        .formatted(
            trials.size(), goal.limitInWords(), Numbers.brief(leader.cost()), leader.setting());
  }

  private String line(String metric, double searched) {
    return "  %s: %s on fresh seeds; %s in the search"
        .formatted(metric, fresh(metric), Numbers.brief(searched));
  }

  /** The winner and its confirmation, or why there is none. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    if (found()) {
      lines.add("Best of " + trials.size() + " trials: " + leader.setting());
      lines.add(line(goal.metric(), leader.value()));
    } else {
      lines.add(noWinner());
    }
    if (found() && goal.hasLimit()) {
      lines.add(line(goal.limited(), leader.cost()));
      lines.add(
          switch (verdict()) {
            case "holds" -> "Confirmed: fresh seeds keep " + goal.limitInWords() + ".";
            case "fails" ->
                "Not confirmed: fresh seeds break the limit, " + goal.limitInWords() + ".";
            default ->
                "Not confirmed: fresh seeds may or may not keep "
                    + goal.limitInWords()
                    + ". Use more of them, or a tighter limit.";
          });
    }
    if (found() && leader.delivered() < 1) {
      String share = Numbers.brief(leader.delivered());
      lines.add(
          "It delivers " + share + " of its lookups or chunks, and its means cover only those.");
    }
    lossNote().ifPresent(lines::add);
    if (trials.size() > 1 && trials.stream().map(Trial::value).distinct().count() == 1) {
      lines.add("Every trial gave the same value, so the parameters had no effect on it.");
    }
    if (!failures.isEmpty()) {
      lines.add("Some trials failed, the first with " + failures.get(0));
    }
    return String.join("\n", lines);
  }
}
