package org.overlaylab.experiment;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** An experiment that vouches for its own inputs, so that a store may reuse it. */
final class Toy implements Experiment {
  private final double x;
  private final int seed;
  private final List<Input> inputs;
  private final transient Runnable onRun;

  Toy(double x, int seed, List<Input> inputs, Runnable onRun) {
    this.x = x;
    this.seed = seed;
    this.inputs = inputs;
    this.onRun = onRun;
  }

  @Override
  public List<Input> inputs() {
    return inputs;
  }

  static Toy at(Point point, Runnable onRun) {
    return new Toy(point.get("x"), point.seed(), List.of(), onRun);
  }

  static Toy at(Point point) {
    return at(point, () -> {});
  }

  /** Every bit of every cell, with the names and types. */
  static List<Object> content(Table table) {
    List<Object> content = new ArrayList<>(List.of(table.name()));
    table.columns().forEach(c -> content.add(List.of(c.name(), c.type(), c.asList())));
    return content;
  }

  static String standardErrorOf(Runnable action) {
    PrintStream before = System.err;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    System.setErr(new PrintStream(text, true, StandardCharsets.UTF_8));
    try {
      action.run();
    } finally {
      System.setErr(before);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  @Override
  public Result run() {
    onRun.run();
    double noise = Rng.of(seed, "toy").nextDouble();
    return Result.of(this)
        .metric("y", x + noise)
        .metric("none", Double.NaN)
        .metric("far", Double.POSITIVE_INFINITY)
        .table("series", () -> series(noise))
        .table(
            "long",
            () -> Table.create(DoubleColumn.create("z", new double[300]).add(noise).setName("z")))
        .build();
  }

  private static Table series(double noise) {
    return Table.create(
        IntColumn.create("second", new int[] {0, 1}).appendMissing(),
        DoubleColumn.create("d", noise, -0.0, Double.NaN),
        FloatColumn.create("f", 0.1f, Float.MAX_VALUE, Float.NaN),
        LongColumn.create("id", Long.MAX_VALUE, -1).appendMissing(),
        BooleanColumn.create("ok", new boolean[] {true, false}).appendMissing(),
        StringColumn.create("text", "NA", "\"a\",\n\u00e9", ""));
  }

  @Override
  public String toString() {
    return "toy(" + x + ", " + seed + ")";
  }
}
