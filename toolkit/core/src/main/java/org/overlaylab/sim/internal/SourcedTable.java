package org.overlaylab.sim.internal;

import java.util.Objects;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;
import tech.tablesaw.table.Relation;

/**
 * A table that the toolkit made. It prints five significant digits, and hands its {@link
 * Provenance} on to its copies and selections. Tablesaw makes all of those through the methods
 * overridden here.
 */
final class SourcedTable extends Table {
  private static final NumberColumnFormatter BRIEF =
      new NumberColumnFormatter() {
        @Override
        public String format(double value) {
          return Double.isNaN(value) ? "" : Numbers.brief(value);
        }
      };

  private Provenance provenance;

  /** A checksum of the cells that the provenance describes. */
  private final long content;

  SourcedTable(Table cells, Provenance provenance) {
    this(cells, provenance, content(cells));
  }

  private SourcedTable(Table cells, Provenance provenance, long content) {
    super(cells.name(), cells.columns());
    this.provenance = provenance;
    this.content = content;
  }

  Provenance provenance() {
    return content == content(this)
        ? provenance
        : provenance.blocked("the table was changed after the toolkit made it");
  }

  @Override
  public Table emptyCopy() {
    return derived(super.emptyCopy());
  }

  @Override
  public Table emptyCopy(int rows) {
    return derived(super.emptyCopy(rows));
  }

  @Override
  public Table selectColumns(Column<?>... columns) {
    return derived(super.selectColumns(columns));
  }

  @Override
  public Table selectColumns(String... names) {
    return derived(super.selectColumns(names));
  }

  @Override
  public Table selectColumns(int... indices) {
    return derived(super.selectColumns(indices));
  }

  @Override
  public Table rejectColumns(int... indices) {
    return derived(super.rejectColumns(indices));
  }

  @Override
  public Table reorderColumns(String... names) {
    return derived(super.reorderColumns(names));
  }

  @Override
  public Table append(Relation rows) {
    super.append(rows);
    if (rows instanceof SourcedTable other) {
      provenance = provenance.followedBy(other.provenance);
    }
    return this;
  }

  /** Rounds a copy, since a column's formatter also decides what a CSV file may get. */
  @Override
  public String print(int rowLimit) {
    Table shown = Table.create(Notes.heading(Objects.toString(name(), ""), provenance.notes()));
    for (Column<?> column : columns()) {
      shown.addColumns(column instanceof DoubleColumn reals ? brief(reals) : column);
    }
    return shown.print(rowLimit);
  }

  private static DoubleColumn brief(DoubleColumn column) {
    DoubleColumn copy = column.copy();
    String usual = DoubleColumn.create("", Math.PI).getString(0);
    boolean formattedByUser = !column.copy().append(Math.PI).getString(copy.size()).equals(usual);
    if (!formattedByUser) {
      copy.setPrintFormatter(BRIEF);
    }
    return copy;
  }

  private Table derived(Table cells) {
    return new SourcedTable(cells, provenance, content);
  }

  private static long content(Table table) {
    long hash = 0;
    for (Column<?> column : table.columns()) {
      hash = mix(hash, column.name().hashCode());
      for (int row = 0; row < column.size(); row++) {
        long cell =
            column instanceof NumericColumn<?> numbers
                ? Double.doubleToLongBits(numbers.getDouble(row))
                : Objects.hashCode(column.get(row));
        hash = mix(hash, cell);
      }
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29) + 1;
  }
}
