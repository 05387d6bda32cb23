package org.overlaylab.workload.broadcast;

/**
 * A message that is broadcast. A peer has it once it receives this object, as a message or an
 * answer.
 *
 * @param id its number, from 0 in order of publication
 * @param author the peer that published it
 * @param bytes its size
 */
public record Payload(int id, int author, long bytes) {}
