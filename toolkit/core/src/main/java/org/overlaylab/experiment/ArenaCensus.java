package org.overlaylab.experiment;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;

/**
 * Changes nothing, and reports two costs that are not messages. {@code entries} is the mean size of
 * a table, with every peer outside it to which a pass has sent a lookup. {@code key_load} is the
 * largest share of the keys that a peer owns, over an even share.
 */
public record ArenaCensus() implements Pass {
  private static final int KEYS_A_PEER = 16;

  @Override
  public void apply(Run run) {
    Set<List<Integer>> shortcuts = new HashSet<>();
    if (run.has(Need.ROUTES)) {
      run.chooseHops(
          (peer, key, next) -> {
            if (IntStream.of(run.neighbors(peer)).noneMatch(entry -> entry == next)) {
              shortcuts.add(List.of(peer, next));
            }
            return next;
          });
    }
    run.report(
        "entries",
        () ->
            (up(run).mapToDouble(peer -> run.neighbors(peer).length).sum() + shortcuts.size())
                / up(run).count());
    run.report("key_load", () -> keyLoad(run));
  }

  private static IntStream up(Run run) {
    return IntStream.range(0, run.size()).filter(run::isUp);
  }

  private static double keyLoad(Run run) {
    long keys = KEYS_A_PEER * up(run).count();
    int[] owned = new int[run.size()];
    for (long key = 0; key < keys; key++) {
      owned[run.owner(Ids.MAX / keys * key)]++;
    }
    return (double) IntStream.of(owned).max().orElse(0) / KEYS_A_PEER;
  }

  @Override
  public String toString() {
    return "new ArenaCensus()";
  }
}
