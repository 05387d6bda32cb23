package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.figure.Figure;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class ArenaTest {
  private static final Topology NET = Topologies.plane().nodes(60).build();
  private static final Overlay KADEMLIA = Overlays.kademlia().bucketSize(1).on(NET);
  private static final Arena PLAIN = Arena.on(NET).against();

  private static Table of(Table table, String scheme) {
    return table.where(table.stringColumn("scheme").isEqualTo(scheme));
  }

  private static String verdict(Standings standings, String scheme, double budget) {
    return of(standings.at(budget), scheme).getString(0, "verdict");
  }

  private static Pass mine(int samples) {
    return run -> Passes.pns().samples(samples).apply(run);
  }

  @Test
  void aRowIsTheRunThatItNamesAndWhatCannotRunIsNamed() {
    Table table = Arena.on(NET).enter("Mine", mine(2), mine(8)).seeds(2).run().table();
    Result alone = Overlays.chord().on(NET).optimize(mine(8)).lookups(600).reseed(2).run();
    assertThat(of(table, "Mine").rowCount()).isEqualTo(4);
    Row last = of(table, "Mine").row(3);
    assertThat(last.getDouble("stretch")).isCloseTo(alone.metric("stretch"), within(1e-9));
    assertThat(last.getDouble("control_messages")).isEqualTo(alone.metric("control_messages"));
    assertThat(table.stringColumn("scheme").asSet())
        .contains("PNS on Kademlia", "Landmark ids", "Regroup")
        .doesNotContain("DDL");
    assertThat(Provenance.of(table).notes()).anyMatch(note -> note.startsWith("DDL is left out"));
    assertThat(Stats.of(of(table, "Mine")).summary("stretch").rowCount()).isEqualTo(2);
  }

  @Test
  void theBudgetDecidesAndEqualSchemesTie() {
    Overlay near = KADEMLIA.optimize(Passes.pns());
    Standings one = PLAIN.enter("A", near).run();
    assertThat(one.winners(500)).containsExactly("A");
    assertThat(one.winners(1)).contains("Kademlia").doesNotContain("A");
    assertThat(verdict(one, "A", 1)).isEqualTo("over budget");
    Interval paired =
        Stats.of(one.table())
            .by("scheme")
            .ratioTo("scheme", "Kademlia")
            .where("scheme", "A")
            .mean("stretch");
    assertThat(one.ratio("A", 500)).isEqualTo(paired);
    assertThat(Figure.arena(one).data().printAll()).contains("A (winner)");
    assertThat(PLAIN.enter("A", near).enter("B", near).run().winners(500))
        .containsExactly("A", "B");
    assertThat(PLAIN.enter("A", near).seeds(1).run().winners(500)).hasSize(3);
  }

  @Test
  void whatGainsByOtherMeansCannotWin() {
    Pass straight = run -> run.chooseHops((peer, key, next) -> run.owner(key));
    Pass dropping = run -> run.chooseHops((peer, key, next) -> key % 2 == 0 ? peer : next);
    Standings standings =
        PLAIN
            .enter("Buckets", Overlays.kademlia().on(NET))
            .enter("Hidden", straight)
            .enter("Lossy", dropping)
            .enter("Flood", Overlays.mesh().degree(5).on(NET))
            .enter("Floor", Passes.oracle(Passes.pns()))
            .run();
    assertThat(List.of("Buckets", "Hidden", "Lossy", "Flood", "Floor"))
        .map(scheme -> verdict(standings, scheme, 500))
        .containsExactly(
            "larger tables", "larger tables", "loses lookups", "costlier lookups", "oracle");
    assertThat(standings.winners(500)).isSubsetOf("Chord", "Kademlia");
    assertThatIllegalArgumentException().isThrownBy(() -> standings.ratio("Hidden", 500));
  }

  @Test
  void underChurnPeersAreNewLossesAreChargedAndABudgetBuysRepair() {
    Churn churn = Churn.exponential(Duration.ofMinutes(5), Duration.ofMinutes(1));
    Standings standings =
        PLAIN
            .churn(churn)
            .repairEvery(Duration.ofSeconds(20), Duration.ofSeconds(60))
            .seeds(1)
            .run();
    Table rows = of(standings.table(), "Kademlia");
    Result alone =
        KADEMLIA
            .lookups(600)
            .churn(churn.newcomers(true))
            .repairEvery(Duration.ofSeconds(60))
            .reseed(1)
            .run();
    double direct = alone.metric("latency_ms") / alone.metric("stretch");
    assertThat(alone.metric("success")).isLessThan(1);
    assertThat(rows.doubleColumn("charged_stretch").get(1))
        .isCloseTo(
            (alone.metric("latency_ms") + 1000 * (1 - alone.metric("success"))) / direct,
            within(1e-9));
    Table halfway = of(standings.at(rows.doubleColumn("messages_a_peer").mean()), "Kademlia");
    assertThat(halfway.doubleColumn("charged_stretch").get(0))
        .isCloseTo(rows.doubleColumn("charged_stretch").mean(), within(1e-9));
    assertThat(standings.winners(1)).isEmpty();
  }

  @Test
  void keyLoadIsTheLargestArcOfTheRing() {
    Pass half =
        run -> {
          long[] ids = new long[run.size()];
          Arrays.setAll(ids, peer -> (1L << 59) / (ids.length - 1) * peer);
          run.moveIds(ids);
        };
    Table rows = of(PLAIN.enter("Half", half).seeds(1).run().table(), "Half");
    assertThat(rows.doubleColumn("key_load").get(0)).isCloseTo(30, within(0.1));
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.against("Pns"))
        .withMessageContaining("PNS on Kademlia");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.enter("PNS", mine(2)))
        .withMessageContaining("another name");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.enter("Mine", Passes.forwardDdl()))
        .withMessageContaining("physical paths");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.duration(Duration.ofMinutes(1)).run())
        .withMessageContaining("churn");
  }
}
