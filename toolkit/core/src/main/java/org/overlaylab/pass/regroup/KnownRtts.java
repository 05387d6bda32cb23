package org.overlaylab.pass.regroup;

import java.util.Arrays;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.proximity.Distances;

/** The RTTs that each peer has measured itself, so that it pays for each once. */
final class KnownRtts implements Distances {
  private record Rtt(int other, int ownHost, int otherHost, double ms) {}

  private final Hooks run;
  private final Distances distances;
  private final Rtt[][] known;

  KnownRtts(Hooks run, Distances distances) {
    this.run = Omniscient.view(run);
    this.distances = distances;
    known = new Rtt[run.size()][];
    Arrays.fill(known, new Rtt[0]);
  }

  @Override
  public double between(int peer, int other) {
    for (Rtt rtt : known[peer]) {
      // A later pass may have put other hosts in these places.
      if (rtt.other == other && rtt.ownHost == run.host(peer) && rtt.otherHost == run.host(other)) {
        return rtt.ms;
      }
    }
    Rtt rtt = new Rtt(other, run.host(peer), run.host(other), distances.between(peer, other));
    known[peer] = Arrays.copyOf(known[peer], known[peer].length + 1);
    known[peer][known[peer].length - 1] = rtt;
    return rtt.ms;
  }

  /** Leaves no peer with more state than its routing table, and an absent one with none. */
  void keepOnlyEntries() {
    for (int peer = 0; peer < known.length; peer++) {
      int[] entries = run.neighbors(peer).clone();
      Arrays.sort(entries);
      known[peer] =
          Arrays.stream(known[peer])
              .filter(rtt -> Arrays.binarySearch(entries, rtt.other) >= 0)
              .toArray(Rtt[]::new);
    }
  }
}
