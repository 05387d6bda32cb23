package org.overlaylab.benchmarks;

import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;

/** The baseline: floods written by hand on a priority queue, over arrays of links and delays. */
public final class BareFlood {
  private record Message(double time, int from, int to) implements Comparable<Message> {
    @Override
    public int compareTo(Message other) {
      return Double.compare(time, other.time);
    }
  }

  private final int[][] neighbors;
  private final double[][] delays;

  /** Copies a mesh's links, so that both sides flood the same. */
  public BareFlood(Overlay mesh) {
    neighbors = new int[mesh.size()][];
    delays = new double[mesh.size()][];
    Pass copy =
        run -> {
          for (int peer = 0; peer < run.size(); peer++) {
            int from = peer;
            neighbors[peer] = run.neighbors(peer);
            delays[peer] =
                IntStream.of(neighbors[peer]).mapToDouble(to -> run.delay(from, to)).toArray();
          }
        };
    mesh.optimize(copy).lookups(1).run();
  }

  /** Floods from one peer, and gives the number of messages. */
  public long flood(int source) {
    boolean[] seen = new boolean[neighbors.length];
    PriorityQueue<Message> queue = new PriorityQueue<>();
    queue.add(new Message(0, -1, source));
    long messages = 0;
    while (!queue.isEmpty()) {
      Message message = queue.remove();
      int peer = message.to();
      if (!seen[peer]) {
        seen[peer] = true;
        for (int i = 0; i < neighbors[peer].length; i++) {
          if (neighbors[peer][i] != message.from()) {
            queue.add(new Message(message.time() + delays[peer][i], peer, neighbors[peer][i]));
            messages++;
          }
        }
      }
    }
    return messages;
  }
}
