package org.overlaylab.protocol.kademlia;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.engine.Typed;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;

/**
 * A peer of Kademlia (Maymounkov and Mazières, IPTPS 2002, §2.2 to §2.5). Values neither expire nor
 * are cached along the way.
 */
public class KademliaNode extends DhtNode {
  /** The settings, which are the same at every peer. */
  public record Rules(
      int k,
      int alpha,
      Timeout timeout,
      Duration refreshEvery,
      Duration republishEvery,
      @Nullable BucketPolicy policy) {}

  /** Asks for the k contacts nearest to a key, or if it is a fetch for the value. */
  record Question(Purpose type, long key, boolean fetch) implements Typed {}

  /** The answer, and whether its sender has the value. Its time serves only for measuring. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Contacts(Purpose type, int[] peers, boolean holds, double time) implements Typed {}

  record Store(Purpose type, long key) implements Typed {}

  /** Holders wait from this share of the period to all of it, so that one of them is first. */
  public static final double EARLIEST_REPUBLISH = 0.8;

  private static final int[] NOBODY = {};

  final Rules rules;

  @SuppressWarnings("NullAway.Init") // Made in start.
  Buckets buckets;

  /** The keys of the values that it holds, each with its timer for republishing. */
  private final Map<Long, Peer.Timer> values = new HashMap<>();

  private final double refreshMs;
  private final @Nullable BucketPolicy policy;
  private @Nullable BucketSampler sampler;

  // A bit for each bucket.
  private long pinging;
  private long lookedInto;

  /** A peer that has not yet joined. */
  public KademliaNode(Rules rules) {
    super(rules.timeout(), rules.policy());
    this.rules = rules;
    policy = rules.policy();
    refreshMs = (double) rules.refreshEvery().toMillis();
  }

  @Override
  protected void makeTable() {
    buckets = new Buckets(me(), rules.k());
  }

  @Override
  public void settle(int[] contacts) {
    for (int contact : contacts) {
      heardFrom(contact, 0);
    }
    beginSampling();
    beginUpkeep();
  }

  private void beginSampling() {
    if (sampler == null && policy != null && policy.samples() > 1) {
      sampler = new BucketSampler(this, policy);
    }
  }

  @Override
  protected void enter(int through) {
    beginSampling();
    probe(through, Purpose.JOIN, this::findOwnPlace, () -> enter(anyAddress()));
  }

  private void findOwnPlace() {
    search(
        Purpose.JOIN,
        place(),
        nearest -> {
          if (nearest.length == 0) {
            enter(anyAddress());
          } else {
            beginUpkeep();
            refreshBuckets(Purpose.JOIN, nearest);
          }
        });
  }

  private void beginUpkeep() {
    becomeMember();
    me().after(
            me().random().uniform(0, refreshMs),
            () -> {
              refresh();
              me().every(rules.refreshEvery(), this::refresh);
            });
  }

  @Override
  public void receive(Peer me, int sender, Object message) {
    int from = me.contact(sender);
    if (message instanceof Question question) {
      answer(me, question);
      heardFrom(from, 0);
      if (question.type() == Purpose.JOIN && question.key() == me.id(from)) {
        handOver(from);
      }
    } else if (message instanceof Store store) {
      hold(store.key());
      heardFrom(from, 0);
    } else if (message instanceof Signal ping && (isMember() || ping.type() != Purpose.JOIN)) {
      me.reply(ping, MESSAGE_BYTES);
      // A probe may come from a peer that has yet to join.
      if (ping.type() != Purpose.PROBE) {
        heardFrom(from, 0);
      }
    }
  }

  private void answer(Peer me, Question question) {
    boolean lookup = question.type() == Purpose.LOOKUP;
    boolean holds = lookup && values.containsKey(question.key());
    boolean sendsValue = holds && question.fetch();
    int[] nearest =
        sendsValue || (lookup && !me.passesOn())
            ? NOBODY
            : buckets.nearest(question.key(), rules.k());
    me.reply(
        new Contacts(question.type(), nearest, holds, me.now()),
        bytes(nearest.length) + (sendsValue ? VALUE_BYTES : 0));
  }

  /**
   * Updates the sender's bucket. A full bucket gives up only a contact that has been silent, or the
   * one that a policy leaves out.
   *
   * @param rtt the round trip in ms if the message is an answer, and else 0
   */
  void heardFrom(int peer, double rtt) {
    int bucket = buckets.bucketOf(me().id(peer));
    int slot = buckets.find(bucket, peer);
    boolean firstComer = false;
    if (slot < 0) {
      boolean full = buckets.isFull(bucket);
      slot = full ? slotToGiveUp(bucket, peer, rtt) : buckets.open(bucket);
      if (slot < 0) {
        return;
      }
      firstComer = !full || buckets.seen[slot] == Buckets.SILENT;
      buckets.peers[slot] = peer;
      buckets.rtts[slot] = 0;
    }
    buckets.seen[slot] = me().now();
    if (policy != null && rtt > 0) {
      buckets.rtts[slot] = (float) rtt;
    }
    if (firstComer && sampler != null) {
      sampler.filled(bucket);
    }
  }

  private int slotToGiveUp(int bucket, int stranger, double rtt) {
    int oldest = buckets.leastRecentlySeen(bucket);
    if (buckets.seen[oldest] == Buckets.SILENT) {
      return oldest;
    }
    int chosen = rtt > 0 ? slotByPolicy(bucket, stranger, rtt) : -1;
    // To ping on every message would have pings cause pings, so a recent sign of life will do.
    long bit = 1L << bucket;
    if (chosen < 0 && me().now() - buckets.seen[oldest] > refreshMs && (pinging & bit) == 0) {
      pinging |= bit;
      probe(
          buckets.peers[oldest],
          Purpose.PING,
          () -> pinging &= ~bit,
          () -> {
            pinging &= ~bit;
            heardFrom(stranger, rtt);
          });
    }
    return chosen;
  }

