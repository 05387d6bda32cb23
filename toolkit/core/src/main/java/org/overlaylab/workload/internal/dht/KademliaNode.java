package org.overlaylab.workload.internal.dht;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;

/**
 * A peer of Kademlia (Maymounkov and Mazières, IPTPS 2002, §2.2 to §2.5). Values neither expire nor
 * are cached along the way.
 */
public final class KademliaNode implements DhtNode {
  /** The settings, which are the same at every peer. */
  public record Rules(
      int k,
      int alpha,
      Timeout timeout,
      Duration refreshEvery,
      Duration republishEvery,
      boolean proximity) {}

  /** A request for the k contacts nearest to a key. */
  sealed interface Question {
    long key();
  }

  record FindNode(long key) implements Question {}

  record FindValue(long key) implements Question {}

  /** A newcomer's lookup of its own id. */
  record Join(long key) implements Question {}

  /** The answer to a question. Its time serves only for measuring. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Contacts(int[] peers, double time) {}

  record Value(long key) {}

  record Store(long key) {}

  /** Any peer answers a ping, and only a member a hello. */
  enum Probe {
    PING,
    HELLO,
    PONG
  }

  /** Holders wait from this share of the period to all of it, so that one of them is first. */
  static final double EARLIEST_REPUBLISH = 0.8;

  final Rules rules;

  @SuppressWarnings("NullAway.Init") // Made in start.
  Buckets buckets;

  /** The keys of the values that it holds, each with its timer for republishing. */
  private final Map<Long, Peer.Timer> values = new HashMap<>();

  private final double refreshMs;
  private double memberSince = Double.POSITIVE_INFINITY;

  // A bit for each bucket.
  private long pinging;
  private long lookedInto;

  /** A peer that has not yet joined. */
  public KademliaNode(Rules rules) {
    this.rules = rules;
    refreshMs = (double) rules.refreshEvery().toMillis();
  }

  @Override
  public void start(Peer me) {
    buckets = new Buckets(me, rules.k());
    DhtNode.super.start(me);
  }

  @Override
  public void settle(Peer me, int[] contacts) {
    for (int contact : contacts) {
      heardFrom(me, contact, 0);
    }
    becomeMember(me);
  }

  @Override
  public void join(Peer me, int through) {
    probe(me, through, Probe.HELLO, () -> findOwnPlace(me), () -> joinAnywhere(me));
  }

  private void findOwnPlace(Peer me) {
    search(
        me,
        new Join(me.id(me.index())),
        ended -> {
          int[] nearest = ended.nearest();
          if (nearest.length == 0) {
            joinAnywhere(me);
          } else {
            becomeMember(me);
            refreshBuckets(me, nearest);
          }
        });
  }

  private void becomeMember(Peer me) {
    memberSince = me.now();
    me.after(
        me.random().uniform(0, refreshMs),
        () -> {
          refresh(me);
          me.every(rules.refreshEvery(), () -> refresh(me));
        });
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    if (message == Probe.HELLO && !isMember()) {
      return;
    }
    if (message instanceof FindValue find && values.containsKey(find.key())) {
      me.reply(new Value(find.key()), Sizes.MESSAGE + Sizes.VALUE);
    } else if (message instanceof Question question) {
      int[] nearest = buckets.nearest(question.key(), rules.k());
      me.reply(new Contacts(nearest, me.now()), Sizes.withContacts(nearest.length));
    } else if (message instanceof Store store) {
      hold(me, store.key());
    } else {
      me.reply(Probe.PONG, Sizes.MESSAGE);
    }
    heardFrom(me, from, 0);
    if (message instanceof Join) {
      handOver(me, from);
    }
  }

  /**
   * Updates the sender's bucket. A full bucket gives up only a contact that has been silent, or
   * under proximity selection one that is slower.
   *
   * @param rtt the round trip in ms if the message is an answer, and else 0
   */
  void heardFrom(Peer me, int peer, double rtt) {
    int bucket = buckets.bucketOf(me.id(peer));
    int slot = buckets.find(bucket, peer);
    if (slot < 0) {
      slot = buckets.isFull(bucket) ? slotToGiveUp(me, bucket, peer, rtt) : buckets.open(bucket);
      if (slot < 0) {
        return;
      }
      buckets.peers[slot] = peer;
      buckets.rtts[slot] = 0;
    }
    buckets.seen[slot] = me.now();
    if (rules.proximity() && rtt > 0) {
      buckets.rtts[slot] = (float) rtt;
    }
  }

  private int slotToGiveUp(Peer me, int bucket, int newcomer, double rtt) {
    int oldest = buckets.leastRecentlySeen(bucket);
    if (buckets.seen[oldest] == Buckets.SILENT) {
      return oldest;
    }
    if (rules.proximity() && rtt > 0 && (float) rtt < buckets.rtts[buckets.slowest(bucket)]) {
      return buckets.slowest(bucket);
    }
    // To ping on every message would have pings cause pings, so a recent sign of life will do.
    long bit = 1L << bucket;
    if (me.now() - buckets.seen[oldest] > refreshMs && (pinging & bit) == 0) {
      pinging |= bit;
      probe(
          me,
          buckets.peers[oldest],
          Probe.PING,
          () -> pinging &= ~bit,
          () -> {
            pinging &= ~bit;
            heardFrom(me, newcomer, rtt);
          });
    }
    return -1;
  }

