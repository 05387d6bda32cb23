package org.overlaylab.protocol.dht;

/**
 * What a peer knows of another that is in its table, or could be.
 *
 * @param peer its number
 * @param rttMs the last round trip to it; 0 if none has been timed
 * @param seenMs the time at which it was last heard of
 */
public record Contact(int peer, long id, double rttMs, double seenMs) {}
