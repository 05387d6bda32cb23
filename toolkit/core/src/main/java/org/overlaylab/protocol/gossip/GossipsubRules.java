package org.overlaylab.protocol.gossip;

import java.time.Duration;

/**
 * The settings of a gossipsub router, as {@code Broadcasts.gossipsub()} checks and explains them.
 *
 * @param pruneFrom the least size at which a mesh is cut back
 * @param iDontWantFrom the least size in bytes of a message for which IDONTWANT is sent
 */
public record GossipsubRules(
    int d,
    int dLow,
    int dHigh,
    int dOut,
    int pruneFrom,
    int dLazy,
    double gossipFactor,
    int cacheWindows,
    int gossipWindows,
    boolean floodPublish,
    long iDontWantFrom,
    int sendQueue,
    int validationQueue,
    Duration heartbeat,
    Duration silence,
    double backoffMs,
    double validationMs,
    Router.ForwardRule forward,
    Router.MeshRule mesh) {
  /** Whether a rule is the user's, and so may ask what the router has observed. */
  boolean hasHooks() {
    return !forward.equals(Router.ForwardRule.ALL) || !mesh.equals(Router.MeshRule.RANDOM);
  }
}
