package org.overlaylab.protocol.kademlia;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.TablePolicy;

/**
 * Says who is left out when a stranger's bucket is full. Kademlia itself leaves out the stranger.
 * It is asked when the stranger has answered a request, and the bucket holds no silent contact.
 */
@FunctionalInterface
public interface BucketPolicy extends TablePolicy {
  /** Gives up the slowest contact for a stranger that has answered sooner. */
  BucketPolicy SLOWEST_OUT =
      (me, bucket, stranger) -> {
        Contact slowest = Collections.max(bucket, Comparator.comparingDouble(Contact::rttMs));
        return stranger.rttMs() < slowest.rttMs() ? slowest : stranger;
      };

  /** The one to leave out: one of the bucket's contacts, or the stranger. */
  Contact leaveOut(Peer me, List<Contact> bucket, Contact stranger);
}
