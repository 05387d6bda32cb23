package org.overlaylab.pass.vns;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.DisjointSets;
import org.overlaylab.overlay.mesh.internal.History;

/**
 * Moves a host to its secondary's neighbours without changing its degree or splitting the mesh. An
 * old neighbour that the move cuts off stops hearing the others' queries and links to the host
 * again, which then drops a new link. The search here stands for that silence, so it is not sent.
 */
final class Rewiring {
  private final Mesh mesh;
  private final History history;
  private final int[] queue;
  private final int[] finders;

  Rewiring(Mesh mesh, History history) {
    this.mesh = mesh;
    this.history = history;
    queue = new int[mesh.size()];
    finders = new int[mesh.size()];
    Arrays.fill(finders, -1);
  }

  /** Makes the move, and returns the messages for the links that differ from those wanted. */
  int move(int host, int[] wanted) {
    int[] old = mesh.neighbors(host);
    for (int neighbor : old) {
      history.unlink(host, neighbor);
    }
    int[] choices = IntStream.concat(IntStream.of(wanted), IntStream.of(old)).toArray();
    int[] parts = parts(choices);
    boolean[] owed = new boolean[choices.length];
    for (int i = wanted.length; i < choices.length; i++) {
      owed[parts[i]] = true;
    }
    for (int i = 0; i < choices.length; i++) {
      if (owed[parts[i]]) {
        owed[parts[i]] = false;
        history.link(host, choices[i]);
      }
    }
    // Other hosts' switches may have changed the degree since the secondary was drawn.
    for (int i = 0; mesh.degree(host) < old.length; i++) {
      history.link(host, choices[i]);
    }
    int kept = (int) IntStream.of(wanted).filter(peer -> mesh.linked(host, peer)).count();
    return (wanted.length - kept) + Positions.MESSAGES_A_LINK * (old.length - kept);
  }

  /** Names the component of each peer, searching from all at once until one search is left. */
  private int[] parts(int[] peers) {
    DisjointSets groups = new DisjointSets(peers.length);
    int[] unvisited = new int[peers.length];
    int end = 0;
    for (int i = 0; i < peers.length; i++) {
      if (finders[peers[i]] >= 0) {
        groups.merge(finders[peers[i]], i);
      } else {
        finders[peers[i]] = i;
        queue[end++] = peers[i];
        unvisited[i] = 1;
      }
    }
    int searches = end;
    for (int next = 0; searches > 1; next++) {
      int peer = queue[next];
      int group = groups.of(finders[peer]);
      for (int i = 0; i < mesh.degree(peer); i++) {
        int neighbor = mesh.neighbor(peer, i);
        if (finders[neighbor] < 0) {
          finders[neighbor] = group;
          queue[end++] = neighbor;
          unvisited[group]++;
        } else if (groups.of(finders[neighbor]) != group) {
          unvisited[group] += unvisited[groups.of(finders[neighbor])];
          groups.merge(group, finders[neighbor]);
          searches--;
        }
      }
      searches -= --unvisited[group] == 0 ? 1 : 0;
    }
    for (int i = 0; i < end; i++) {
      finders[queue[i]] = -1;
    }
    return IntStream.range(0, peers.length).map(groups::of).toArray();
  }
}
