package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The form that keeps a paper's notebook readable. */
class PaperNotebooksTest {
  private static final Path NOTEBOOKS = Path.of(System.getProperty("overlaylab.root"), "notebooks");

  @ParameterizedTest
  @ValueSource(strings = {"arena", "ddl", "dechord", "vns", "locality", "mrbd", "blocks", "dhts"})
  void opensWithItsParametersAndAPictureAndEachCellFitsAScreen(String name) throws IOException {
    List<JsonNode> cells =
        new ObjectMapper()
            .readTree(NOTEBOOKS.resolve(name + ".ipynb").toFile())
            .path("cells")
            .valueStream()
            .filter(cell -> cell.path("cell_type").asText().equals("code"))
            .toList();
    List<String> code = cells.stream().map(PaperNotebooksTest::source).toList();

    assertThat(cells.get(0).at("/metadata/tags/0").asText()).isEqualTo("parameters");
    assertThat(code.get(0)).contains("Topology net = ", "int seeds = ");
    assertThat(code.get(1)).contains("gallery.add(", "Figure.");
    assertThat(code.get(0).lines().count() + code.get(1).lines().count()).isLessThanOrEqualTo(15);
    for (String cell : code) {
      assertThat(cell.lines())
          .hasSizeLessThanOrEqualTo(25)
          .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(110));
      assertThat(cell).doesNotContain("Also run by", "Setup ");
    }
  }

  private static String source(JsonNode cell) {
    return cell.path("source").valueStream().map(JsonNode::asText).collect(Collectors.joining());
  }
}
