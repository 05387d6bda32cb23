package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.experiment.internal.Chain;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.testing.RealData;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Seeded numbers, pinned to nine digits. Each line is a description and then its metrics. */
class ReleasedNumbersTest {
  static Stream<String> released() throws IOException {
    return Files.readAllLines(
        RealData.root().resolve("toolkit/core/src/test/resources/released/numbers.tsv"))
        .stream();
  }

  @ParameterizedTest
  @MethodSource("released")
  void stayTheSame(String line) {
    List<String> cells = List.of(line.split("\t"));
    Result result = ((Experiment) Chain.parse(cells.get(0)).evaluate(Map.of())).run();
    List<String> now =
        result.metrics().entrySet().stream()
            .map(m -> m.getKey() + "=" + Numbers.rounded(m.getValue(), 9))
            .toList();
    assertThat(now).containsAll(cells.subList(1, cells.size()));
  }

  @Test
  void aStoreThatTheReleaseWroteOpensWhole() {
    Table stored =
        Sweep.stored(RealData.root().resolve("toolkit/core/src/test/resources/released/store"));
    assertThat(stored.stringColumn("version").asSet()).containsExactly("0.1.0");
    assertThat(stored.stringColumn("part").asList())
        .containsExactlyInAnyOrder("metrics", "metrics", "metrics", "metrics", "table");
    for (Row row : stored) {
      Result again =
          ((Experiment) Chain.parse(row.getString("description")).evaluate(Map.of())).run();
      Map<String, Double> metrics = new HashMap<>(again.metrics());
      // The release gave the mean for a lookup under the name of the total.
      metrics.computeIfPresent("timeouts", (name, total) -> metrics.get("lookup_timeouts"));
      metrics.remove("lookup_timeouts");
      metrics.forEach((name, value) -> assertThat(row.getDouble(name)).as(name).isEqualTo(value));
    }
  }
}
