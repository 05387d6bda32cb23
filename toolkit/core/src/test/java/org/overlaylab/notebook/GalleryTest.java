package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Interval;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.figure.Figure;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.ClaimsSource;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class GalleryTest {
  private static final Table TABLE =
      Table.create(DoubleColumn.create("x", 1.0, 2.0), DoubleColumn.create("y", 0.5, 0.25));

  @TempDir Path root;

  @Test
  void aCellRunAgainKeepsItsPlace() {
    Figure figure = Figure.lines(TABLE).x("x").y("y");
    assertThat(new Gallery(root, "ddl").add("fig2", "First", figure)).isSameAs(figure);
    new Gallery(root, "ddl").add("a-table", "Second", TABLE);
    new Gallery(root, "ddl").add("fig2", "Edited", figure);
    assertThat(Captions.read(root.resolve("ddl")))
        .containsExactly(entry("fig2", "Edited"), entry("a-table", "Second"));
    assertThat(root.resolve("ddl").toFile().list())
        .containsOnly(
            ".written.json",
            ".written.lock",
            "captions.json",
            "fig2.png",
            "fig2.csv",
            "fig2.txt",
            "a-table.csv");
  }

  @Test
  void aCommittedGalleryStaysAsItIsAndAnotherBesideItIsSaved() {
    new Gallery(root, "ddl").add("t", "Committed", TABLE);
    AtomicFiles.write(root.resolve(".committed"), "# A comment\nddl\n");
    String saved = contentOf(root.resolve("ddl/t.csv").toFile());
    List<String> notes = new ArrayList<>();
    Gallery played = new Gallery(root, "ddl");
    Notes.collecting(notes, () -> played.add("t", "Played with", TABLE.first(1)));
    Notes.collecting(notes, () -> played.add(Claims.of("ddl").below("Less", 0.5, 0.1)));
    assertThat(notes).isEmpty();
    assertThat(root.resolve("ddl/t.csv")).hasContent(saved);
    assertThat(root.resolve("ddl/claims.csv")).doesNotExist();
    assertThat(Captions.read(root.resolve("ddl"))).containsExactly(entry("t", "Committed"));
    new Gallery(root, "dd").add("t", "Mine", TABLE);
    assertThat(root.resolve("dd/t.csv")).hasContent(saved);
  }

  @Test
  void aTableInPlaceOfAPictureLeavesNoOldPicture() {
    new Gallery(root, "g").add("a", "", Figure.lines(TABLE).x("x").y("y"));
    new Gallery(root, "g").add("a", "", TABLE);
    assertThat(root.resolve("g").toFile().list((folder, name) -> name.startsWith("a.")))
        .containsOnly("a.csv");
  }

  @Test
  void variantsThatWereEditedAreNotReplaced() {
    Claims claims = Claims.of("g").above("Up", 0, 1);
    Path file = root.resolve("g.json");
    claims.save(file);
    String edited = contentOf(file.toFile()).replace("Up", "My words");
    AtomicFiles.write(file, edited);
    assertThatIllegalArgumentException().isThrownBy(() -> claims.save(file));
    assertThat(file).hasContent(edited);
  }

  @Test
  void claimsReadBackAsWritten() {
    String text = "Less, by \"half\"";
    new Gallery(root, "vns").add(Claims.of("vns").below(text, 0.5, 1.0 / 3));
    Table read = Table.read().csv(root.resolve("vns/claims.csv").toFile());
    assertThat(read.getString(0, "claim")).isEqualTo(text);
    assertThat(read.doubleColumn("measured").get(0)).isEqualTo(0.333333);
    assertThat(read.getString(0, "verdict")).isEqualTo("holds");
  }

  @Test
  void aFileOfTheUserKeepsItsName() {
    List<String> mine = List.of("fig1.png", "fig1.csv", "fig1.txt", "t.csv", "claims.csv");
    mine.forEach(name -> AtomicFiles.write(root.resolve("g").resolve(name), "mine"));
    for (int run = 0; run < 2; run++) {
      new Gallery(root, "g").add("fig1", "", Figure.lines(TABLE).x("x").y("y").title("Run " + run));
      new Gallery(root, "g").add("t", "", TABLE.first(run + 1));
      new Gallery(root, "g").add(Claims.of("g").above("Positive", 0, run));
    }
    mine.forEach(name -> assertThat(root.resolve("g").resolve(name)).hasContent("mine"));
    assertThat(root.resolve("g").toFile().list((folder, name) -> name.contains(".overlaylab")))
        .hasSameSizeAs(mine);
    assertThat(root.resolve("g/claims.overlaylab.csv")).content().contains("holds");
  }

  @Test
  void overallComesFromTheVariantsUntilTheirCellsChange() {
    Claims claims =
        Claims.of("g").choice("x", 1, -1).above("Up", 0, s -> Interval.exact(s.get("x")));
    Gallery gallery = new Gallery(root.resolve("figures"), "g");
    Supplier<String> overall = () -> gallery.add(claims).table().getString(0, "overall");
    assertThat(overall.get()).isEqualTo("unknown");

    Path results = root.resolve("variants/g.json");
    claims.save(results);
    String digest = notebook("int x = 1; // one").digest();
    VariantsFile.write(results, VariantsFile.read(results).put(VariantsFile.SOURCE, digest));
    assertThat(overall.get()).isEqualTo("depends");
    notebook("/* the same */ int  x=1;");
    assertThat(overall.get()).isEqualTo("depends");
    assertThat(gallery.variants().variants().rowCount()).isEqualTo(2);
    notebook("int x = 2;");
    assertThatThrownBy(gallery::variants).hasMessageContaining("./overlaylab variants g");
    assertThat(overall.get()).isEqualTo("unknown");
    assertThat(notebook("f(\"a // b\")").digest()).isNotEqualTo(notebook("f(\"a // c\")").digest());
  }

  private static Panel<Interact.Values> panel(Claims claims) {
    return Interact.toggle("log").panel(p -> List.of(Recipes.line(1), claims));
  }

  private static Claims up(double value) {
    return Claims.of("g").above("Up", 0, () -> Interval.exact(value)).at("§1");
  }

  /** The claim, its value and its overall verdict, for each saved row. */
  private List<String> saved() {
    return Table.read().csv(root.resolve("figures/g/claims.csv").toFile()).stream()
        .map(
            row ->
                row.getString("claim")
                    + " "
                    + row.getObject("measured")
                    + " "
                    + row.getString("overall"))
        .toList();
  }

  private Gallery withScript() {
    Path results = root.resolve("variants/g.json");
    Claims.of("g")
        .choice("x", 1, -1)
        .above("Up", 0, s -> Interval.exact(s.get("x")))
        .at("§1")
        .above("Slow", 0, s -> Interval.exact(7))
        .at("§2")
        .save(results);
    AtomicFiles.write(root.resolve("variants/g.jsh"), "int x = 1;");
    String digest = ClaimsSource.of(root, "g").digest();
    VariantsFile.write(results, VariantsFile.read(results).put(VariantsFile.SOURCE, digest));
    return new Gallery(root.resolve("figures"), "g");
  }

  @Test
  void aPanelIsSavedWithoutAnotherRunAndAClaimThatFailsLeavesItsPicture() {
    List<Double> runs = new ArrayList<>();
    Claims broken =
        Claims.of("g").above("Broken", 0, () -> Interval.exact(TABLE.doubleColumn("z").mean()));
    Gallery gallery = new Gallery(root.resolve("figures"), "g");
    gallery.add(
        "a",
        "",
        Interact.slider("slope", 0, 9, 3)
            .panel(
                p -> {
                  runs.add(p.get("slope"));
                  return List.of(Recipes.line(p.get("slope")), up(2), broken);
                }));
    assertThat(runs).containsExactly(3.0);
    assertThat(root.resolve("figures/g/a.csv")).content().contains("2,6");
    assertThat(saved()).containsExactly("Up 2 holds", "Broken null not measured");
    gallery.add("a", "", panel(up(-2)));
    assertThat(saved()).containsExactly("Up -2 fails");
  }

  @Test
  void theScriptsFullListIsSavedOnlyWhileTheNotebookAgreesWithIt() {
    Gallery gallery = withScript();
    gallery.add("mine", "", panel(Claims.of("g").above("Mine", 0, 3)));
    assertThat(saved()).containsExactly("Mine 3 unknown");
    gallery.add("a", "", panel(up(1)));
    assertThat(saved()).containsExactly("Up 1 depends", "Slow 7 holds", "Mine 3 holds");
    gallery.add("a", "", panel(up(2)));
    assertThat(saved()).containsExactly("Mine 3 unknown", "Up 2 unknown");
    gallery.add("a", "", panel(up(1).above("Reworded", 0, 7).at("§2")));
    assertThat(saved()).containsExactly("Mine 3 unknown", "Up 1 unknown", "Reworded 7 unknown");
    AtomicFiles.write(root.resolve("variants/g.jsh"), "int x = 2;");
    gallery.add("a", "", panel(up(1)));
    assertThat(saved()).containsExactly("Mine 3 unknown", "Up 1 unknown");
  }

  @Test
  void aSecondFigureCannotHideItsDisagreementBehindTheFirst() {
    Gallery gallery = withScript();
    gallery.add("a", "", panel(up(1)));
    gallery.add("b", "", panel(up(2)));
    assertThat(saved()).containsExactly("Up 1 unknown", "Up 2 unknown");
  }

  private ClaimsSource notebook(String java) {
    var cell = Map.of("cell_type", "code", "source", List.of(ClaimsSource.MARK + "\n", java));
    Path file = root.resolve("notebooks/g.ipynb");
    AtomicFiles.write(
        file, new ObjectMapper().valueToTree(Map.of("cells", List.of(cell))).toString());
    return ClaimsSource.of(root, "g");
  }

  @Test
  void aSpreadsheetFindsNoFormula() {
    new Gallery(root, "g").add("t", "", Table.create(StringColumn.create("=a", "=1+1", "-2")));
    assertThat(root.resolve("g/t.csv")).hasContent("'=a\n'=1+1\n-2\n");
  }

  @Test
  void aNameCannotLeaveTheFolderOrTakeTheVerdictsFile() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Gallery(root, ".."));
    for (String name : List.of("../up", "fig4.png", "", "Claims")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Gallery(root, "ddl").add(name, "", TABLE));
    }
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void captionsOfAnotherVersionAreRefused() {
    AtomicFiles.write(root.resolve(Captions.FILE), "{\"version\": 2}");
    assertThatThrownBy(() -> Captions.read(root)).hasMessageContaining("version is not 1");
  }
}
