package org.overlaylab.engine.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;

/**
 * Gives a newcomer as many two-way links as its number had at first, to random peers, up or not.
 * The links to its predecessor go then.
 */
final class NewcomerLinks {
  private final @Nullable Session[] sessions;
  private final Rng random;

  /** For each number that is down, the peers that may have a link to it. */
  private final Map<Integer, Set<Integer>> linkedBy = new HashMap<>();

  NewcomerLinks(@Nullable Session[] sessions, Rng random) {
    this.sessions = sessions;
    this.random = random;
  }

  void left(Session session) {
    IntStream.of(session.neighbors()).forEach(linkedBy(session.index)::add);
  }

  void arrived(Session newcomer) {
    int peer = newcomer.index;
    int[] first = newcomer.neighbors();
    IntStream.of(first).forEach(linkedBy(peer)::add);
    linkedBy(peer).forEach(other -> session(other).ifPresent(session -> session.unlink(peer)));
    linkedBy.remove(peer);
    newcomer.ownLinks =
        IntStream.generate(() -> random.nextInt(sessions.length))
            .filter(other -> other != peer)
            .distinct()
            .limit(first.length)
            .toArray();
    for (int other : newcomer.ownLinks) {
      session(other)
          .ifPresentOrElse(session -> session.link(peer), () -> linkedBy(other).add(peer));
    }
  }

  private Set<Integer> linkedBy(int peer) {
    return linkedBy.computeIfAbsent(peer, unused -> new HashSet<>());
  }

  private Optional<Session> session(int peer) {
    return Optional.ofNullable(sessions[peer]);
  }
}
