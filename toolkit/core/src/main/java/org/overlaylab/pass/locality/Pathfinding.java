package org.overlaylab.pass.locality;

import java.util.function.IntConsumer;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.stream.Swarm;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Notes;

/** The pathfinders of one run. {@link Packet#accept} is the paper's pseudo-code. */
final class Pathfinding {
  private static final double MINUTE = 60_000;

  private final Pathfinder pass;
  private final Hooks run;
  private final Swarm swarm;
  private final Rng random;
  private final double limitRtt;
  private final int minPhysical;
  private final int minLogical;
  private final int hops;
  private final int records;
  private final double period;
  private final double sleep;
  private long minuteOlds;
  private long theirNeighbors;

  Pathfinding(Pathfinder pass, Hooks run, Swarm swarm) {
    this.pass = pass;
    this.run = run;
    this.swarm = swarm;
    random = run.random();
    limitRtt = pass.get(Pathfinder.LIMIT_RTT);
    minPhysical = pass.get(Pathfinder.MIN_PHYSICAL);
    minLogical = pass.get(Pathfinder.MIN_LOGICAL);
    hops = pass.get(Pathfinder.TTL);
    records = Math.min(hops, pass.get(Pathfinder.RECORDS));
    period = 1000 * pass.get(Pathfinder.PERIOD_SECONDS);
    sleep = pass.get(Pathfinder.SLEEP_MS);
  }

  void start() {
    swarm.limitPhysical(pass.get(Pathfinder.MAX_PHYSICAL));
    swarm.onJoin(
        peer -> {
          swarm.after(peer, random.uniform(0, period), this::launch);
          swarm.after(peer, MINUTE, this::countAfterMinute);
        });
    if (pass.get(Pathfinder.PREFER_PHYSICAL)) {
      swarm.preferPhysical();
    }
    if (pass.get(Pathfinder.ANNOUNCE)) {
      swarm.onChunk(this::announce);
    }
    if (pass.get(Pathfinder.RECORDS) > hops) {
      Notes.idle(pass, "a pathfinder meets no more peers than its ttl", "records")
          .forEach(run::note);
    }
    run.report("physical_after_minute", () -> (double) theirNeighbors / minuteOlds);
  }

  private void countAfterMinute(int peer) {
    minuteOlds++;
    theirNeighbors += swarm.physicalCount(peer);
  }

  private void launch(int peer) {
    new Packet(peer).forward(0);
    swarm.after(peer, period, this::launch);
  }

  /** One pathfinder, which runs at each peer that it reaches. */
  private final class Packet implements IntConsumer {
    private final int[] peerTable = new int[records];
    private int recorded;
    private int ttl = hops;
    private int sender;
    private int peer;
    private boolean overNearLogicalLink;

    Packet(int origin) {
      peer = origin;
    }

    @Override
    public void accept(int receiver) {
      answer();
      int logical = swarm.neighborCount(peer) - swarm.physicalCount(peer);
      if (logical < minLogical) {
        requestLogical(minLogical - logical);
      }
      if (swarm.physicalCount(peer) < minPhysical) {
        for (int i = 0; i < size(); i++) {
          if (isStranger(peerTable[i])) {
            probe(peer, peerTable[i]);
          }
        }
      }
      if (ttl > 1) {
        ttl--;
        forward(sleep);
      }
    }

    /** The sender times the answer. It matters only over a logical link that is near. */
    private void answer() {
      if (overNearLogicalLink) {
        int near = peer;
        swarm.send(near, sender, timer -> swarm.linkPhysical(timer, near));
      } else {
        swarm.send(peer, sender);
      }
    }

    private void requestLogical(int wanted) {
      int first = random.nextInt(size());
      int asked = 0;
      for (int i = 0; i < size() && asked < wanted; i++) {
        int other = peerTable[(first + i) % size()];
        if (isStranger(other)) {
          swarm.requestLogical(peer, other);
          asked++;
        }
      }
    }

    void forward(double pause) {
      int neighbors = swarm.neighborCount(peer);
      if (neighbors > 0) {
        record();
        int index = random.nextInt(neighbors);
        overNearLogicalLink =
            index >= swarm.physicalCount(peer) && swarm.rtt(peer, index) < limitRtt;
        sender = peer;
        peer = swarm.neighbor(sender, index);
        swarm.sendAfter(pause, sender, peer, this);
      }
    }

    private void record() {
      for (int i = 0; i < size(); i++) {
        if (peerTable[i] == peer) {
          return;
        }
      }
      peerTable[recorded++ % records] = peer;
    }

    private int size() {
      return Math.min(recorded, records);
    }

    private boolean isStranger(int other) {
      return other != peer && swarm.indexOf(peer, other) < 0;
    }
  }

  private void probe(int peer, int other) {
    swarm.probe(peer, other, limitRtt, prober -> swarm.linkPhysical(prober, other));
  }

  private void announce(int peer, int chunk, int supplier) {
    IntConsumer have = other -> swarm.pull(other, chunk, peer);
    for (int index = 0; index < swarm.physicalCount(peer); index++) {
      int other = swarm.neighbor(peer, index);
      if (other != supplier) {
        swarm.send(peer, other, have);
      }
    }
  }
}
