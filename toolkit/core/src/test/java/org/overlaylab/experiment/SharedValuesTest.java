package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.figure.Figure;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

class SharedValuesTest {
  private static final Sweep SWEEP = Sweep.over("x", 1, 2, 3);
  private static final String WARNING = "Your code sets shared, which all runs share, so runs on";
  private static int shared;

  private static Result setting(Point point) {
    shared = point.getInt("x");
    return Result.of("setting").metric("y", point.get("x") + shared).build();
  }

  @Test
  void aVariableSetOnSeveralThreadsIsSaidOnceAndStaysWithTheFigure(@TempDir Path folder)
      throws IOException {
    List<String> said = new ArrayList<>();
    Table table = SWEEP.threads(2).telling(said::add).run(SharedValuesTest::setting);
    assertThat(String.join("\n", said)).containsOnlyOnce(WARNING);
    assertThat(String.join("\n", Provenance.of(table).notes())).containsOnlyOnce(WARNING);
    Figure.lines(table).x("x").y("y").save(folder.resolve("f.svg"));
    assertThat(Files.readString(folder.resolve("f.txt"))).contains(WARNING);
  }

  @Test
  void aTableFromOneThreadNeedsNoWarning() {
    for (Sweep sweep : List.of(SWEEP, SWEEP.threads(1), Sweep.over("x", 1).threads(2))) {
      assertThat(Provenance.of(sweep.run(SharedValuesTest::setting)).notes())
          .noneMatch(note -> note.contains("all runs share"));
    }
  }
}
