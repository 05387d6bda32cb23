package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.figure.internal.Csv;
import tech.tablesaw.api.Table;

class CompanionsTest {
  private static final String MINE = "from,to,rtt\n1,2,30\n";

  @TempDir Path folder;

  private final Figure first = Figure.lines(FigureTest.sweep()).x("overlap").y("latency_ms");
  private final Figure second = first.by("scheme");

  private String save(Picture picture) {
    return Seen.said(() -> picture.save(folder.resolve("pings.svg")));
  }

  private Path file(String ending) {
    return folder.resolve("pings." + ending);
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    }
  }

  @Test
  void theUsersFilesStayAndTheUserIsTold() throws IOException {
    Files.writeString(file("csv"), MINE);
    Files.writeString(file("txt"), "");
    assertThat(save(first))
        .contains("pings.csv was left", "pings.overlaylab.csv", "pings.overlaylab.txt");
    save(second);
    assertThat(file("csv")).hasContent(MINE);
    assertThat(file("txt")).isEmptyFile();
    assertThat(file("overlaylab.csv")).hasContent(Csv.of(second.data()));
    assertThat(names()).hasSize(5);
  }

  @Test
  void whatWeWroteIsReplacedInSilenceWhateverItsLineEnds() throws IOException {
    save(first);
    for (String ending : List.of("csv", "txt")) {
      Files.writeString(file(ending), Files.readString(file(ending)).replace("\n", "\r\n"));
    }
    assertThat(save(second)).isEmpty();
    assertThat(file("csv")).hasContent(Csv.of(second.data()));
    assertThat(names()).containsExactly("pings.csv", "pings.svg", "pings.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "txt"})
  void aCompanionThatWasEditedIsTheUsers(String ending) throws IOException {
    save(first);
    String edited = Files.readString(file(ending)).replace("latency_ms", "delay_ms");
    Files.writeString(file(ending), edited);
    assertThat(save(second)).hasLineCount(1).contains("pings.overlaylab." + ending);
    Files.writeString(file("overlaylab." + ending), "\nand this", StandardOpenOption.APPEND);
    save(first);
    save(second);
    assertThat(file(ending)).hasContent(edited);
    assertThat(file("overlaylab." + ending)).content().endsWith("and this");
    assertThat(names()).hasSize(5).contains("pings.overlaylab2." + ending);
  }

  @Test
  void aFileThatMerelyEqualsTheDataDoesNotBecomeOurs() throws IOException {
    String same = Csv.of(first.data());
    Files.writeString(file("csv"), same);
    save(first);
    save(second);
    assertThat(file("csv")).hasContent(same);
  }

  @Test
  void aCompanionThatIsPlottedBecomesTheUsers() throws IOException {
    save(second);
    String input = Files.readString(file("csv"));
    Table read = Table.read().csv(file("csv").toFile());
    Figure again = Figure.scatter(read.first(3)).x("overlap").y("low");
    assertThat(save(again)).contains("pings.overlaylab.csv");
    assertThat(file("overlaylab.csv")).hasContent(Csv.of(again.data()));
    save(first);
    assertThat(file("csv")).hasContent(input);
  }

  @Test
  void anInputOfTheSameNameInAnotherFolderLeavesNoOldData() {
    Table read = FigureTest.sweep().copy().setName("pings.csv");
    for (int rows = 2; rows <= 3; rows++) {
      Figure figure = Figure.scatter(read.first(rows)).x("overlap").y("latency_ms");
      save(figure);
      assertThat(file("overlaylab.csv")).hasContent(Csv.of(figure.data()));
    }
    assertThat(file("csv")).doesNotExist();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void thePictureGoesWhereTheUserSaid() throws IOException {
    Path target = Files.writeString(folder.resolve("target.svg"), "old");
    Files.createSymbolicLink(file("svg"), target);
    save(first);
    assertThat(file("svg")).isSymbolicLink();
    assertThat(target).hasBinaryContent(first.bytes("svg"));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void foldersLinksAndBinaryFilesAreLeftAlone() throws IOException {
    Files.createDirectory(file("csv"));
    Files.createSymbolicLink(file("txt"), folder.resolve("gone"));
    Files.write(file("overlaylab.csv"), new byte[] {-1, -2, 0});
    save(Drawing.ring(4, 1));
    assertThat(file("txt")).isSymbolicLink();
    assertThat(file("overlaylab.csv")).hasBinaryContent(new byte[] {-1, -2, 0});
    assertThat(file("overlaylab2.csv")).content().startsWith("kind,name");
  }

  @Test
  void aPictureCanBeSavedAlone() throws IOException {
    first.saveAlone(file("svg"));
    assertThat(names()).containsExactly("pings.svg");
    assertThat(file("svg")).hasBinaryContent(first.bytes("svg"));
  }
}
