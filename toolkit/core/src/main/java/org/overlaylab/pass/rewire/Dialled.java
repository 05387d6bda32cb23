package org.overlaylab.pass.rewire;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.sim.Rng;

/**
 * Gives each link of a mesh to the end that is taken to have dialled it. Only that end may move it,
 * so the number of links stays, and a comparison with the plain mesh is fair.
 */
final class Dialled {
  private final Mesh mesh;
  private final History history;
  private final int[][] outbound;

  /** Peers claim one link at a time, those with few first, so that all get about as many. */
  Dialled(Mesh mesh, History history, Rng random) {
    this.mesh = mesh;
    this.history = history;
    outbound = new int[mesh.size()][0];
    int[][] choices = new int[mesh.size()][];
    int[] tried = new int[mesh.size()];
    for (int peer = 0; peer < mesh.size(); peer++) {
      choices[peer] = mesh.neighbors(peer);
      random.shuffle(choices[peer]);
    }
    List<Integer> claiming =
        new ArrayList<>(IntStream.of(random.permutation(mesh.size())).boxed().toList());
    claiming.sort(Comparator.comparingInt(mesh::degree));
    while (!claiming.isEmpty()) {
      for (int peer : claiming) {
        while (tried[peer] < choices[peer].length) {
          int other = choices[peer][tried[peer]++];
          if (!ArrayUtils.contains(outbound[other], peer)) {
            outbound[peer] = ArrayUtils.add(outbound[peer], other);
            break;
          }
        }
      }
      claiming.removeIf(peer -> tried[peer] == choices[peer].length);
    }
  }

  /** The peers that this one dialled, in random order at first. */
  int[] of(int peer) {
    return outbound[peer].clone();
  }

  /**
   * Moves one of a peer's links to another peer, and counts the messages; true if it did. The new
   * neighbour refuses if it has so many inbound links, and the old one if this link is its last.
   */
  boolean move(int peer, int old, int other, int mostInbound) {
    if (other == peer || mesh.linked(peer, other)) {
      return false;
    }
    history.send(2);
    if (mesh.degree(other) - outbound[other].length >= mostInbound) {
      return false;
    }
    history.send(2);
    if (mesh.degree(old) == 1) {
      return false;
    }
    history.unlink(peer, old);
    history.link(peer, other);
    history.endOperation();
    outbound[peer][ArrayUtils.indexOf(outbound[peer], old)] = other;
    return true;
  }
}
