package org.overlaylab.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.sim.internal.UserCode;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * What one run measured: named numbers, and the rows behind them. A result is also a finished
 * experiment, so a sweep accepts either.
 */
public final class Result implements Experiment {
  private static final StackWalker CALLER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final int LONGEST_TITLE = 100;

  private final String description;
  private final List<Input> inputs;
  private final Map<String, Double> metrics;
  private final Map<String, Supplier<Table>> tables;
  private final List<String> notes;
  private final @Nullable Supplier<Map<Integer, ?>> states;

  private Result(Builder builder) {
    description = builder.description;
    inputs = builder.inputs;
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(builder.metrics));
    tables = new LinkedHashMap<>(builder.tables);
    states = builder.states;
    notes = builder.notes.stream().distinct().toList();
  }

  /** Starts the result of an experiment. */
  public static Builder of(Description experiment) {
    return of(experiment, "", CALLER.getCallerClass());
  }

  /** Starts a result that was worked out by other means, such as a formula, under a name. */
  public static Builder of(String name) {
    // Whoever computes it is the caller's code, so it must never be taken from a store.
    return new Builder(name, List.of(new Input(Input.Kind.CODE, name, "")));
  }

  /** Starts the result of a call on a description, such as {@code ".structure()"}. */
  public static Builder of(Description subject, String call) {
    return of(subject, call, CALLER.getCallerClass());
  }

  private static Builder of(Description subject, String call, Class<?> author) {
    List<Input> inputs = UserCode.inputsOf(subject);
    // A user's numbers under a description of ours are not what that description gives.
    if (UserCode.isToolkit(subject.getClass()) && !UserCode.isToolkit(author)) {
      inputs.add(new Input(Input.Kind.CODE, "Result.of", ""));
    }
    return new Builder(JavaSource.of(subject) + call, inputs);
  }

  /**
   * One metric; NaN when there was nothing to average.
   *
   * @throws IllegalArgumentException for an unknown name, listing the known ones
   */
  public double metric(String name) {
    Double value = metrics.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "No metric \"" + name + "\". This result has: " + String.join(", ", metrics.keySet()));
    }
    return value;
  }

  /** Every metric by name. */
  public Map<String, Double> metrics() {
    return metrics;
  }

  /** The main table: a row for each lookup or simulated second, or else one row of metrics. */
  public Table table() {
    if (!tables.isEmpty()) {
      return stamped(tables.values().iterator().next().get(), ".table()");
    }
    Table row = Table.create("Metrics");
    metrics.forEach((name, value) -> row.addColumns(DoubleColumn.create(name, value)));
    return stamped(row, ".table()");
  }

  /**
   * One of the result's tables, as a copy that the caller may change.
   *
   * @throws IllegalArgumentException for an unknown name, listing the known ones
   */
  public Table table(String name) {
    Supplier<Table> table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException(
          "No table \"" + name + "\". This result has: " + tables.keySet());
    }
    return stamped(table.get(), JavaSource.call("table", name));
  }

  /** The names of the result's tables, the main one first. */
  public List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  private Table stamped(Table table, String call) {
    return Provenance.of(description + ".run()" + call, inputs, notes)
        .measuring(table)
        .stamp(table);
  }

  /**
   * The instances of your protocol at the end of the run, by the number of their peer. Peers that
   * were down, or ran another class, are left out.
   */
  public <P> Map<Integer, P> states(Class<P> type) {
    if (states == null) {
      throw new IllegalStateException("Only a run of protocol(…) keeps its peers' states.");
    }
    Map<Integer, ?> all = states.get();
    Map<Integer, P> typed = new TreeMap<>();
    all.keySet().stream()
        .filter(peer -> type.isInstance(all.get(peer)))
        .forEach(peer -> typed.put(peer, type.cast(all.get(peer))));
    if (typed.isEmpty() && !all.isEmpty()) {
      throw new IllegalArgumentException(
          "No peer ran this "
              + type.getSimpleName()
              + ". If you have declared it again, run again too.");
    }
    return typed;
  }

  /** What a reader should know about the numbers, such as that they were sampled. */
  public List<String> notes() {
    return notes;
  }

  /** The Java that describes the experiment. */
  public String description() {
    return description;
  }

  @Override
  public List<Input> inputs() {
    return inputs;
  }

  @Override
  public Result run() {
    return this;
  }

  /** The description on one line, where a long one loses its middle, and what its delays assume. */
  public String title() {
    int length = description.length();
    String brief =
        length <= LONGEST_TITLE
            ? description
            : description.substring(0, LONGEST_TITLE / 2)
                + " ... "
                + description.substring(length - LONGEST_TITLE / 2 + 5);
    return Notes.heading(brief, notes);
  }

  /** The title, then a line for each metric and note. */
  @Override
  public String toString() {
    int width = metrics.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder text = new StringBuilder(title());
    metrics.forEach(
        (name, value) ->
            text.append("\n  ")
                .append(name)
                .append(" ".repeat(width - name.length()))
                .append(Numbers.brief(value)));
    notes.forEach(note -> text.append("\n  Note: ").append(note));
    return text.toString();
  }

  /** Collects what a run reports. */
  public static final class Builder {
    private final String description;
    private final List<Input> inputs;
    private final Map<String, Double> metrics = new LinkedHashMap<>();
    private final Map<String, Supplier<Table>> tables = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Supplier<Map<Integer, ?>> states;

    private Builder(String description, List<Input> inputs) {
      this.description = description;
      this.inputs = List.copyOf(inputs);
    }

    /** Sets a metric. Names are in snake case and end in their unit, as {@code latency_ms} does. */
    public Builder metric(String name, double value) {
      metrics.put(name, value);
      return this;
    }

    /** Adds a table, which is built anew on each request. The first is the main one. */
    public Builder table(String name, Supplier<Table> rows) {
      tables.put(name, () -> rows.get().setName(name));
      return this;
    }

    /** Sets the peers' final states. */
    public Builder states(Supplier<Map<Integer, ?>> byPeer) {
      states = byPeer;
      return this;
    }

    /** Adds a note for the reader. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** The finished result. */
    public Result build() {
      return new Result(this);
    }
  }
}
