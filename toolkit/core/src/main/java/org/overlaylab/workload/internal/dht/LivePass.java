package org.overlaylab.workload.internal.dht;

/** A pass that keeps acting inside a live DHT. */
public interface LivePass {
  /** Whether it steers lookups. If not, it chooses entries. */
  default boolean steersLookups() {
    return false;
  }

  /** Sets its policy, once a run. */
  void install(DhtHooks hooks);
}
