package org.overlaylab.protocol.kademlia;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.kademlia.KademliaNode.Contacts;
import org.overlaylab.protocol.kademlia.KademliaNode.Question;

/**
 * Kademlia's lookup at its source (§2.3). It keeps α requests in flight to the nearest peers that
 * it has heard of, and ends when the k nearest that were not silent have answered, or on a value.
 */
final class XorSearch {
  private static final class Candidate {
    final int peer;
    int hops;
    Peer.@Nullable Request request;
    boolean answered;
    double reached;

    Candidate(int peer, int hops) {
      this.peer = peer;
      this.hops = hops;
    }
  }

  private static final int NAMED = 64;

  private final KademliaNode node;
  private final Peer me;
  private final Question question;
  private final Lookup lookup;
  private final Consumer<XorSearch> onEnd;
  private final int k;
  private final int alpha;

  // The shortlist, nearest first.
  private Candidate[] candidates;
  private long[] distances;
  private int size;

  private final IntList silent = new IntArrayList();
  private final int[] named = new int[NAMED];
  private int inFlight;
  private int fruitless;
  private boolean ended;

  XorSearch(KademliaNode node, Lookup lookup, boolean fetch, Consumer<XorSearch> onEnd) {
    this.node = node;
    me = node.me();
    question = new Question(lookup.purpose, lookup.key, fetch);
    this.lookup = lookup;
    this.onEnd = onEnd;
    k = node.rules.k();
    alpha = node.rules.alpha();
    candidates = new Candidate[4 * k];
    distances = new long[4 * k];
    Arrays.fill(named, -1);
  }

  void begin() {
    consultOwnTable();
    proceed();
  }

  /** Each silent peer brings one more of its own contacts within reach. */
  private void consultOwnTable() {
    for (int peer : node.buckets.nearest(lookup.key, Math.max(k, alpha) + silent.size())) {
      hear(peer, 1);
    }
  }

  /** The k nearest peers that were found, nearest first, without the source. */
  int[] nearest() {
    return Arrays.stream(candidates, 0, Math.min(k, size)).mapToInt(each -> each.peer).toArray();
  }

  private void proceed() {
    if ((question.fetch() && lookup.found) || hasConverged()) {
      end();
      return;
    }
    // Once a round of α answers has brought no one nearer, all k are asked at once.
    int width = candidates[0].answered && fruitless >= alpha ? Integer.MAX_VALUE : alpha;
    for (int i = 0; i < Math.min(Math.max(k, alpha), size) && inFlight < width; i++) {
      if (candidates[i].request == null) {
        ask(candidates[i]);
      }
    }
  }

  private boolean hasConverged() {
    for (int i = 0; i < Math.min(k, size); i++) {
      if (!candidates[i].answered) {
        return false;
      }
    }
    return true;
  }

  private void ask(Candidate candidate) {
    double sent = me.now();
    inFlight++;
    lookup.messages++;
    candidate.request =
        node.ask(
            candidate.peer,
            question,
            DhtNode.MESSAGE_BYTES,
            answer -> onAnswer(candidate, (Contacts) answer, sent),
            () -> onSilence(candidate));
  }

  private void onAnswer(Candidate candidate, Contacts answer, double sent) {
    Peer.Request request = Objects.requireNonNull(candidate.request);
    inFlight--;
    lookup.count(request, true);
    node.heardFrom(candidate.peer, node.rtt(request, sent));
    if (ended) {
      return;
    }
    candidate.answered = true;
    candidate.reached = answer.time();
    lookup.found |= answer.holds();
    long least = distances[0];
    for (int peer : answer.peers()) {
      // Most were named before, and this spares searching the shortlist for them.
      if (named[peer % NAMED] != peer) {
        named[peer % NAMED] = peer;
        hear(peer, candidate.hops + 1);
      }
    }
    fruitless = distances[0] == least ? fruitless + 1 : 0;
    proceed();
  }

  private void onSilence(Candidate candidate) {
    inFlight--;
    lookup.count(Objects.requireNonNull(candidate.request), false);
    node.foundSilent(candidate.peer);
    if (ended) {
      return;
    }
    silent.add(candidate.peer);
    int place = placeOf(me.id(candidate.peer) ^ lookup.key);
    size--;
    System.arraycopy(distances, place + 1, distances, place, size - place);
    System.arraycopy(candidates, place + 1, candidates, place, size - place);
    consultOwnTable();
    proceed();
  }

  private void hear(int peer, int hops) {
    long distance = me.id(peer) ^ lookup.key;
    int place = placeOf(distance);
    boolean known = place < size && distances[place] == distance;
    if (!known && peer != node.self() && !silent.contains(peer)) {
      insert(place, distance, new Candidate(peer, hops));
    } else if (known && hops == 1 && candidates[place].request == null) {
      // The source knew this one all along.
      candidates[place].hops = 1;
    }
  }

  /** Counts the nearer candidates. A binary search would guess half of its branches wrong. */
  private int placeOf(long distance) {
    long nearer = 0;
    for (int i = 0; i < size; i++) {
      nearer += (distances[i] - distance) >>> 63;
    }
    return (int) nearer;
  }

  private void insert(int place, long distance, Candidate candidate) {
    if (size == distances.length) {
      distances = Arrays.copyOf(distances, 2 * size);
      candidates = Arrays.copyOf(candidates, 2 * size);
    }
    System.arraycopy(distances, place, distances, place + 1, size - place);
    System.arraycopy(candidates, place, candidates, place + 1, size - place);
    distances[place] = distance;
    candidates[place] = candidate;
    size++;
  }

  private void end() {
    ended = true;
    if (size == 0 || (me.id(me.index()) ^ lookup.key) < distances[0]) {
      lookup.end(node.self(), 0, me.now());
    } else {
      lookup.end(candidates[0].peer, candidates[0].hops, candidates[0].reached);
    }
    onEnd.accept(this);
  }
}
