package org.overlaylab.engine.internal;

/**
 * Who the peers of a run are.
 *
 * @param cores the jobs that a peer can compute at once
 * @param newcomers whether a peer that comes up after time 0 is a new one
 */
public record Population(Wiring wiring, Roles roles, int cores, boolean newcomers) {}
