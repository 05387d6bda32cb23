package org.overlaylab.pass.vns;

import java.util.BitSet;
import java.util.Set;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Hooks;

/**
 * The switch, event by event: the primary waits for its open queries, the secondary publishes the
 * host's keys, and only then does the primary leave. An answer that comes for a node that has left
 * is a lost query, and a key whose record names such a node is a lost key.
 */
final class Handover {
  /** What a switch does so as to lose nothing. */
  enum Step {
    /** The primary waits for the answers to its queries. */
    WAIT,
    /** The secondary publishes the host's keys. */
    PUBLISH,
    /** Records that a host stores for others go to their keys' new owners. */
    TRANSFER
  }

  /** Publishes keys, which are numbered host by host. */
  @FunctionalInterface
  interface Publisher {
    /** Sends a key's new record, and gives the ms until it is known to be stored. */
    double publish(int host, int key);
  }

  private final int keysEach;
  private final double periodMs;
  private final Set<Step> steps;
  private final int[] openQueries;
  private final int[] unpublished;
  // A host's successive primaries are numbered, and a key's record names one of them.
  private final int[] primaries;
  private final int[] providers;
  private final BitSet lostKeys = new BitSet();
  // Each round's clock starts at the end of that round.
  private Clock clock = new Clock(0);
  private Publisher publisher = (host, key) -> 0;
  private final BitSet waiting = new BitSet();
  private final BitSet left = new BitSet();
  private long awaitedQueries;
  private long lostQueries;
  private long switches;
  private double totalMs;

  Handover(int hosts, int keysEach, double periodMs, Set<Step> steps) {
    this.keysEach = keysEach;
    this.periodMs = periodMs;
    this.steps = steps;
    openQueries = new int[hosts];
    unpublished = new int[hosts];
    primaries = new int[hosts];
    providers = new int[Math.multiplyExact(hosts, keysEach)];
  }

  int keyCount() {
    return providers.length;
  }

  int publisherOf(int key) {
    return key / keysEach;
  }

  boolean takes(Step step) {
    return steps.contains(step);
  }

  /**
   * Notes a primary's query, whose answer takes as long as its request.
   *
   * @param sent the share of the round that had passed when it was sent
   */
  void asked(int host, double sent, double latencyMs) {
    double afterRound = 2 * latencyMs - (1 - sent) * periodMs;
    if (afterRound > 0 && afterRound < Double.POSITIVE_INFINITY) {
      openQueries[host]++;
      clock.at(afterRound, unused -> answered(host));
    }
  }

  /** Plays from the end of a round until these hosts have switched and all answers are in. */
  void play(int[] switching, Publisher ofThisRound) {
    publisher = ofThisRound;
    for (int host : switching) {
      if (takes(Step.WAIT) && openQueries[host] > 0) {
        waiting.set(host);
        awaitedQueries += openQueries[host];
      } else {
        publish(host);
      }
    }
    clock.runUntil(Double.POSITIVE_INFINITY);
    clock = new Clock(0);
    left.clear();
  }

  private void answered(int host) {
    lostQueries += left.get(host) ? 1 : 0;
    if (--openQueries[host] == 0 && waiting.get(host)) {
      waiting.clear(host);
      publish(host);
    }
  }

  private void publish(int host) {
    for (int i = 0; takes(Step.PUBLISH) && i < keysEach; i++) {
      int key = host * keysEach + i;
      double ms = publisher.publish(host, key);
      // A key whose owner is out of reach cannot be published, so nobody waits for it.
      if (ms < Double.POSITIVE_INFINITY) {
        unpublished[host]++;
        clock.at(clock.now() + ms, unused -> stored(key));
      }
    }
    if (unpublished[host] == 0) {
      takeOver(host);
    }
  }

  private void stored(int key) {
    int host = publisherOf(key);
    providers[key] = primaries[host] + 1;
    if (--unpublished[host] == 0) {
      takeOver(host);
    }
  }

  private void takeOver(int host) {
    primaries[host]++;
    left.set(host);
    switches++;
    totalMs += clock.now();
    for (int key = host * keysEach; key < (host + 1) * keysEach; key++) {
      if (providers[key] != primaries[host]) {
        lose(key);
      }
    }
  }

  /** Notes that a lookup for this key would fail now. */
  void lose(int key) {
    lostKeys.set(key);
  }

  void report(Hooks run) {
    run.report("awaited_queries", () -> (double) awaitedQueries);
    run.report("lost_queries", () -> (double) lostQueries);
    run.report("lost_keys", lostKeys::cardinality);
    run.report("handover_ms", () -> totalMs / switches);
  }
}
