package org.overlaylab.pass.rewire;

import java.time.Duration;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.workload.broadcast.Broadcast;

/**
 * Perigee-Subset (Mao, Deb, Venkatakrishnan, Kannan and Srinivasan, PODC 2020). In each round some
 * blocks are flooded from random peers. A peer notes how long after its first copy each outbound
 * neighbour's comes. It keeps the neighbours that together have the least 90th percentile, and
 * trades the others for random peers. It needs no probe and no common clock.
 *
 * <p>The number of links stays, so {@code degree(16)} gives the authors' 8 outbound links a peer.
 * The blocks meet delays and validation, but no limit of bandwidth. Every copy is counted as a
 * control message, and {@code observations} is their number. It also reports {@code degree}, {@code
 * connectivity} and the table {@code rounds}. A round costs O(blocks · links · log peers).
 */
public final class Perigee extends Tunable<Perigee> implements Pass.OnLinks, Broadcast.Learner {
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", "Times that peers choose anew", 30, 0, 100_000).usually(0, 128);
  private static final Parameter<Integer> BLOCKS =
      Parameter.integer("blocks", "Blocks in a round", 100, 1, 100_000).usually(10, 200);
  private static final Parameter<Double> EXPLORE =
      Parameter.number("explore", "Share of the outbound links traded a round", 0.25, 0, 1);
  private static final Parameter<Integer> MAX_INBOUND =
      Parameter.integer("maxInbound", "Inbound links that a peer accepts", 20, 1, Integer.MAX_VALUE)
          .usually(4, 40);
  private static final Parameter<Duration> VALIDATION =
      Parameter.time("validation", "Time that a peer checks a block", Duration.ofMillis(50), 0);

  /** The random peers that are tried for one link before the old neighbour is kept. */
  private static final int TRIES = 20;

  /** As {@code Passes.perigee()}. */
  public Perigee() {
    super("Passes.perigee()", ROUNDS, BLOCKS, EXPLORE, MAX_INBOUND, VALIDATION);
  }

  /** The rounds before the workload; 30 unless set. */
  public Perigee rounds(int count) {
    return with(ROUNDS, count);
  }

  /** The blocks that are observed in a round; 100 unless set. */
  public Perigee blocks(int count) {
    return with(BLOCKS, count);
  }

  /** The share of its outbound links that a peer trades in a round, rounded; 2 of 8 unless set. */
  public Perigee explore(double share) {
    return with(EXPLORE, share);
  }

  /** A peer with so many inbound links refuses more. Unless set, 20 or the mean degree if more. */
  public Perigee maxInbound(int links) {
    return with(MAX_INBOUND, links);
  }

  /** The time that a block spends at each peer. Unless set, the broadcast's, or else 50 ms. */
  public Perigee validation(Duration time) {
    return with(VALIDATION, time);
  }

  @Override
  public Perigee expecting(Duration validation) {
    return isSet(VALIDATION) ? this : validation(validation);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    // A round's arrivals and senders, and for each dialled link the record of its trades.
    double trades = get(EXPLORE) * get(ROUNDS);
    return 300 + (Double.BYTES + Integer.BYTES) * get(BLOCKS) + links / 2 * (150 + 90 * trades);
  }

  @Override
  public void act(Hooks.Links run) {
    Mesh mesh = run.mesh();
    History history = new History(run);
    Dialled dialled = new Dialled(mesh, history, run.random().fork("dialled"));
    double validation = Times.millis(get(VALIDATION));
    int degree = (int) (2L * mesh.linkCount() / mesh.size());
    int mostInbound = isSet(MAX_INBOUND) ? get(MAX_INBOUND) : Math.max(get(MAX_INBOUND), degree);
    long observations = 0;
    for (int round = 0; round < get(ROUNDS); round++) {
      Observations seen = new Observations(run, dialled, get(BLOCKS), validation);
      history.send(seen.copies());
      observations += seen.copies();
      for (int peer : run.random().permutation(run.size())) {
        int trades = (int) Math.round(get(EXPLORE) * dialled.of(peer).length);
        for (int old : seen.leastUseful(peer, trades)) {
          int tries = 0;
          while (tries < TRIES
              && !dialled.move(peer, old, run.random().nextInt(run.size()), mostInbound)) {
            tries++;
          }
        }
      }
      history.endRound();
    }
    history.stopRecording();
    if (history.operations() == 0) {
      run.note(
          "Perigee changed no link. Raise rounds(…), explore(…) or maxInbound(…), or the mesh's degree.");
    }
    double observed = (double) observations;
    run.report("observations", () -> observed);
    GraphShape.report(run);
  }
}
