package org.overlaylab.pass.vns;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;

/**
 * The records of the hosts' keys in a structured overlay, each stored by the primary that owns it.
 */
final class Directory {
  private final Hooks.Positions run;
  private final Handover handover;
  private final long[] keys;
  private final int[] holders;
  private Run primaries;

  /** Has each host publish its keys for the first time. */
  Directory(Hooks.Positions run, Handover handover) {
    this.run = Omniscient.view(run);
    this.handover = handover;
    Rng random = run.random().fork("keys");
    keys = new long[handover.keyCount()];
    Arrays.setAll(keys, key -> random.nextLong() & Ids.MAX);
    holders = new int[keys.length];
    primaries = copy();
    for (int key = 0; key < keys.length; key++) {
      holders[key] = handover.publisherOf(key);
      store(holders[key], key);
    }
  }

  /** Hands over for hosts that have taken new ids, then checks that each record can be found. */
  void follow(int[] switching) {
    primaries = copy();
    handover.play(switching, this::store);
    for (int key = 0; key < keys.length; key++) {
      Cancellation.check();
      // Neither sends anything if the holder owns the key.
      if (handover.takes(Handover.Step.TRANSFER)) {
        store(holders[key], key);
      }
      if (primaries.query(holders[key], keys[key]) > 0) {
        handover.lose(key);
      }
    }
  }

  /** Sends a record to its key's owner, and gives the ms until the owner has confirmed it. */
  private double store(int sender, int key) {
    double ms = primaries.query(sender, keys[key]);
    if (ms == Double.POSITIVE_INFINITY) {
      return ms;
    }
    holders[key] = primaries.owner(keys[key]);
    run.send(holders[key] == sender ? 0 : 1);
    return ms + run.delay(holders[key], sender);
  }

  /** The overlay as it is now, without other passes' hooks. */
  private Run copy() {
    int[] peers = IntStream.range(0, run.size()).toArray();
    return run.trial(peers, IntStream.of(peers).mapToLong(run::id).toArray());
  }
}
