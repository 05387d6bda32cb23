package org.overlaylab.pass.regroup;

import java.util.HashMap;
import java.util.Map;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Ids;
import org.overlaylab.proximity.Distances;

/**
 * A newcomer knows one random peer. It asks that peer for its table, probes the entries, and goes
 * on from the nearest while that is nearer. The last one is its guide: it takes an id close to the
 * guide's, and borrows its first entries from it.
 */
final class Arrivals {
  /** A newcomer's id is among those of so many peers round its guide, which keeps keys spread. */
  private static final int SPREAD = 8;

  private static final int MOST_TABLES = 4;

  private final Hooks run;
  private final Mail mail;
  private final Distances rtts;
  private final Map<Integer, Integer> guides = new HashMap<>();

  Arrivals(Hooks run, Mail mail, Distances rtts) {
    this.run = run;
    this.mail = mail;
    this.rtts = rtts;
    run.afterRepair(guides::clear);
  }

  long idOf(int newcomer) {
    int guide = run.owner(run.random().nextLong());
    int asked = newcomer;
    for (int step = 0; step < MOST_TABLES && asked != guide; step++) {
      asked = guide;
      int[] table = run.neighbors(asked);
      mail.ask(table.length);
      for (int entry : mail.answering(table)) {
        if (rtts.between(newcomer, entry) < rtts.between(newcomer, guide)) {
          guide = entry;
        }
      }
    }
    guides.put(newcomer, guide);
    // The first leader counted the peers, and every guide passes that number on.
    int shared = Integer.SIZE - Integer.numberOfLeadingZeros(run.size() / SPREAD);
    return Ids.spliced(run.id(guide), shared, run.random().nextLong());
  }

  /** A peer that returns with its old id has none, and asks the peer that held its keys. */
  int guideOf(int peer) {
    return guides.containsKey(peer) ? guides.get(peer) : run.owner(run.id(peer));
  }
}
