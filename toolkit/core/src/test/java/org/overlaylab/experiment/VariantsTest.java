package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class VariantsTest {
  private static final Claims CHOICES =
      Claims.of("paper").choice("a", 0, 1, 2).choice("b").level("no", 0).level("yes", 1);

  @TempDir Path folder;

  private static Claims sum(double bound) {
    return CHOICES
        .crossing("a", "b")
        .below("sum", bound, s -> Interval.exact(s.get("a") + s.get("b")));
  }

  private static String cell(Claims claims, String column) {
    return claims.table().getString(0, column);
  }

  /** Each of the six set-ups is given a verdict: -1 fails, 0 is inconclusive and 1 holds. */
  @Property(tries = 300, seed = "1")
  void overallFollowsItsDefinition(
      @ForAll @Size(6) List<@IntRange(min = -1, max = 1) Integer> signs) {
    Claims claims =
        CHOICES
            .crossing("a", "b")
            .above(
                "sign",
                0,
                s -> {
                  int sign = signs.get(s.getInt("a") * 2 + s.getInt("b"));
                  return new Interval(sign, sign - 0.5, sign + 0.5, 10);
                })
            .run();
    String byDefault = List.of("fails", "inconclusive", "holds").get(signs.get(0) + 1);
    boolean turns = signs.contains(1) && signs.contains(-1);
    assertThat(cell(claims, "verdict")).isEqualTo(byDefault);
    assertThat(cell(claims, "overall")).isEqualTo(turns ? "depends" : byDefault);
    assertThat(cell(claims, "depends_on").isEmpty()).isEqualTo(!turns);
    assertThat(cell(claims, "holds_in")).isEqualTo("" + signs.stream().filter(s -> s == 1).count());
    assertThat(cell(claims, "setups")).isEqualTo("6");
  }

  @Test
  void aCombinationIsNamedOnlyIfNoPartOfItTurnsTheClaim() {
    assertThat(cell(sum(1).run(), "depends_on")).isEqualTo("a; b");
    assertThat(cell(sum(2).run(), "depends_on")).isEqualTo("a; a + b");
    assertThat(cell(sum(3).run(), "depends_on")).isEqualTo("a + b");
    assertThat(cell(sum(4).run(), "overall")).isEqualTo("holds");
  }

  @Test
  void aClaimRunsOnlyUnderVariantsThatItCanTellApart() {
    Claims claims =
        CHOICES
            .crossing("a", "b")
            .above("b matters at a = 2", 0, s -> Interval.exact(s.is("a", 2) ? s.get("b") : 1));
    assertThat(claims.variants().stringColumn("variant").asList())
        .containsExactly("default", "a: 1", "a: 2", "a: 2 + b: yes");
    Claims pinned = CHOICES.above("x", 0, s -> Interval.exact(s.with("a", 0.5).get("a")));
    assertThat(cell(pinned, "overall")).isEqualTo("holds");
  }

  @Test
  void untilTheVariantsRunOverallIsUnknownAndPrintingRunsNothing() {
    assertThat(cell(sum(4), "verdict")).isEqualTo("holds");
    assertThat(cell(sum(4), "overall")).isEqualTo("unknown");
    assertThat(sum(4).toString()).contains("not measured yet");
    assertThat(cell(sum(1).run().combination("a", 1, "b", "yes"), "overall")).isEqualTo("unknown");
  }

  @Test
  void whatIsQuotedOrOursIsNoVerdictOnThePaper() {
    Claims claims =
        CHOICES.above("own", 0, 1).at("Fig. 1").above("q", 0, -1).quoted().above("c", 0, -1).ours();
    assertThat(claims.table().stringColumn("where").asList()).containsExactly("Fig. 1");
    assertThat(claims.asides().stringColumn("kind").asList()).containsExactly("quoted", "ours");
  }

  @Test
  void workIsDoneOnceForTheChoicesThatItRead() {
    List<Double> done = new ArrayList<>();
    Function<Setup, Interval> shared =
        s ->
            s.once(
                "work",
                () -> {
                  done.add(s.get("a"));
                  return Interval.exact(s.get("a"));
                });
    Claims claims =
        CHOICES
            .below("first", 1, shared)
            .below("second", 3, s -> shared.apply(s).plus(s.get("b")))
            .crossing("a", "b");
    shared.apply(claims.defaults());
    Table table = claims.run().table();
    assertThat(done).containsExactly(0.0, 1.0, 2.0);
    assertThat(table.stringColumn("depends_on").asList()).containsExactly("a", "a + b");
  }

  @Test
  void aFailureNamesItsVariantAndTheRunResumes() {
    List<String> broken = new ArrayList<>(List.of("2"));
    Claims claims =
        CHOICES
            .store(folder)
            .above(
                "hops",
                0,
                s -> {
                  if (broken.contains(s.getString("a"))) {
                    throw new IllegalStateException("power cut");
                  }
                  return Stats.of(
                          Sweep.overSeeds(2)
                              .store(s.store())
                              .run(
                                  p ->
                                      Overlays.chord()
                                          .seed(p.seed())
                                          .on(Topologies.transitStub().nodes(64).build())
                                          .lookups(20 + s.getInt("a"))))
                      .mean("hops");
                });
    assertThatThrownBy(claims::run).hasMessageContainingAll("\"hops\"", "a: 2", "power cut");
    File[] before = folder.toFile().listFiles();
    assertThat(before).hasSize(4).allMatch(file -> file.setLastModified(1000));
    broken.clear();
    assertThat(claims.variants().rowCount()).isEqualTo(3);
    assertThat(folder.toFile().list()).hasSize(6);
    assertThat(before).allMatch(file -> file.lastModified() == 1000);
  }

  @Test
  void savedClaimsComeBackWhole() {
    Claims claims =
        sum(2)
            .at("§2")
            .between(
                "a \"third\" | 1/3",
                0.1,
                0.7,
                s -> {
                  s.require(s.is("b", "no"), "needs a file");
                  return new Interval(1.0 / 3, Double.NaN, Double.NaN, 1);
                },
                0.01)
            .ours()
            .keeping("long", s -> rows(1, 2))
            .run();
    Path file = folder.resolve("paper.json");
    claims.save(file);
    Claims read = Claims.read(file);
    assertThat(read.variants().write().toString("csv"))
        .isEqualTo(claims.variants().write().toString("csv"))
        .contains("skipped", "needs a file");
    assertThat(read.toString()).isEqualTo(claims.toString());
    assertThat(read.kept("long").intColumn("x").asList()).containsExactly(1, 2);
  }

  private static Table rows(int... values) {
    return Table.create("rows", IntColumn.create("x", values));
  }

  @Test
  void savedVariantsAreTakenOnlyWhileNothingHasChanged() {
    Path file = folder.resolve("paper.json");
    sum(2).save(file);
    assertThat(cell(sum(2).at("Fig. 9").withVariantsFrom(file), "overall")).isEqualTo("depends");
    List<Claims> changed =
        List.of(
            sum(3),
            sum(2).choice("c", 1, 2),
            Claims.of("paper")
                .choice("a", 0, 1, 2)
                .choice("b")
                .level("no", 0)
                .level("yes", -1)
                .crossing("a", "b")
                .below("sum", 2, s -> Interval.exact(s.get("a") + s.get("b"))),
            CHOICES.below("sum", 2, s -> Interval.exact(s.get("a") + s.get("b"))),
            CHOICES.crossing("a", "b").below("sum", 2, s -> Interval.exact(s.get("a") + 1e-6)));
    assertThat(changed).allMatch(c -> cell(c.withVariantsFrom(file), "overall").equals("unknown"));
  }

  @Test
  void aClaimThatTakesLongComesFromTheFileUnlessAQuickOneHasChanged() {
    Path file = folder.resolve("paper.json");
    sum(2).above("long", 0, s -> Interval.exact(1 + s.get("a"))).save(file);
    Function<Setup, Interval> changed = s -> Interval.exact(7 + s.get("a"));
    Table kept = sum(2).above("long", 0, changed).takesLong().withVariantsFrom(file).table();
    assertThat(kept.doubleColumn("measured").get(1)).isEqualTo(1);
    assertThat(kept.getString(1, "overall")).isEqualTo("holds");
    Table fresh = sum(3).above("long", 0, changed).takesLong().withVariantsFrom(file).table();
    assertThat(fresh.doubleColumn("measured").get(1)).isEqualTo(7);
    assertThat(fresh.getString(1, "overall")).isEqualTo("unknown");
  }

  @Test
  void aShareThatIsSetAgainstAPercentageGetsANote() {
    Function<Setup, Interval> cut = s -> Interval.exact(0.42);
    assertThat(Toy.standardErrorOf(() -> Claims.of("p").atLeast("cut", 30, cut, 2).run()))
        .contains("percentage");
    assertThat(Toy.standardErrorOf(() -> Claims.of("p").atMost("cut", 10, cut, 0).run()))
        .contains("percentage");
    assertThatThrownBy(() -> Claims.of("p").atLeast("cut", 0.9, 0.42, 2))
        .hasMessageContaining("2 points of a share are 0.02");
    assertThat(Toy.standardErrorOf(() -> Claims.of("p").atLeast("cut", 0.9, cut, 0.02).run()))
        .isEmpty();
  }

  @Test
  void aCheckRecomputesItsSample() {
    Path file = folder.resolve("paper.json");
    sum(2).keeping("long", s -> rows(1, 2)).save(file);
    assertThat(sum(2).checkedUnder("a", 2).check(file)).isEmpty();
    assertThat(sum(2).keeping("long", s -> rows(), s -> rows(2)).check(file)).isEmpty();
    assertThat(sum(2).keeping("long", s -> rows(), s -> rows(3)).check(file)).hasSize(1);
    Claims doubled =
        CHOICES.crossing("a", "b").below("sum", 2, s -> Interval.exact(2 * s.get("a")));
    assertThat(doubled.checkedUnder("a", 2).check(file))
        .singleElement()
        .asString()
        .contains("(a: 2) was 2", "now 4");

    Claims plain = Claims.of("paper").above("one", 0, s -> Interval.exact(1));
    plain.save(file);
    assertThat(plain.check(file)).singleElement().asString().contains("no sample");
  }

  @Test
  void aNoteStaysWithItsMeasurementThoughTheWorkIsShared() {
    Function<Setup, Interval> lossy =
        s ->
            s.once(
                "work",
                () -> {
                  if (s.is("b", "yes")) {
                    Notes.say("Lookups were lost.");
                  }
                  return Interval.exact(1);
                });
    Path file = folder.resolve("paper.json");
    CHOICES.above("first", 0, lossy).above("second", 0, lossy).save(file);
    assertThat(Claims.read(file).variants().stringColumn("note").asList())
        .containsExactly("", "Lookups were lost.", "", "Lookups were lost.");
  }

  @Test
  void aTableWhoseDataIsAbsentIsSkipped() {
    Function<Setup, Table> absent =
        s -> {
          s.require(false, "needs a file");
          return rows(1);
        };
    Path file = folder.resolve("paper.json");
    CHOICES.keeping("long", absent).save(file);
    assertThat(Claims.read(file).kept("long").isEmpty()).isTrue();
    assertThat(file).content().contains("needs a file");
  }

  @Test
  void otherFilesAreNeitherReadNorReplaced() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.json"), "{\"mine\": 1}");
    assertThatThrownBy(() -> sum(2).save(file)).hasMessageContaining("does not hold");
    assertThatThrownBy(() -> Claims.read(file)).hasMessageContaining("not a file that");
    assertThat(file).hasContent("{\"mine\": 1}");

    Path saved = folder.resolve("paper.json");
    sum(2).save(saved);
    String text = Files.readString(saved);
    Files.writeString(saved, text.replace("\"mean\" : \"3\"", "\"mean\" : \"1\""));
    assertThatThrownBy(() -> Claims.read(saved)).hasMessageContaining("was changed");
    Files.writeString(saved, text.replace("\"version\" : 2", "\"version\" : 3"));
    assertThatThrownBy(() -> Claims.read(saved)).hasMessageContaining("version 3");
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> CHOICES.combination("a", 7)).hasMessageContaining("[0, 1, 2]");
    assertThatThrownBy(() -> CHOICES.combination("c", 1)).hasMessageContaining("[a, b]");
    assertThatThrownBy(() -> CHOICES.combination("a")).hasMessageContaining("pairs");
    assertThatThrownBy(() -> CHOICES.defaults().is("b", "Yes")).hasMessageContaining("[no, yes]");
    assertThatThrownBy(() -> CHOICES.at("Fig. 1")).hasMessageContaining("must follow a claim");
    assertThatThrownBy(() -> sum(1).above("sum", 0, 1)).hasMessageContaining("already a claim");
    assertThatThrownBy(() -> sum(1).kept("long")).hasMessageContaining("No table");
  }
}
