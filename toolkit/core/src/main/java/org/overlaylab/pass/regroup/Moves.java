package org.overlaylab.pass.regroup;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;

/** Hands the movers' ids out anew, and pays for it. */
final class Moves {
  private Moves() {}

  /** Gives the i-th host of the tour the i-th of their ids, and returns how many had to move. */
  static int inOrderOfId(Hooks.Positions run, Mail mail, int[] tour) {
    int[] places =
        Arrays.stream(tour)
            .boxed()
            .sorted(Comparator.comparingLong(run::id))
            .mapToInt(p -> p)
            .toArray();
    boolean[] changesHands = new boolean[run.size()];
    int moves = 0;
    for (int i = 0; i < tour.length; i++) {
      if (tour[i] != places[i]) {
        changesHands[places[i]] = true;
        moves++;
      }
    }
    pay(run, mail, changesHands);
    swapInto(run, places, tour);
    return moves;
  }

  /**
   * A mover gets the keys, the table and the successor list from its id's last holder. Then every
   * entry of either that names a mover is out of date, and whoever has it asks that mover who took
   * over.
   */
  private static void pay(Hooks.Positions run, Mail mail, boolean[] changesHands) {
    for (int place = 0; place < run.size(); place++) {
      int[] entries =
          IntStream.concat(IntStream.of(run.neighbors(place)), IntStream.of(run.spares(place)))
              .distinct()
              .toArray();
      if (changesHands[place]) {
        mail.ask(entries.length);
      }
      for (int entry : entries) {
        if (changesHands[entry]) {
          mail.ask(1);
        }
      }
    }
  }

  /** Hosts are known here by the places that they had before. */
  private static void swapInto(Hooks run, int[] places, int[] hosts) {
    int[] hostAt = IntStream.range(0, run.size()).toArray();
    int[] placeOf = hostAt.clone();
    for (int i = 0; i < places.length; i++) {
      int from = placeOf[hosts[i]];
      if (from != places[i]) {
        run.swap(places[i], from);
        hostAt[from] = hostAt[places[i]];
        placeOf[hostAt[from]] = from;
        hostAt[places[i]] = hosts[i];
        placeOf[hosts[i]] = places[i];
      }
    }
  }
}
