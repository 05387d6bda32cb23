package org.overlaylab.pass.regroup;

import java.util.Arrays;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Hooks;

/**
 * Peers ask near entries for their tables, and probe an entry from there if it could fill a slot of
 * their own and is nearer to the lender than the slot's entry is to them. No peer sees a list of
 * candidates: it only tests whether an id that it has heard of fits.
 */
final class Borrowing {
  private static final int NOBODY = -1;

  private final Hooks.Entries run;
  private final Mail mail;
  private final KnownRtts rtts;
  private final Arrivals arrivals;
  private final int contacts;
  private int round;
  private int asker = NOBODY;
  private int[] lenders = {};
  private int[][] tables = {};

  Borrowing(Hooks.Entries run, Mail mail, KnownRtts rtts, Arrivals arrivals, int contacts) {
    this.run = run;
    this.mail = mail;
    this.contacts = contacts;
    this.rtts = rtts;
    this.arrivals = arrivals;
  }

  /** Each round reads the tables of the round before. The last one stays, to fill vacancies. */
  void play(int rounds) {
    for (int next = 1; next <= rounds; next++) {
      int own = next;
      round = own;
      run.chooseEntries(
          (peer, candidates) -> round == own ? choose(peer, candidates) : candidates.get(0));
      asker = NOBODY;
    }
    forget();
    run.afterRepair(this::forget);
  }

  private void forget() {
    asker = NOBODY;
    rtts.keepOnlyEntries();
  }

  private int choose(int peer, Candidates candidates) {
    // One answer serves all of a peer's slots.
    if (asker != peer) {
      asker = peer;
      lenders = lendersOf(peer);
      tables = Arrays.stream(lenders).mapToObj(run::neighbors).toArray(int[][]::new);
      Arrays.stream(tables).forEach(table -> mail.ask(table.length));
      Arrays.setAll(tables, i -> mail.answering(tables[i]));
    }
    int nearest = candidates.get(0);
    for (int i = 0; i < lenders.length; i++) {
      for (int offer : tables[i]) {
        if (offer != peer && offer != nearest && candidates.contains(offer)) {
          double least = rtts.between(peer, nearest);
          if (rtts.between(lenders[i], offer) < least && rtts.between(peer, offer) < least) {
            nearest = offer;
          }
        }
      }
    }
    return nearest;
  }

  /** A few from the nearer half of the table: always asking the very nearest brings no news. */
  private int[] lendersOf(int peer) {
    int[] entries = run.neighbors(peer);
    if (entries.length == 0) {
      return new int[] {arrivals.guideOf(peer)};
    }
    int[] live = mail.answering(entries);
    double[] away = new double[live.length];
    Arrays.setAll(away, i -> rtts.between(peer, live[i]));
    int[] near = new int[Math.min(live.length, Math.max(contacts, (entries.length + 1) / 2))];
    for (int taken = 0; taken < near.length; taken++) {
      int nearest = 0;
      for (int i = 1; i < live.length; i++) {
        nearest = away[i] < away[nearest] ? i : nearest;
      }
      near[taken] = live[nearest];
      away[nearest] = Double.POSITIVE_INFINITY;
    }
    run.random().shuffle(near);
    return Arrays.copyOf(near, Math.min(contacts, near.length));
  }
}
