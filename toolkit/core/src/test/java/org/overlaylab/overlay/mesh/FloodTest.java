package org.overlaylab.overlay.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Rng;

class FloodTest {
  private record Copy(double time, int hops, int from, int to) {}

  /** Delays that differ by direction. */
  private static Mesh.Delays uneven(long seed) {
    return (from, to) -> Rng.of(seed, "delay").fork(from).fork(to).uniform(1, 100);
  }

  private static Mesh random(int peers, long seed, Mesh.Delays delays) {
    Mesh mesh = new Mesh(peers, delays);
    Rng random = Rng.of(seed, "links");
    for (int tries = random.nextInt(4 * peers); tries > 0; tries--) {
      mesh.link(random.nextInt(peers), random.nextInt(peers));
    }
    return mesh;
  }

  @Property(seed = "1", tries = 100)
  void withoutATtlCopiesTakeShortestPaths(
      @ForAll @IntRange(min = 1, max = 80) int peers, @ForAll long seed) {
    Mesh.Delays delays = uneven(seed);
    Mesh mesh = random(peers, seed, delays);
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    for (int peer = 0; peer < peers; peer++) {
      graph.addVertex(peer);
      for (int neighbor : mesh.neighbors(peer)) {
        Graphs.addEdgeWithVertices(graph, peer, neighbor, delays.delay(peer, neighbor));
      }
    }
    var shortest = new DijkstraShortestPath<>(graph).getPaths(0);
    Flood flood = mesh.flood(0, Integer.MAX_VALUE);
    for (int peer = 0; peer < peers; peer++) {
      assertThat(flood.arrival(peer)).isEqualTo(shortest.getWeight(peer));
      if (flood.reached(peer)) {
        assertThat(Arrays.stream(flood.pathTo(peer)).boxed())
            .isEqualTo(shortest.getPath(peer).getVertexList());
      } else {
        assertThat(flood.pathTo(peer)).isEmpty();
        assertThat(flood.sender(peer)).isEqualTo(-1);
      }
    }
  }

  @Property(seed = "1", tries = 400)
  void itEqualsPlayingEveryCopy(
      @ForAll @IntRange(min = 1, max = 60) int peers,
      @ForAll @IntRange(max = 8) int ttl,
      @ForAll boolean ties,
      @ForAll long seed) {
    Mesh.Delays fine = uneven(seed);
    Mesh.Delays delays = ties ? (from, to) -> Math.floor(fine.delay(from, to) / 34) : fine;
    Mesh mesh = random(peers, seed, delays);
    for (int peer = 0; peer < peers; peer += 7) {
      mesh.makeLeaf(peer);
    }
    Mesh.Channel channel = (from, to) -> (31 * from + to) % 11 != 0;
    double[] arrivals = new double[peers];
    int[] lengths = new int[peers];
    Arrays.fill(arrivals, Double.POSITIVE_INFINITY);
    var copies =
        new PriorityQueue<>(Comparator.comparingDouble(Copy::time).thenComparingInt(Copy::hops));
    copies.add(new Copy(0, 0, -1, 0));
    int sent = 0;
    while (!copies.isEmpty()) {
      Copy copy = copies.remove();
      int at = copy.to();
      if (lengths[at] > 0) {
        continue;
      }
      arrivals[at] = copy.time();
      lengths[at] = copy.hops() + 1;
      for (int next : mesh.neighbors(at)) {
        if (next != copy.from() && copy.hops() < ttl && (at == 0 || at % 7 != 0)) {
          sent++;
          if (channel.carries(at, next)) {
            copies.add(new Copy(copy.time() + delays.delay(at, next), copy.hops() + 1, at, next));
          }
        }
      }
    }

    Flood flood = mesh.flood(0, ttl, channel);
    assertThat(flood.messages()).isEqualTo(sent);
    assertThat(flood.reachedCount()).isEqualTo(Arrays.stream(lengths).filter(n -> n > 0).count());
    for (int peer = 0; peer < peers; peer++) {
      assertThat(flood.arrival(peer)).isEqualTo(arrivals[peer]);
      assertThat(flood.pathTo(peer)).hasSize(lengths[peer]);
    }
  }

  @Test
  void aWholeFloodCrossesEachLinkTwiceButThoseOfItsTree() {
    Mesh mesh = new MeshOverlay().links(200, uneven(1), Rng.of(1, "links"));
    assertThat(mesh.flood(5, mesh.ttl()).messages()).isEqualTo(2 * 600 - 199);
  }

  @Test
  void aLinkOfInfiniteDelayDeliversNothing() {
    Mesh mesh = new Mesh(2, (from, to) -> Double.POSITIVE_INFINITY);
    mesh.link(0, 1);
    assertThat(mesh.flood(0, 3).reachedCount()).isEqualTo(1);
  }

  @Test
  void badArgumentsAreNamed() {
    Mesh mesh = new Mesh(3, uneven(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mesh.flood(3, 1))
        .withMessageContaining("was 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mesh.flood(0, -1))
        .withMessageContaining("ttl");
  }
}
