package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.Table;

class FairVerdictsTest {
  private static final Claims CHOICES =
      Claims.of("paper").choice("a", 0, 1, 2).choice("b", 0, 1).crossing("a", "b");

  private static Interval meanSeed(Setup s) {
    return Stats.of(s.seeds(3).run(p -> Result.of("toy").metric("x", p.seed()).build())).mean("x");
  }

  @Test
  void aSetUpThatTheTextRulesOutIsShownButTurnsOnlyOtherClaims() {
    Claims claims =
        CHOICES
            .below("bound", 3, s -> Interval.exact(s.get("a") + 3 * s.get("b")))
            .ruledOut("§3 has b = 0", "b", 1)
            .above("other", 0, s -> Interval.exact(s.get("b")))
            .above("third", 0, s -> Interval.exact(s.get("b")))
            .run();
    assertThat(claims.table().stringColumn("overall"))
        .containsExactly("holds", "depends", "depends");
    assertThat(claims.table().intColumn("holds_in")).containsExactly(3, 1, 1);
    assertThat(claims.table().intColumn("setups")).containsExactly(3, 2, 2);
    assertThat(claims.variants().stringColumn("ruled_out").countOccurrences("§3 has b = 0"))
        .isEqualTo(3);
    assertThat(claims.joint().stringColumn("variant")).containsOnly("default");
    assertThatThrownBy(() -> claims.ruledOut("why", "b", 0)).hasMessageContaining("its default");
  }

  /** Three claims read a, b and both, and hold where their list says so. */
  @Property(tries = 100, seed = "1")
  void theJointSetUpIsAsGoodAsAnyByBruteForce(@ForAll @Size(11) List<Boolean> holds) {
    Table joint =
        CHOICES
            .above("a", 0, s -> Interval.exact(holds.get(s.getInt("a")) ? 1 : 0))
            .above("b", 0, s -> Interval.exact(holds.get(3 + s.getInt("b")) ? 1 : 0))
            .above(
                "both",
                0,
                s -> Interval.exact(holds.get(5 + 2 * s.getInt("a") + s.getInt("b")) ? 1 : 0))
            .joint();
    long most = 0;
    for (int i = 0; i < 6; i++) {
      most = Math.max(most, List.of(i / 2, 3 + i % 2, 5 + i).stream().filter(holds::get).count());
    }
    assertThat(joint.stringColumn("fresh_verdict").countOccurrences("holds")).isEqualTo(most);
  }

  @Test
  void luckWithTheFirstSeedsIsNotConfirmed() {
    Claims claims =
        CHOICES
            .below("lucky", 0, s -> s.once("x", () -> meanSeed(s)).plus(-10 * s.get("b")))
            .above("fixed seeds", 0, s -> new Interval(2, 1, 3, 10))
            .keepingAtJoint(
                "runs",
                s ->
                    s.seeds(1)
                        .and("b", s.get("b"))
                        .run(p -> Result.of("toy").metric("x", 1).build()))
            .run();
    assertThat(claims.kept("runs").write().toString("csv")).containsPattern("1(.0)?,1001,");
    Table joint = claims.joint();
    assertThat(joint.stringColumn("variant")).containsOnly("b: 1");
    assertThat(joint.stringColumn("verdict")).containsOnly("holds");
    assertThat(joint.stringColumn("fresh_verdict")).containsExactly("fails", "skipped");
    assertThat(joint.doubleColumn("fresh").get(0)).isEqualTo(992);
  }

  @Test
  void aTestThatTheBaselinePassesIsExposedAndAllOfItIsSaved(@TempDir Path folder) {
    Claims claims =
        CHOICES
            .above("weak", 0, s -> Interval.exact(s.isBaseline() ? 1 : 2 - s.get("a")))
            .baseline("Chord")
            .ruledOut("§2", "a", 2)
            .above("sharp", 1, s -> Interval.exact(s.isBaseline() ? 1 : 2))
            .baseline("Chord")
            .above("formula", 0, 1)
            .derived()
            .run();
    claims.save(folder.resolve("paper.json"));
    Claims read = Claims.read(folder.resolve("paper.json"));
    assertThat(read.table().stringColumn("baseline"))
        .containsExactly("Chord passes too", "Chord fails it");
    assertThat(read.asides().stringColumn("kind")).containsExactly("derived");
    assertThat(read.toString()).isEqualTo(claims.toString()).contains("holds in 2 of 2");
    assertThat(read.joint().print()).isEqualTo(claims.joint().print()).contains("sharp");
    assertThatThrownBy(CHOICES.above("x", 0, s -> Interval.exact(1)).baseline("Chord")::run)
        .hasMessageContaining("isBaseline");
  }
}