  /** The slot of a full bucket that the policy gives to a stranger, or -1. */
  int slotByPolicy(int bucket, int stranger, double rtt) {
    if (policy == null) {
      return -1;
    }
    int first = bucket * rules.k();
    Contact[] held = new Contact[rules.k()];
    Arrays.setAll(
        held,
        i -> contact(buckets.peers[first + i], buckets.rtts[first + i], buckets.seen[first + i]));
    Contact offered = contact(stranger, (float) rtt, me().now());
    Contact out = policy.leaveOut(me(), Arrays.asList(held.clone()), offered);
    Objects.requireNonNull(out, "The bucketPolicy gave null. Return the stranger or a contact.");
    int index = Arrays.asList(held).indexOf(out);
    return index < 0 ? -1 : first + index;
  }

  /** A silent contact stays until another takes its place, so that an outage empties no table. */
  void foundSilent(int peer) {
    int slot = buckets.find(buckets.bucketOf(me().id(peer)), peer);
    if (slot >= 0) {
      buckets.seen[slot] = Buckets.SILENT;
    }
  }

  void probe(int peer, Purpose purpose, Runnable onAnswer, Runnable onSilence) {
    ping(
        peer,
        purpose,
        rtt -> {
          heardFrom(peer, rtt);
          onAnswer.run();
        },
        () -> {
          foundSilent(peer);
          onSilence.run();
        });
  }

  boolean isUntimed(int slot) {
    return policy != null && policy.isTimed() && buckets.rtts[slot] == 0;
  }

  /** Gives silent contacts another chance, times those that are untimed, and seeks new ones. */
  private void refresh() {
    for (int peer :
        buckets.where(slot -> buckets.seen[slot] == Buckets.SILENT || isUntimed(slot))) {
      probe(peer, Purpose.PING, () -> {}, () -> {});
    }
    search(Purpose.REPAIR, place(), nearest -> refreshBuckets(Purpose.REPAIR, nearest));
  }

  /** Buckets deeper than that of the k-th nearest peer have just been searched in full. */
  private void refreshBuckets(Purpose purpose, int[] nearest) {
    int deepest = nearest.length == 0 ? -1 : buckets.bucketOf(me().id(nearest[nearest.length - 1]));
    for (int bucket = 0; bucket <= deepest; bucket++) {
      if ((lookedInto & (1L << bucket)) == 0) {
        search(purpose, buckets.randomKeyIn(bucket), found -> {});
      }
    }
    lookedInto = 0;
  }

  private void search(Purpose purpose, long key, Consumer<int[]> onEnd) {
    Lookup lookup = new Lookup(purpose, key, ended -> {});
    new XorSearch(this, lookup, false, ended -> onEnd.accept(ended.nearest())).begin();
  }

  @Override
  public void lookUp(Lookup lookup) {
    lookedInto |= 1L << buckets.bucketOf(lookup.key);
    lookup.found = values.containsKey(lookup.key);
    new XorSearch(this, lookup, false, ended -> {}).begin();
  }

  @Override
  public void fetch(Lookup lookup) {
    lookup.found = values.containsKey(lookup.key);
    new XorSearch(this, lookup, true, ended -> {}).begin();
  }

  @Override
  public void put(long key, Runnable onEnd) {
    publish(Purpose.INSERT, key, onEnd);
  }

  /** Stores a value at the k peers nearest to its key, of which this may be one. */
  private void publish(Purpose purpose, long key, Runnable onEnd) {
    search(
        purpose,
        key,
        nearest -> {
          boolean holds = countNearer(nearest, self(), key) < rules.k();
          Store store = new Store(purpose, key);
          IntStream.of(nearest)
              .limit(holds ? rules.k() - 1 : rules.k())
              .forEach(peer -> me().send(peer, store, MESSAGE_BYTES + VALUE_BYTES));
          if (holds) {
            hold(key);
          } else {
            drop(key);
          }
          onEnd.run();
        });
  }

  /** Whoever sent the value has sent it to the other holders too, so the wait begins anew. */
  private void hold(long key) {
    drop(key);
    double wait = rules.republishEvery().toMillis() * me().random().uniform(EARLIEST_REPUBLISH, 1);
    values.put(key, me().after(wait, () -> publish(Purpose.TRANSFER, key, () -> {})));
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
  private void handOver(int newcomer) {
    for (long key : values.keySet().stream().sorted().toList()) {
      int[] others =
          IntStream.of(buckets.nearest(key, rules.k())).filter(peer -> peer != newcomer).toArray();
      boolean meNearer = (place() ^ key) < (me().id(newcomer) ^ key);
      if (countNearer(others, self(), key) == 0
          && countNearer(others, newcomer, key) + (meNearer ? 1 : 0) < rules.k()) {
        me().send(newcomer, new Store(Purpose.TRANSFER, key), MESSAGE_BYTES + VALUE_BYTES);
      }
    }
  }

  private long countNearer(int[] peers, int than, long key) {
    long distance = me().id(than) ^ key;
    return IntStream.of(peers).filter(peer -> (me().id(peer) ^ key) < distance).count();
  }

  /** Reads its state, so that a simulator can have it in the cache before it is needed. */
  public int prefetch() {
    return buckets.prefetch() + values.size();
  }

  @Override
  public Set<Long> keys() {
    return Collections.unmodifiableSet(values.keySet());
  }

  @Override
  public int[] contacts() {
    return buckets.where(slot -> buckets.seen[slot] != Buckets.SILENT);
  }
}
