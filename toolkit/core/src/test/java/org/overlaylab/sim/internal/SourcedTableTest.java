package org.overlaylab.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

class SourcedTableTest {
  private static Table table(String note) {
    return Provenance.of("java", List.of(), List.of(note))
        .stamp(
            Table.create(
                "Title",
                DoubleColumn.create("x", Math.PI, Double.NaN),
                LongColumn.create("key", new long[] {Long.MAX_VALUE, 1})));
  }

  private static List<Table> derived(Table table) {
    return List.of(
        table.copy(),
        table.first(1),
        table.sortOn("-key"),
        table.selectColumns("x"),
        table.selectColumns(0),
        table.rejectColumns("key"),
        table.reorderColumns("key", "x"),
        table.dropRowsWithMissingValues(),
        table.where(table.doubleColumn("x").isPositive()),
        table.copy().setName("Other"));
  }

  @Test
  void copiesAndSelectionsKeepTheNotesAndPrintFiveDigits() {
    for (Table table : derived(table("lost"))) {
      assertThat(Provenance.of(table).notes()).containsExactly("lost");
      assertThat(table.toString()).contains("3.1416 ").doesNotContain("NaN");
      assertThat(table.write().toString("csv")).contains("3.141592653589793");
    }
    assertThat(table("").printAll()).contains("Title", "9223372036854775807");
  }

  @Test
  void anAppendedTableBringsItsNotes() {
    assertThat(Provenance.of(table("a").append(table("b"))).notes()).containsExactly("a", "b");
  }

  @Test
  void theUsersOwnFormatStands() {
    Table table = table("");
    table.doubleColumn("x").setPrintFormatter(NumberColumnFormatter.fixedWithGrouping(7));
    assertThat(table.toString()).contains("1415927");
  }
}