  /** A silent contact stays until another takes its place, so that an outage empties no table. */
  void foundSilent(Peer me, int peer) {
    int slot = buckets.find(buckets.bucketOf(me.id(peer)), peer);
    if (slot >= 0) {
      buckets.seen[slot] = Buckets.SILENT;
    }
  }

  private void probe(Peer me, int peer, Probe probe, Runnable onAnswer, Runnable onSilence) {
    double sent = me.now();
    me.request(
        peer,
        probe,
        Sizes.MESSAGE,
        rules.timeout(),
        pong -> {
          heardFrom(me, peer, me.now() - sent);
          onAnswer.run();
        },
        () -> {
          foundSilent(me, peer);
          onSilence.run();
        });
  }

  /** Gives silent contacts another chance, times those that are untimed, and seeks new ones. */
  private void refresh(Peer me) {
    for (int peer :
        buckets.where(
            slot ->
                buckets.seen[slot] == Buckets.SILENT
                    || (rules.proximity() && buckets.rtts[slot] == 0))) {
      probe(me, peer, Probe.PING, () -> {}, () -> {});
    }
    search(me, new FindNode(me.id(me.index())), ended -> refreshBuckets(me, ended.nearest()));
  }

  /** Buckets deeper than that of the k-th nearest peer have just been searched in full. */
  private void refreshBuckets(Peer me, int[] nearest) {
    int deepest = nearest.length == 0 ? -1 : buckets.bucketOf(me.id(nearest[nearest.length - 1]));
    for (int bucket = 0; bucket <= deepest; bucket++) {
      if ((lookedInto & (1L << bucket)) == 0) {
        search(me, new FindNode(buckets.randomKeyIn(bucket)), ended -> {});
      }
    }
    lookedInto = 0;
  }

  private void search(Peer me, Question question, Consumer<XorSearch> onEnd) {
    new XorSearch(this, me, question, new Lookup(question.key(), ended -> {}), onEnd).begin();
  }

  @Override
  public void lookUp(Peer me, Lookup lookup) {
    lookedInto |= 1L << buckets.bucketOf(lookup.key);
    new XorSearch(this, me, new FindNode(lookup.key), lookup, ended -> {}).begin();
  }

  /** Seeks a value, and tells whether any peer had it. */
  void get(Peer me, long key, Consumer<Boolean> onEnd) {
    if (values.containsKey(key)) {
      onEnd.accept(true);
    } else {
      search(me, new FindValue(key), ended -> onEnd.accept(ended.foundValue));
    }
  }

  /** Stores a value at the k peers nearest to its key, of which this may be one. */
  void put(Peer me, long key, Runnable onEnd) {
    search(
        me,
        new FindNode(key),
        ended -> {
          int[] nearest = ended.nearest();
          boolean holds = countNearer(me, nearest, me.index(), key) < rules.k();
          Store store = new Store(key);
          IntStream.of(nearest)
              .limit(holds ? rules.k() - 1 : rules.k())
              .forEach(peer -> me.send(peer, store, Sizes.MESSAGE + Sizes.VALUE));
          if (holds) {
            hold(me, key);
          } else {
            drop(key);
          }
          onEnd.run();
        });
  }

  /** Whoever sent the value has sent it to the other holders too, so the wait begins anew. */
  private void hold(Peer me, long key) {
    drop(key);
    double wait = rules.republishEvery().toMillis() * me.random().uniform(EARLIEST_REPUBLISH, 1);
    values.put(key, me.after(wait, () -> put(me, key, () -> {})));
  }

  private void drop(long key) {
    Peer.Timer timer = values.remove(key);
    if (timer != null) {
      timer.cancel();
    }
  }

  /**
   * Of a value's holders, only the nearest to its key sends it to a newcomer that should have it.
   */
  private void handOver(Peer me, int newcomer) {
    for (long key : values.keySet().stream().sorted().toList()) {
      int[] others =
          IntStream.of(buckets.nearest(key, rules.k())).filter(peer -> peer != newcomer).toArray();
      boolean meNearer = (me.id(me.index()) ^ key) < (me.id(newcomer) ^ key);
      if (countNearer(me, others, me.index(), key) == 0
          && countNearer(me, others, newcomer, key) + (meNearer ? 1 : 0) < rules.k()) {
        me.send(newcomer, new Store(key), Sizes.MESSAGE + Sizes.VALUE);
      }
    }
  }

  private static long countNearer(Peer me, int[] peers, int than, long key) {
    return IntStream.of(peers).filter(peer -> (me.id(peer) ^ key) < (me.id(than) ^ key)).count();
  }

  Set<Long> keys() {
    return values.keySet();
  }

  @Override
  public double memberSince() {
    return memberSince;
  }

  @Override
  public int[] contacts() {
    return buckets.where(slot -> buckets.seen[slot] != Buckets.SILENT);
  }
}
