package org.overlaylab.pass.nearby;

import java.util.Arrays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/**
 * Id swapping, in the manner of PROP-G (Qiu et al., ICPP 2007). Each round, each peer meets another
 * by a short random walk, and the two trade places if that shortens their links in sum. The
 * overlay's shape never changes, so it suits any overlay. It reports {@code swaps}.
 */
public final class IdSwap extends Tunable<IdSwap> implements Pass {
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", "Meetings that each peer starts", 10, 0, 100_000).usually(0, 50);
  private static final Parameter<Integer> WALK =
      Parameter.integer("walk", "Hops of the walk to a partner", 3, 1, 100).usually(1, 8);

  /** As {@code Passes.idSwap()}. */
  public IdSwap() {
    super("Passes.idSwap()", ROUNDS, WALK, Pns.ESTIMATOR);
  }

  /** The meetings that each peer starts; 10 unless set. */
  public IdSwap rounds(int count) {
    return with(ROUNDS, count);
  }

  /** The hops of the random walk that finds a partner; 3 unless set. */
  public IdSwap walk(int hops) {
    return with(WALK, hops);
  }

  /** Where distances come from; probes unless set. */
  public IdSwap estimator(Estimator estimator) {
    return with(Pns.ESTIMATOR, estimator);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 100 + 16 * links;
  }

  @Override
  public void apply(Run run) {
    Distances distances = run.distances(get(Pns.ESTIMATOR));
    int[][] links = linksBothWays(run);
    int swaps = 0;
    for (int round = 0; round < get(ROUNDS); round++) {
      for (int peer : run.random().permutation(run.size())) {
        Cancellation.check();
        int partner = meet(run, links, peer);
        if (partner != peer
            && saving(distances, links, peer, partner) + saving(distances, links, partner, peer)
                > 0) {
          run.swap(peer, partner);
          // They hand over their keys, and tell everyone who links to either.
          run.send(2L + links[peer].length + links[partner].length);
          swaps++;
        }
      }
    }
    int total = swaps;
    run.report("swaps", () -> total);
  }

  private int meet(Run run, int[][] links, int peer) {
    int at = peer;
    for (int hop = 0; hop < get(WALK) && links[at].length > 0; hop++) {
      at = links[at][run.random().nextInt(links[at].length)];
      run.send(1);
    }
    run.send(2);
    return at;
  }

  /** How much shorter the links of a place get if the newcomer takes it. */
  private static double saving(Distances distances, int[][] links, int place, int newcomer) {
    double saving = 0;
    for (int other : links[place]) {
      if (other != newcomer) {
        saving += distances.between(place, other) - distances.between(newcomer, other);
      }
    }
    return saving;
  }

  /** A peer knows who links to it too, since they send it lookups and pings. */
  private static int[][] linksBothWays(Run run) {
    int[] counts = new int[run.size()];
    for (int peer = 0; peer < run.size(); peer++) {
      Cancellation.check();
      for (int neighbor : run.neighbors(peer)) {
        counts[peer]++;
        counts[neighbor]++;
      }
    }
    int[][] links = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int peer = 0; peer < run.size(); peer++) {
      for (int neighbor : run.neighbors(peer)) {
        links[peer][--counts[peer]] = neighbor;
        links[neighbor][--counts[neighbor]] = peer;
      }
    }
    Arrays.setAll(links, peer -> Arrays.stream(links[peer]).sorted().distinct().toArray());
    return links;
  }
}
