package org.overlaylab.protocol.kademlia;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.overlaylab.overlay.Ids;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Purpose;

/**
 * Seeks out candidates for a policy that samples. For each place that a bucket has given to the
 * first comer, it asks the bucket's contacts for so many other peers in that range, and pings them.
 */
final class BucketSampler {
  private final KademliaNode node;
  private final BucketPolicy policy;

  /** For each bucket, the candidates that are still to be tried. */
  private final int[] due = new int[Ids.BITS + 1];

  private final BitSet busy = new BitSet();

  BucketSampler(KademliaNode node, BucketPolicy policy) {
    this.node = node;
    this.policy = policy;
  }

  /** Hears that a place was filled without the policy. A bucket with room needs no choice. */
  void filled(int bucket) {
    due[bucket] += policy.samples() - 1;
    if (node.buckets.isFull(bucket) && !busy.get(bucket)) {
      busy.set(bucket);
      Buckets buckets = node.buckets;
      for (int peer :
          buckets.where(slot -> slot / node.rules.k() == bucket && node.isUntimed(slot))) {
        node.probe(peer, Purpose.PROBE, () -> {}, () -> {});
      }
      node.me().after(0, () -> sample(bucket, new HashSet<>()));
    }
  }

  private void sample(int bucket, Set<Integer> tried) {
    long key = node.buckets.randomKeyIn(bucket);
    int[] nearest = node.buckets.nearest(key, 1);
    if (due[bucket] <= 0 || nearest.length == 0) {
      end(bucket);
      return;
    }
    node.ask(
        nearest[0],
        new KademliaNode.Question(Purpose.PROBE, key, false),
        DhtNode.MESSAGE_BYTES,
        answer -> {
          int before = tried.size();
          for (int peer : ((KademliaNode.Contacts) answer).peers()) {
            if (node.buckets.bucketOf(node.me().id(peer)) == bucket
                && node.buckets.find(bucket, peer) < 0
                && tried.add(peer)
                && (policy.isTimed() || node.slotByPolicy(bucket, peer, 0) >= 0)) {
              node.probe(peer, Purpose.PROBE, () -> {}, () -> {});
            }
          }
          // A list with nobody new counts in full, so that a small range is soon given up.
          due[bucket] -= tried.size() > before ? tried.size() - before : policy.samples();
          sample(bucket, tried);
        },
        () -> {
          node.foundSilent(nearest[0]);
          sample(bucket, tried);
        });
  }

  private void end(int bucket) {
    due[bucket] = 0;
    busy.clear(bucket);
  }
}
