package org.overlaylab.pass.ltm;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;

/**
 * Location-aware topology matching (Liu, Liu, Xiao, Ni and Zhang, INFOCOM 2004). Each round, each
 * peer floods a time-stamped detector for two hops. A peer that gets it by two ways cuts the
 * slowest link of that cycle, if the link is its own. One that gets it once probes the source, and
 * links to it unless that link would be the slowest of the triangle. Only links of cycles are cut,
 * so the mesh stays connected. A round sends O(peers · degree²) messages. Under churn one more
 * round follows each repair.
 *
 * <p>It reports {@code operations}, {@code degree} and {@code connectivity}. The tables {@code
 * rounds}, {@code operations} and {@code history} follow the latency and scope of 16 floods, which
 * are not counted.
 */
public final class Ltm extends Tunable<Ltm> implements Pass {
  /** What a peer does with the detectors that it gets. */
  public enum Rules {
    /**
     * A peer compares all of a detector's paths, remembers every distance that it has learnt, and
     * may make a link again. Where it keeps its degree, it replaces the slowest link of a cycle by
     * one to the nearest peer that it knows of.
     */
    GREEDY,
    /**
     * As LTM's authors state them. A peer compares one pair of paths, drawn at random. A link that
     * it marks carries no more queries and is cut 50 s later, with a round every 30 s. It never
     * again links to a peer that it has cut, and links to none but a source that it has probed.
     */
    ORIGINAL
  }

  private static final Parameter<Rules> RULES =
      Parameter.choice("rules", "What a peer does with a detector", Rules.GREEDY);
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", "Detectors that each peer floods", 10, 0, 100_000).usually(0, 40);
  private static final Parameter<Boolean> KEEP_DEGREE =
      Parameter.toggle("keepDegree", "Pair each cut with an add", true);
  private static final Parameter<Integer> MIN_DEGREE =
      Parameter.integer("minDegree", "Links that a cut must leave a peer", 1, 1, 1000)
          .usually(1, 6);

  /** As {@code Passes.ltm()}. */
  public Ltm() {
    super("Passes.ltm()", ROUNDS, KEEP_DEGREE, MIN_DEGREE, RULES);
  }

  /** The detectors that each peer floods before the workload; 10 unless set. */
  public Ltm rounds(int count) {
    return with(ROUNDS, count);
  }

  /** The rules; {@link Rules#GREEDY} unless set. */
  public Ltm rules(Rules rules) {
    return with(RULES, rules);
  }

  /**
   * Whether an operation is one cut with one add, as it is unless set, so that the mean degree
   * stays: that is how the VNS paper runs LTM. Otherwise cuts and adds are separate operations, as
   * in LTM's own paper, and the degree first rises and then falls.
   */
  public Ltm keepDegree(boolean paired) {
    return with(KEEP_DEGREE, paired);
  }

  /** A peer with no more links than this refuses a cut; 1 unless set. */
  public Ltm minDegree(int links) {
    return with(MIN_DEGREE, links);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.MESH);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    // Most peers are probed, and most links moved, in the first rounds.
    return 600 + 90 * links * Math.log(peers) / Math.log(2) * Math.sqrt(get(ROUNDS) / 10.0);
  }

  @Override
  public void apply(Run run) {
    History history = new History(run);
    Matching matching =
        get(RULES) == Rules.ORIGINAL
            ? new OriginalMatching(run, history, get(KEEP_DEGREE), get(MIN_DEGREE))
            : new GreedyMatching(run, history, get(KEEP_DEGREE), get(MIN_DEGREE));
    for (int round = 0; round < get(ROUNDS); round++) {
      matching.round();
    }
    history.stopRecording();
    if (get(ROUNDS) == 0) {
      Notes.idle(
              this,
              "with no rounds, LTM acts only after a repair under churn",
              RULES.name(),
              KEEP_DEGREE.name(),
              MIN_DEGREE.name())
          .forEach(run::note);
    }
    run.afterRepair(matching::round);
    run.report("operations", () -> (double) history.operations());
    GraphShape.report(run);
  }
}
