package org.overlaylab.sim.internal;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.overlaylab.sim.Input;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Where a table came from, and what its reader should know. A {@link SourcedTable} carries it. It
 * is immutable: each call returns a changed copy.
 */
public final class Provenance implements Cloneable {
  /** What one row of a table stands for. */
  public enum Rows {
    /** A whole run of a sweep. */
    RUNS,
    /** A part of a sweep's run, such as a lookup or a second. */
    PARTS_OF_RUNS,
    /** Anything else. */
    OTHER
  }

  /** Whether seeds with equal rows are a finding, or one run that was repeated. */
  public enum Seeds {
    /** Each seed made a run of its own. */
    DIFFER,
    /** Some made the same run. */
    REPEAT,
    /** Nothing is known. */
    UNKNOWN
  }

  private String java;
  private String obstacle = "";
  private List<String> notes = List.of();
  private List<String> remarks = List.of();
  private String relation = "";
  private Seeds seeds = Seeds.UNKNOWN;
  private Rows rows = Rows.OTHER;
  private List<String> factors = List.of();
  private Set<String> measured = Set.of();

  private Provenance(String java) {
    this.java = java;
  }

  /** That of a table which this Java makes. */
  public static Provenance of(String java) {
    return new Provenance(java);
  }

  /** That of a table which this Java makes from these inputs. */
  public static Provenance of(String java, List<Input> inputs, List<String> notes) {
    return of(java).blocked(obstacleAmong(inputs, java)).noting(notes);
  }

  /** What is known of a table as it is now. */
  public static Provenance of(Table table) {
    return table instanceof SourcedTable sourced
        ? sourced.provenance()
        : of(Objects.requireNonNullElse(table.name(), "table"))
            .blocked("the toolkit did not make the table");
  }

  /** Why Java that names these inputs cannot be run elsewhere; empty if it can. */
  public static String obstacleAmong(List<Input> inputs, String java) {
    for (Input input : inputs) {
      boolean catalogued = java.contains("Datasets" + JavaSource.call("load", input.name()));
      if (input.kind() != Input.Kind.FILE && !catalogued) {
        String what = input.kind() == Input.Kind.CODE ? "code" : "code or data";
        return "it uses your own %s (%s), which the text does not hold"
            .formatted(what, UserCode.nameOf(input));
      }
    }
    return "";
  }

  /** An expression of type {@code Table}, or the nearest thing to one. */
  public String java() {
    return java;
  }

  /** Why running {@link #java} would not give this table; empty if it would. */
  public String obstacle() {
    return obstacle;
  }

  /** Whether running {@link #java} gives exactly the table. */
  public boolean rebuilds() {
    return obstacle.isEmpty();
  }

  /** The notes of the runs behind it. */
  public List<String> notes() {
    return notes;
  }

  /** Routine facts, which saved files record and the screen does not show. */
  public List<String> remarks() {
    return remarks;
  }

  /** How its metrics are paired, such as {@code "ratio to Chord"}; or empty. */
  public String relation() {
    return relation;
  }

  /** What equal rows under several seeds mean. */
  public Seeds seeds() {
    return seeds;
  }

  /** What a row stands for. */
  public Rows rows() {
    return rows;
  }

  /** The columns that are known to have been set. */
  public List<String> factors() {
    return factors;
  }

  /** The columns that are known to label no groups. */
  public Set<String> measured() {
    return measured;
  }

  /** The same, where {@link #java} does not rebuild the table. An earlier reason stands. */
  public Provenance blocked(String reason) {
    return with(copy -> copy.obstacle = rebuilds() ? reason : obstacle);
  }

  /** That of a table which other Java makes from this one. */
  public Provenance madeBy(String longerJava) {
    return with(copy -> copy.java = longerJava);
  }

  /** The same with more notes. */
  public Provenance noting(List<String> more) {
    return with(copy -> copy.notes = union(notes, more));
  }

  /** The same with more remarks. */
  public Provenance remarking(List<String> more) {
    return with(copy -> copy.remarks = union(remarks, more));
  }

  /** The same for metrics that are paired with a baseline's. */
  public Provenance related(String how) {
    return with(copy -> copy.relation = how);
  }

  /** The same for such seeds. */
  public Provenance seeded(Seeds how) {
    return with(copy -> copy.seeds = how);
  }

  /** The same for such rows, at the levels of these factors. */
  public Provenance varying(Rows each, List<String> names) {
    return with(copy -> copy.rows = each).with(copy -> copy.factors = List.copyOf(names));
  }

  /** The same where these columns, too, label no groups. */
  public Provenance measuring(List<String> names) {
    return with(copy -> copy.measured = Set.copyOf(union(measured, names)));
  }

  /** The same where each of a table's columns is measured, unless it is a factor or holds text. */
  public Provenance measuring(Table table) {
    return measuring(
        table.columns().stream()
            .filter(column -> !(column instanceof StringColumn))
            .map(Column::name)
            .filter(name -> !factors.contains(name))
            .toList());
  }

  /** That of this table with another's rows below it. */
  Provenance followedBy(Provenance other) {
    Provenance both = noting(other.notes).remarking(other.remarks);
    return both.seeded(other.seeds == Seeds.REPEAT ? other.seeds : seeds)
        .related(relation.equals(other.relation) ? relation : "");
  }

  /** A table of the same name and columns that carries this provenance. */
  public Table stamp(Table table) {
    return new SourcedTable(table, this);
  }

  private static List<String> union(Collection<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private Provenance with(Consumer<Provenance> change) {
    Provenance copy = (Provenance) Failable.call(this::clone);
    change.accept(copy);
    return copy;
  }
}
