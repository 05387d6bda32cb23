package org.overlaylab.pass.vns;

import java.util.Arrays;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;

/**
 * In a mesh a position is a set of neighbours. A secondary links to as many random hosts as its
 * primary has neighbours, and both time the floods that pass by their time stamps.
 */
final class MeshPositions implements Positions {
  private static final int BOOTSTRAP_MESSAGES = 2;

  private final Hooks.Links run;
  private final Mesh mesh;
  private final History history;
  private final Handover handover;
  private final Rewiring rewiring;
  private final int hosts;
  private final int queries;
  private final boolean relay;
  private final boolean still;
  private final int[][] secondaryLinks;
  private long queryMessages;
  private long duplicateMessages;
  private long upkeepMessages;
  private long switchMessages;

  MeshPositions(Hooks.Links run, Handover handover, int queries, boolean relay, boolean still) {
    this.run = Omniscient.view(run);
    this.handover = handover;
    this.queries = queries;
    this.relay = relay;
    this.still = still;
    mesh = run.mesh();
    hosts = run.size();
    history = new History(run);
    rewiring = new Rewiring(mesh, history);
    secondaryLinks = new int[hosts][0];
    run.report("query_messages", () -> (double) queryMessages);
    run.report("duplicate_messages", () -> (double) duplicateMessages);
    run.report("upkeep_messages", () -> (double) upkeepMessages);
    run.report("switch_messages", () -> (double) switchMessages);
  }

  @Override
  public void drawSecondaries(int[] due) {
    int[] drawnFor = new int[hosts];
    Arrays.fill(drawnFor, -1);
    for (int host : due) {
      int[] links = new int[mesh.degree(host)];
      drawnFor[host] = host;
      for (int drawn = 0; drawn < links.length; ) {
        int other = run.random().nextInt(hosts);
        if (drawnFor[other] != host) {
          drawnFor[other] = host;
          links[drawn++] = other;
        }
      }
      secondaryLinks[host] = links;
      // Each link is made now, and closed by one message when the host drops one of its nodes.
      upkeep(BOOTSTRAP_MESSAGES + (MESSAGES_A_LINK + 1L) * links.length);
    }
  }

  @Override
  public void collect(Latencies latencies) {
    Mesh both = withSecondaries();
    upkeep((long) MESSAGES_A_LINK * (both.linkCount() - mesh.linkCount()));
    Rng random = still ? run.random().fork("queries") : run.random();
    int[] askers = random.permutation(hosts);
    for (int query = 0; query < queries; query++) {
      Cancellation.check();
      int asker = askers[query % hosts];
      // Secondaries send half, but theirs would differ from round to round in a still network.
      boolean byPrimary = still || (queries - query) % 2 == 1;
      Flood flood = both.flood(byPrimary ? asker : hosts + asker, mesh.ttl(), this::count);
      history.send(flood.messages());
      for (int host = 0; host < hosts; host++) {
        if (host != asker) {
          latencies.add(host, flood.arrival(host));
          latencies.add(hosts + host, flood.arrival(hosts + host));
        }
      }
      if (byPrimary) {
        handover.asked(asker, (query + 1.0) / queries, flood.arrival(random.nextInt(hosts)));
      }
    }
  }

  private Mesh withSecondaries() {
    Mesh both = new Mesh(2 * hosts, (from, to) -> run.delay(from % hosts, to % hosts));
    for (int host = 0; host < hosts; host++) {
      for (int i = 0; i < mesh.degree(host); i++) {
        both.link(host, mesh.neighbor(host, i));
      }
    }
    for (int host = 0; host < hosts; host++) {
      for (int neighbor : secondaryLinks[host]) {
        both.link(hosts + host, neighbor);
      }
      if (!relay) {
        both.makeLeaf(hosts + host);
      }
    }
    return both;
  }

  private boolean count(int from, int to) {
    if (from < hosts && to < hosts) {
      queryMessages++;
    } else {
      duplicateMessages++;
    }
    return true;
  }

  @Override
  public int neighborCount(int node) {
    return node < hosts ? mesh.degree(node) : secondaryLinks[node - hosts].length;
  }

  @Override
  public void switchOver(int[] better) {
    int[] switching = still ? new int[0] : better;
    handover.play(switching, (host, key) -> publish(host));
    for (int host : switching) {
      Cancellation.check();
      forSwitch(rewiring.move(host, secondaryLinks[host]));
      history.endOperation();
    }
    history.endRound();
  }

  /** The secondary announces a key to each neighbour, and waits for the last to confirm. */
  private double publish(int host) {
    double slowest = 0;
    for (int neighbor : secondaryLinks[host]) {
      double rtt = run.delay(host, neighbor) + run.delay(neighbor, host);
      slowest = rtt < Double.POSITIVE_INFINITY ? Math.max(slowest, rtt) : slowest;
    }
    forSwitch(2L * secondaryLinks[host].length);
    return slowest;
  }

  private void upkeep(long messages) {
    upkeepMessages += messages;
    history.send(messages);
  }

  private void forSwitch(long messages) {
    switchMessages += messages;
    history.send(messages);
  }
}
