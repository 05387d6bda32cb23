package org.overlaylab.pass.dechord;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.internal.BuildChoice;
import org.overlaylab.overlay.internal.RankRange;
import org.overlaylab.overlay.living.FingerRule;
import org.overlaylab.proximity.Distances;

/**
 * Replays the history of one entry from its holder's join on. Candidates come in the overlay's
 * order of preference, which on Chord is the ring's, so "earlier" means earlier among them. An
 * entry that had no candidate when its holder joined takes the first to arrive.
 *
 * @param metric whether the distances are those of points, which a search may skip by
 */
record FingerUpdate(Joins joins, FingerRule rule, Distances distances, boolean metric)
    implements BuildChoice {
  @Override
  public int choose(int holder, Candidates candidates) {
    return choose(holder, candidates, null);
  }

  @Override
  public EntryChoice forOneBuild() {
    Newcomers newcomers = metric ? new Newcomers(joins, distances) : null;
    return (holder, candidates) -> choose(holder, candidates, newcomers);
  }

  private int choose(int holder, Candidates candidates, @Nullable Newcomers newcomers) {
    int atJoin = 0;
    while (atJoin < candidates.size() && joins.turn(candidates.get(atJoin)) > joins.turn(holder)) {
      atJoin++;
    }
    return rule.admits(false)
        ? nearest(holder, candidates, atJoin, newcomers)
        : earlierAndNearer(holder, candidates, atJoin);
  }

  /** Each newcomer that is nearer wins, so their order matters only among equals. */
  private int nearest(
      int holder, Candidates candidates, int atJoin, @Nullable Newcomers newcomers) {
    Nearest best = new Nearest(joins);
    if (newcomers != null && candidates instanceof RankRange range) {
      if (atJoin < range.size()) {
        best.offer(range.get(atJoin), distances.between(holder, range.get(atJoin)));
      }
      if (newcomers.search(holder, range, best)) {
        return best.peer;
      }
    }
    long joined = joins.turn(holder);
    for (int place = 0; place < candidates.size(); place++) {
      int peer = candidates.get(place);
      if (place == atJoin || joins.turn(peer) > joined) {
        best.offer(peer, distances.between(holder, peer));
      }
    }
    return best.peer;
  }

  /** Fig. 4. Only the candidates before the first finger can ever be earlier than a later one. */
  private int earlierAndNearer(int holder, Candidates candidates, int atJoin) {
    if (atJoin == 0) {
      return candidates.get(0);
    }
    int[] arrivals =
        IntStream.range(0, atJoin)
            .boxed()
            .sorted(Comparator.comparingLong(place -> joins.turn(candidates.get(place))))
            .mapToInt(Integer::intValue)
            .toArray();
    int finger = atJoin;
    boolean vacant = atJoin == candidates.size();
    double least = vacant ? 0 : distances.between(holder, candidates.get(atJoin));
    for (int newcomer : arrivals) {
      if (newcomer < finger) {
        joins.passOn();
        double distance = distances.between(holder, candidates.get(newcomer));
        if (finger == candidates.size() || rule.replaces(true, distance, least)) {
          finger = newcomer;
          least = distance;
        }
      }
    }
    return candidates.get(finger);
  }
}
