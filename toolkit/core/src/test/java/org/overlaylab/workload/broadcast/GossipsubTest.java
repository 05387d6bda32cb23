package org.overlaylab.workload.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.Broadcasting;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class GossipsubTest {
  private static final Gossipsub GO = Broadcasts.gossipsub();
  private static final Overlay DENSE = flat(100, 20);
  private static final int SEEDS = 10;

  private static Overlay flat(int peers, int degree) {
    return Overlays.mesh().degree(degree).on(Flat.network(peers, 50));
  }

  /**
   * Compares the means of ten seeds with go-libp2p-pubsub 0.19.0's. Each tolerance is the standard
   * deviation of one run, which is over twice the standard error of the difference.
   */
  private static void assertAgrees(
      Overlay overlay, Gossipsub scheme, double[] go, double[] spread) {
    int n = overlay.size();
    double[] ours = new double[4];
    for (int seed = 1; seed <= SEEDS; seed++) {
      Result run =
          overlay.broadcast(scheme).bytes(64).drain(Duration.ofSeconds(5)).reseed(seed).run();
      assertThat(run.metric("coverage")).isEqualTo(1);
      ours[0] += run.metric("mesh_degree") / SEEDS;
      ours[1] += run.metric("duplicates") * (n - 1) / n / SEEDS;
      ours[2] += run.metric("latency_ms") / 50 / SEEDS;
      ours[3] += run.metric("ihave_ids") / n / 20 / SEEDS;
    }
    for (int i = 0; i < ours.length; i++) {
      assertThat(ours[i]).as("Figure %d of %s", i, scheme).isCloseTo(go[i], within(spread[i]));
    }
  }

  @Test
  void agreesWithTheGoLibrary() {
    // The count of IHAVE ids came without a spread, so its tolerance is 1%.
    double[] spread = {0.13, 0.13, 0.03, 0.18};
    assertAgrees(DENSE, GO, new double[] {7.36, 5.40, 2.50, 17.8}, spread);
    // The library's figures here are from three runs, so twice the deviation is allowed.
    double[] twice = {0.26, 0.26, 0.06, 0.18};
    assertAgrees(DENSE, GO.floodPublish(true), new double[] {7.29, 5.57, 1.96, 17.8}, twice);
  }

  /** The library's figures and their method are in docs/validation.md. */
  @Test
  void agreesWithItAtOtherSizesAndDegrees() {
    assertAgrees(
        flat(100, 10),
        GO,
        new double[] {6.96, 4.99, 2.56, 8.51},
        new double[] {0.12, 0.12, 0.02, 0.26});
    assertAgrees(
        flat(60, 40),
        GO.d(4).dLow(3).dHigh(6).dOut(1),
        new double[] {4.04, 2.17, 3.08, 25.83},
        new double[] {0.07, 0.08, 0.08, 0.12});
    assertAgrees(
        flat(200, 30),
        Broadcasts.gossipsubEthereum(),
        new double[] {8.45, 6.49, 2.70, 18.48},
        new double[] {0.10, 0.09, 0.02, 0.11});
  }

  private static Graph<Integer, DefaultEdge> mesh(Result result) {
    Graph<Integer, DefaultEdge> mesh = new SimpleDirectedGraph<>(DefaultEdge.class);
    for (Row row : result.table("mesh")) {
      Graphs.addEdgeWithVertices(mesh, row.getInt("peer"), row.getInt("member"));
    }
    return mesh;
  }

  private static void assertTwoWay(Graph<Integer, DefaultEdge> mesh) {
    assertThat(mesh.edgeSet())
        .allMatch(edge -> mesh.containsEdge(mesh.getEdgeTarget(edge), mesh.getEdgeSource(edge)));
  }

  private static double sent(Result result, String type) {
    Table all = result.table("messages");
    return all.where(all.stringColumn("type").isEqualTo(type)).longColumn("messages").sum();
  }

  @Test
  void withoutGossipItIsAFloodOfItsMesh() {
    List<Overlay> overlays =
        List.of(DENSE, flat(30, 29), flat(250, 12), Overlays.chord().on(Flat.network(80, 50)));
    for (Overlay overlay : overlays) {
      for (Gossipsub scheme :
          List.of(GO, GO.d(4).dLow(3).dHigh(6), Broadcasts.gossipsubEthereum())) {
        Result result =
            overlay
                .broadcast(scheme.gossipWindows(0))
                .messages(3)
                // A narrow mesh may need over 10 s to settle.
                .warmUp(Duration.ofSeconds(30))
                .drain(Duration.ofSeconds(2))
                .run();
        Graph<Integer, DefaultEdge> mesh = mesh(result);
        assertTwoWay(mesh);
        int n = overlay.size();
        double hops = 0;
        for (int source : result.table("publications").intColumn("source")) {
          var paths = new BFSShortestPath<>(mesh).getPaths(source);
          hops += IntStream.range(0, n).mapToDouble(paths::getWeight).sum() / (n - 1) / 3;
        }
        assertThat(result.metric("latency_ms")).isCloseTo(50 * hops, within(1e-6));
        assertThat(result.metric("duplicates") * (n - 1) / n)
            .isCloseTo(result.metric("mesh_degree") - 2 + 2.0 / n, within(1e-9));
        assertThat(result.metric("ihave_ids")).isZero();
      }
    }
  }

  @Test
  void goPrunesAtDHighAndTheSpecificationAboveIt() {
    Gossipsub narrow = GO.d(6).dLow(4).dHigh(8);
    for (boolean atHigh : new boolean[] {true, false}) {
      var mesh = mesh(flat(100, 40).broadcast(narrow.pruneAtHigh(atHigh)).messages(1).run());
      var sizes = mesh.vertexSet().stream().mapToInt(mesh::outDegreeOf).summaryStatistics();
      assertThat(sizes.getMax()).isEqualTo(atHigh ? 7 : 8);
      assertThat(sizes.getMin()).isGreaterThanOrEqualTo(4);
    }
  }

  @Test
  void aPrunedLinkIsNotGraftedAgainWithinTheBackOff() {
    // Every mesh that is filled is also cut, so only the back-off ends the grafting.
    Overlay few = flat(12, 11);
    Gossipsub restless = GO.d(4).dLow(4).dHigh(4);
    Result patient = few.broadcast(restless).messages(1).run();
    Result hasty = few.broadcast(restless.backoff(Duration.ofMillis(1))).messages(1).run();
    assertThat(sent(patient, "GRAFT")).isLessThanOrEqualTo(12 * 11);
    assertThat(sent(hasty, "GRAFT")).isGreaterThan(sent(patient, "GRAFT"));
  }

  @Test
  void theOutboundQuotaIsKept() {
    // On Chord a link that only one end has was dialled by that end.
    Overlay chord = Overlays.chord().on(Flat.network(200, 50));
    var links = chord.graph();
    for (int quota : new int[] {0, 3}) {
      var mesh = mesh(chord.broadcast(GO.dOut(quota)).messages(1).run());
      long lacking =
          mesh.vertexSet().stream()
              .mapToLong(
                  peer ->
                      Graphs.successorListOf(mesh, peer).stream()
                          .filter(member -> links.containsEdge(peer, member))
                          .count())
              .filter(outbound -> outbound < 3)
              .count();
      // A few peers are refused by all that they dialled.
      assertThat(lacking).isBetween(quota == 3 ? 0L : 40L, quota == 3 ? 10L : 200L);
    }
  }

  @Test
  void gossipAloneDeliversAndTakesHeartbeats() {
    Result result = DENSE.broadcast(GO.d(0).dLow(0).dHigh(0)).messages(5).run();
    assertThat(result.metric("mesh_degree")).isZero();
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.metric("latency_ms")).isGreaterThan(500);
    assertThat(sent(result, "IWant")).isGreaterThan(300);
  }

  private static Broadcasting slow(Gossipsub scheme) {
    return DENSE.broadcast(scheme).messages(3).bandwidth(Bandwidth.mbps(10));
  }

  @Test
  void iDontWantSavesCopiesOfLargeMessagesOnly() {
    Result told = slow(GO).bytes(100_000).run();
    Result untold = slow(GO.iDontWant(false)).bytes(100_000).run();
    assertThat(told.metric("coverage")).isEqualTo(1);
    assertThat(told.metric("duplicates")).isLessThan(0.9 * untold.metric("duplicates"));
    assertThat(sent(slow(GO).bytes(1023).run(), "IDontWant")).isZero();
  }

  @Test
  void failedMembersAreFoundOnlyBySilence() {
    Broadcasting struck =
        DENSE.broadcast(GO).messages(1).failures(0.4).failAt(Duration.ofSeconds(5));
    Table early = struck.drain(Duration.ofSeconds(5)).run().table("mesh");
    assertThat(early.intColumn("member").countUnique()).isGreaterThan(90);
    Result late = struck.drain(Duration.ofSeconds(50)).run();
    assertThat(late.table("mesh").intColumn("member").countUnique()).isEqualTo(60);
    assertThat(late.metric("mesh_degree")).isGreaterThan(5);
    assertTwoWay(mesh(late));
  }

  @Test
  void peersThatReturnOrAreHealedJoinTheMeshAgain() {
    Churn churn = Churn.exponential(Duration.ofSeconds(60), Duration.ofSeconds(20));
    Broadcasting late = DENSE.broadcast(GO).warmUp(Duration.ofSeconds(150)).messages(10);
    assertThat(late.churn(churn).run().metric("coverage")).isGreaterThan(0.97);
    Result healed = late.partition(0.5).healAt(Duration.ofSeconds(100)).run();
    assertThat(healed.metric("coverage")).isEqualTo(1);
    assertTwoWay(mesh(healed));
  }

  @Test
  void settingsThatClashAreRefusedAndPresetsGetNoNote() {
    assertThatThrownBy(() -> DENSE.broadcast(GO.d(3)).run())
        .hasMessageContaining("dLow = 5, d = 3");
    assertThatThrownBy(() -> DENSE.broadcast(GO.dOut(4)).run()).hasMessageContaining("dOut = 4");
    for (Gossipsub preset :
        List.of(GO, Broadcasts.gossipsubSpec(), Broadcasts.gossipsubEthereum())) {
      assertThat(flat(50, 5).broadcast(preset).messages(1).run().notes()).isEmpty();
    }
  }

  @Test
  void aSlowHeartbeatHasFormedItsMeshesBeforeTheFirstMessage() {
    Result result = DENSE.broadcast(GO.heartbeat(Duration.ofMinutes(1))).messages(1).run();
    assertThat(result.table("publications").doubleColumn("time_ms").min()).isEqualTo(120_000);
    assertThat(result.metric("latency_p99_ms")).isLessThan(1000);
  }

  @Test
  void slipsThatFlatterOrHideGetANote() {
    var once = DENSE.broadcast(GO).messages(1).drain(Duration.ofSeconds(5));
    assertThat(once.bytes(2_000_000).run().notes()).anyMatch(note -> note.contains("no bandwidth"));
    assertThat(once.failures(0.4).failAt(Duration.ofSeconds(14)).run().notes())
        .anyMatch(note -> note.contains("earlier failAt"));
    assertThat(DENSE.broadcast(GO.dLow(0)).messages(1).run().notes())
        .anyMatch(note -> note.contains("no mesh"));
    Table crawl =
        Table.create(
            StringColumn.create("peer", "a", "c"), StringColumn.create("neighbor", "b", "d"));
    Overlay split = Overlays.from(Topologies.from(crawl).build().graph()).on(DENSE.topology());
    assertThat(split.size()).isEqualTo(4);
    assertThat(split.broadcast(Broadcasts.flood()).run().notes())
        .anyMatch(note -> note.contains("separate parts"));
  }
}
