package org.overlaylab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.figure.Figure;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.files.OwnFiles;
import org.overlaylab.testing.RealData;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class FigureFolderTest {
  /** As version 0.2.0 wrote it. */
  private static final String HEADER =
      "paper,claim,published,measured,low,high,verdict,overall,depends_on,where\n";

  @TempDir Path old;
  @TempDir Path fresh;

  private static void gallery(Path root, String name, String entry, String data) {
    OwnFiles.update(
        root.resolve(name), own -> Captions.write(own, Map.of(entry, "R | <b> at *0.8*")));
    put(root, name, entry + ".csv", data);
    put(root, name, entry + ".png", "pixels drawn in " + root);
  }

  private static void put(Path root, String gallery, String file, String text) {
    OwnFiles.write(root.resolve(gallery).resolve(file), text);
  }

  private String page(Path root) throws IOException {
    return Files.readString(
        new GalleryPage(new FigureFolder(root), new Notebooks(old), "../notebooks").write());
  }

  private List<String> differences(String... notebooks) throws IOException {
    return new FigureFolder(old).differencesFrom(new FigureFolder(fresh), List.of(notebooks));
  }

  @Test
  void pixelsLineEndingsAndFormatsMadeOnDemandAreNoDifference() throws IOException {
    gallery(old, "ddl", "fig1", "x\r\n1\r\n");
    gallery(fresh, "ddl", "fig1", "x\n1\n");
    AtomicFiles.write(old.resolve("ddl/fig1.pdf"), "");
    assertThat(differences()).isEmpty();
  }

  @Test
  void aPictureThatChangesWithoutItsDataIsADifference() throws IOException {
    Table table = Table.create("t", IntColumn.create("x", 1, 2), IntColumn.create("y", 3, 4));
    Figure figure = Figure.lines(table).x("x").y("y");
    draw(old, figure);
    draw(fresh, figure);
    assertThat(differences()).isEmpty();
    assertThat(old.resolve("ddl/fig1.svg")).doesNotExist();

    draw(fresh, figure.yRange(0, 5));
    assertThat(differences()).containsExactly("ddl/fig1.png is not the picture that the run draws");
  }

  private static void draw(Path root, Figure figure) throws IOException {
    gallery(root, "ddl", "fig1", Csv.of(figure.data()));
    OwnFiles.update(root.resolve("ddl"), own -> own.put("fig1.svg", figure.bytes("svg")));
    new FigureFolder(root).digestPictures(false);
  }

  /** Such a picture would have another digest on a machine with other fonts. */
  @Test
  void noCommittedPictureNeedsAFontOfTheMachine() throws IOException {
    File figures = RealData.root().resolve("figures").toFile();
    assertThat(FileUtils.listFiles(figures, new String[] {"txt"}, true))
        .isNotEmpty()
        .allSatisfy(
            notes -> assertThat(notes).content(UTF_8).doesNotContain("style(Style.sans().font("));
  }

  @Test
  void changedMissingAndExtraFilesAreEachNamed() throws IOException {
    gallery(old, "ddl", "fig1", "x\n1\n");
    gallery(fresh, "ddl", "fig1", "x\n1\n2\n");
    Files.delete(old.resolve("ddl/fig1.png"));
    AtomicFiles.write(old.resolve("vns/fig9.csv"), "");
    assertThat(differences())
        .containsExactly(
            "ddl/fig1.csv:3 has nothing, but the run gives \"2\"",
            "ddl/fig1.png is missing",
            "vns/fig9.csv is extra: no notebook writes it");
    assertThat(differences("ddl")).hasSize(2);
  }

  @Test
  void aRunRemovesEntriesThatAreGoneAndNothingElse() throws IOException {
    gallery(old, "ddl", "fig1", "old");
    gallery(old, "vns", "fig1", "old");
    put(old, "ddl", "claims.csv", HEADER);
    put(old, "ddl", "fig1.svg", "made on demand");
    AtomicFiles.write(old.resolve("ddl/fig1.pdf"), "mine");
    AtomicFiles.write(old.resolve("ddl/my notes.txt"), "mine");
    put(old, "ddl", "beside.csv", "the data of a picture that the user saved here");
    gallery(fresh, "ddl", "fig2", "new");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    assertThat(old.resolve("ddl").toFile().list((folder, name) -> !name.startsWith(".")))
        .containsExactlyInAnyOrder(
            "captions.json", "fig2.csv", "fig2.png", "fig1.pdf", "my notes.txt", "beside.csv");
    assertThat(old.resolve("vns/fig1.csv")).hasContent("old");
  }

  @Test
  void thePageMergesVerdictsInThePapersOrderAndKeepsTextAsText() throws IOException {
    String late = "atlas,NA,at least 1,,,,inconclusive,inconclusive,,\n";
    String early = "vns,\"Less, by \"\"half\"\"\",0.5,0.612345,0.6,0.625,fails,fails,,\n";
    gallery(fresh, "atlas", "fig1", "");
    gallery(fresh, "vns", "fig1", "");
    gallery(fresh, "tour", "fig1", "");
    put(fresh, "atlas", "claims.csv", HEADER + late);
    put(fresh, "vns", "claims.csv", HEADER + early);
    AtomicFiles.write(old.resolve("vns.ipynb"), "{\"cells\": [{\"source\": [\"# VNS\\n\"]}]}");

    new GalleryPage(new FigureFolder(fresh), new Notebooks(old), "../notebooks").write();
    assertThat(fresh.resolve("claims.csv"))
        .hasContent(VerdictTable.HEADER + "\n" + (early + late).replace("\n", ",,,\n"));
    assertThat(fresh.resolve("README.md"))
        .content()
        .containsSubsequence(
            "| [tour](#tour) | 1 | 0 | 0 | 0 | 0 |",
            "| [VNS](#vns) | 1 | 0 | 0 | 1 | 0 |",
            "| [atlas](#atlas) | 1 | 0 | 0 | 0 | 1 |",
            "(../notebooks/vns.ipynb)",
            "| Less, by \"half\" |  | 0.5 | 0.6123 | 0.6 to 0.625 | **fails** |",
            "R \\| \\<b\\> at \\*0.8\\*",
            "src=\"vns/fig1.png\"",
            "| NA |  | at least 1 |");
  }

  @Test
  void thePageFollowsTheOverallVerdict() throws IOException {
    gallery(fresh, "ddl", "fig1", "");
    String rows =
        """
        ddl,Cheap,1.5,2.7,2.6,2.8,fails,depends,"stubs; routing",Fig. 6,1,18,Chord passes too
        ddl,Fast,1.5,2.7,-2E-9,2.8,fails,unknown,,Fig. 7,,,
        """;
    put(fresh, "ddl", "claims.csv", VerdictTable.HEADER + "\n" + rows);
    String aside = "ddl,A control,below 1,2,2,2,fails,fails,,,0,1,,ours\n";
    put(fresh, "ddl", Captions.ASIDES, VerdictTable.HEADER + ",kind\n" + aside);
    assertThat(page(fresh))
        .containsSubsequence(
            "| [ddl](#ddl) | 1 | 0 | 1 | 0 | 0 |",
            "1 of its claims are not counted",
            "| Cheap | Fig. 6 | 1.5 | 2.7 | 2.6 to 2.8 | **depends** on stubs; routing (holds in 1 of 18); Chord passes too |",
            "no verdict on it",
            "| A control (ours) |");
    assertThat(fresh.resolve("claims.csv")).hasContent(VerdictTable.HEADER + "\n" + rows);
  }

  @Test
  void filesOfTheUserSurviveAnyNumberOfRuns() throws IOException {
    List<String> mine =
        List.of("README.md", "claims.csv", "ddl/fig1.png", "ddl/fig1.csv", "ddl/claims.csv");
    gallery(old, "ddl", "fig1", "to be edited");
    mine.forEach(file -> AtomicFiles.write(old.resolve(file), HEADER + "mine"));
    for (int run = 0; run < 2; run++) {
      gallery(fresh, "ddl", "fig1", "run " + run);
      put(fresh, "ddl", "claims.csv", HEADER + "ddl,Run " + run + ",1,1,1,1,holds,holds,,\n");
      new FigureFolder(old).takeFrom(new FigureFolder(fresh));
      assertThat(page(old))
          .contains("(claims.overlaylab.csv)", "ddl/fig1.overlaylab.png", "| Run " + run);
      assertThat(old.resolve("ddl/fig1.overlaylab.csv")).hasContent("run " + run);
    }
    assertThat(old.toFile().list((folder, name) -> !name.startsWith("."))).hasSize(5);
    mine.forEach(file -> assertThat(old.resolve(file)).hasContent(HEADER + "mine"));
  }

  @Test
  void editsToThePageTheVerdictsAndTheCaptionsSurvive() throws IOException {
    gallery(old, "ddl", "fig1", "old");
    page(old);
    List<String> edited = List.of("README.md", "claims.csv", "ddl/captions.json");
    for (String file : edited) {
      Files.writeString(old.resolve(file), Files.readString(old.resolve(file)) + "\t");
    }
    gallery(fresh, "ddl", "fig2", "new");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    assertThat(page(old)).contains("ddl/fig2.png").doesNotContain("fig1");
    edited.forEach(file -> assertThat(old.resolve(file)).content().endsWith("\t"));
  }

  @Test
  void aFormatMadeOnDemandStaysOnlyWhileItsPictureIsTheSame() throws IOException {
    gallery(fresh, "ddl", "fig1", "old");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    put(old, "ddl", "fig1.pdf", "old");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    assertThat(old.resolve("ddl/fig1.pdf")).exists();
    put(fresh, "ddl", "fig1.png", "other pixels");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    assertThat(old.resolve("ddl/fig1.pdf")).doesNotExist();
  }

  @Test
  void aGalleryWithoutALedgerOpensAndIsTheUsers() throws Exception {
    Path fixture = Path.of(getClass().getResource("gallery-0.1.0/old").toURI());
    FileUtils.copyDirectory(fixture.toFile(), old.resolve("old").toFile());
    assertThat(page(old)).containsSubsequence("(#old) | 2 |", "src=\"old/fig1.png\"", "A table");

    gallery(fresh, "old", "fig1", "new");
    new FigureFolder(old).takeFrom(new FigureFolder(fresh));
    for (String name : fixture.toFile().list()) {
      assertThat(old.resolve("old").resolve(name)).hasSameBinaryContentAs(fixture.resolve(name));
    }
    assertThat(page(old)).contains("(#old) | 1 |", "old/fig1.overlaylab.png");
  }

  @Test
  void notebooksRunInReadingOrder() throws IOException {
    for (String name : List.of("zoo", "mrbd", "atlas", "tour", "ddl")) {
      AtomicFiles.write(old.resolve(name + ".ipynb"), "{}");
    }
    Notebooks notebooks = new Notebooks(old);
    assertThat(notebooks.select(List.of())).containsExactly("tour", "ddl", "mrbd", "atlas", "zoo");
    assertThat(notebooks.select(List.of("zoo", "ddl"))).containsExactly("ddl", "zoo");
    assertThatThrownBy(() -> notebooks.select(List.of("dll"))).hasMessageContaining("tour, ddl");
  }
}
