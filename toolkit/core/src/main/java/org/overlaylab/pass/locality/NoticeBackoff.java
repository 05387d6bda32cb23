package org.overlaylab.pass.locality;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/**
 * Notice/back-off, of Ren, Lei and Zhang ("Data Traffic Optimization in P2P Application Layer",
 * 2011, §3): before it pulls a chunk from a logical neighbour, a peer gives notice to its physical
 * neighbours, so that one of them imports the chunk for all. A notice costs up to two messages for
 * each physical neighbour.
 *
 * <p>Physical neighbours come from {@link Pathfinder}, before or after this pass. A peer that has
 * none pulls as it would without the pass, and the result has a note if no peer has any.
 */
public final class NoticeBackoff extends Tunable<NoticeBackoff> implements Pass {
  static final Parameter<Double> MARGIN_MS =
      Parameter.number("marginMs", "Wait beyond the longest physical RTT, ms", 0, 0, 1e6)
          .usually(0, 10);
  static final Parameter<Double> BACKOFF =
      Parameter.number("backoff", "Length of a back-off, in longest logical RTTs", 1, 0, 1e6)
          .usually(0, 20);
  static final Parameter<Integer> ATTEMPTS =
      Parameter.integer(
              "attempts",
              "Rounds without the chunk before a peer just pulls",
              5,
              1,
              Integer.MAX_VALUE)
          .usually(1, 10);
  static final Parameter<Boolean> ANSWER_HAVE =
      Parameter.toggle("answerHave", "A holder answers a notice with \"have\"", true);

  /** As {@code Passes.noticeBackoff()}. */
  public NoticeBackoff() {
    super("Passes.noticeBackoff()", MARGIN_MS, BACKOFF, ATTEMPTS, ANSWER_HAVE);
  }

  /**
   * How much longer than its longest physical RTT a peer waits; the paper's 0 unless set. An answer
   * that comes at the very end of the wait counts.
   */
  public NoticeBackoff marginMs(double ms) {
    return with(MARGIN_MS, ms);
  }

  /** The length of a back-off, in units of the longest logical RTT; the paper's 1 unless set. */
  public NoticeBackoff backoff(double rtts) {
    return with(BACKOFF, rtts);
  }

  /**
   * After so many rounds without the chunk a peer pulls it unannounced; 5 unless set. The paper has
   * no limit, and then peers can reject each other for ever.
   */
  public NoticeBackoff attempts(int rounds) {
    return with(ATTEMPTS, rounds);
  }

  /**
   * Whether a peer that holds the chunk says so, as it does unless set. The paper's text has no
   * such answer.
   */
  public NoticeBackoff answerHave(boolean answer) {
    return with(ANSWER_HAVE, answer);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.MESH);
  }

  @Override
  public void apply(Run run) {
    run.whileStreaming(swarm -> new Notices(this, run, swarm).start());
  }
}
