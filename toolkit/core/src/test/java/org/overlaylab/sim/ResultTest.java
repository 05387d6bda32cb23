package org.overlaylab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class ResultTest {
  private record Subject() implements Description {}

  private static Result.Builder measured() {
    return Result.of(new Subject(), ".go()").metric("latency_ms", 12.345678).metric("hops", 3);
  }

  @Test
  void showsItsMetricsInOrder() {
    Result result = measured().note("Sampled.").build();
    assertThat(result)
        .hasToString("Subject[].go()\n  latency_ms  12.346\n  hops        3\n  Note: Sampled.");
    assertThat(result.table().columnNames()).containsExactly("latency_ms", "hops");
    assertThat(result.inputs()).isEqualTo(new Subject().inputs());
    assertThatThrownBy(() -> result.metric("hop")).hasMessageContaining("latency_ms, hops");
  }

  @Test
  void cannotBeChangedThroughItsBuilderOrTables() {
    Result.Builder builder =
        measured().table("rows", () -> Table.create(DoubleColumn.create("x", 1.0, 2.0)));
    Result result = builder.build();
    builder.metric("hops", 4);
    result.table().clear();
    assertThat(result.metric("hops")).isEqualTo(3);
    assertThat(result.table("rows").rowCount()).isEqualTo(2);
    assertThat(Provenance.of(result.table()).java()).startsWith(result.description());
    assertThatThrownBy(() -> result.table("row")).hasMessageContaining("[rows]");
  }
}
