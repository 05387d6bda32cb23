package org.overlaylab.pass.ltm;

import java.util.Arrays;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.sim.Cancellation;

/**
 * LTM's detectors in one run, and the steps that each set of rules takes on them. The paper's S is
 * the source, P the peer, and N a peer between them, here called the via.
 */
abstract class Matching {
  private static final int CONNECT_MESSAGES = 2;
  private static final int CUT_MESSAGES = 1;

  final Hooks.Links run;
  final Mesh mesh;
  final History history;
  final boolean keepDegree;
  private final int minDegree;
  private long detectors;

  /** For each peer, the count of detectors after the last flood in which it lost a link. */
  private final long[] lastCut;

  Matching(Hooks.Links run, History history, boolean keepDegree, int minDegree) {
    this.run = Omniscient.view(run);
    this.history = history;
    this.keepDegree = keepDegree;
    this.minDegree = minDegree;
    mesh = run.mesh();
    lastCut = new long[run.size()];
  }

  /** What a peer does with a detector whose second hop came from each of these vias. */
  abstract void receive(int peer, int source, int[] vias);

  /** The cutter drops its link to the other, and notes what its rules have it remember. */
  abstract void cut(int cutter, int other);

  void round() {
    for (int source : run.random().permutation(run.size())) {
      Cancellation.check();
      detect(source);
    }
    history.endRound();
  }

  /** Floods one TTL-2 detector, and lets each peer act on the copies that it got. */
  void detect(int source) {
    long[] copies = secondHops(source);
    history.send((long) mesh.degree(source) + copies.length);
    int end = 0;
    for (int first = 0; first < copies.length; first = end) {
      int peer = (int) (copies[first] >> 32);
      while (end < copies.length && copies[end] >> 32 == peer) {
        end++;
      }
      int[] vias = new int[end - first];
      for (int i = 0; i < vias.length; i++) {
        vias[i] = (int) copies[first + i];
      }
      receive(peer, source, vias);
    }
    detectors++;
  }

  /** The rounds so far, with the part of this one that has passed. */
  final double rounds() {
    return (double) detectors / run.size();
  }

  /** Each copy of the second hop as its receiver and its sender, in order of receiver. */
  private long[] secondHops(int source) {
    int[] vias = mesh.neighbors(source);
    int count = 0;
    for (int via : vias) {
      count += mesh.degree(via) - 1;
    }
    long[] copies = new long[count];
    for (int via : vias) {
      for (int i = 0; i < mesh.degree(via); i++) {
        if (mesh.neighbor(via, i) != source) {
          copies[--count] = (long) mesh.neighbor(via, i) << 32 | via;
        }
      }
    }
    Arrays.sort(copies);
    return copies;
  }

  /** Whether a copy's way is still there: another receiver may have cut it meanwhile. */
  final boolean stands(int source, int via, int peer) {
    return isStillLinked(source, via) && isStillLinked(via, peer);
  }

  /** Whether a link that carried a copy of this detector is still there. */
  final boolean isStillLinked(int from, int to) {
    return lastCut[from] <= detectors || lastCut[to] <= detectors || mesh.linked(from, to);
  }

  /**
   * Low-productive connection cutting: in a cycle of three or four links, the peer may cut the
   * slower of its own two if no other link is as slow. Gives that link's far end, or -1.
   */
  final int slowestOfCycle(int peer, int one, int other, double slowestElsewhere) {
    int far = cost(peer, one) > cost(peer, other) ? one : other;
    return cost(peer, far) > slowestElsewhere && canSpare(far) ? far : -1;
  }

  /** Source peer probing: the peer links to the source unless that is the triangle's slowest. */
  final void linkUnlessSlowest(int peer, int via, int source, double costToSource) {
    int far = cost(via, source) > cost(via, peer) ? source : peer;
    if (costToSource >= cost(via, far) || (keepDegree && !canSpare(via))) {
      return;
    }
    connect(peer, source);
    if (keepDegree) {
      // The next detector would find this triangle. If the link is not its own, the peer says so.
      history.send(far == peer ? 0 : 1);
      cut(far == peer ? peer : via, far == peer ? via : source);
    }
    history.endOperation();
  }

  final boolean canSpare(int peer) {
    return mesh.degree(peer) > minDegree;
  }

  final void connect(int peer, int other) {
    history.send(CONNECT_MESSAGES);
    history.link(peer, other);
  }

  final void disconnect(int peer, int other) {
    history.send(CUT_MESSAGES);
    history.unlink(peer, other);
    lastCut[peer] = detectors + 1;
    lastCut[other] = detectors + 1;
  }

  /** A link's cost by the detectors' time stamps: the mean of its ways, so that both ends agree. */
  final double cost(int peer, int neighbor) {
    return (run.delay(peer, neighbor) + run.delay(neighbor, peer)) / 2;
  }
}
