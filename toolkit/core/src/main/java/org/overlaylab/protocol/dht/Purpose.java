package org.overlaylab.protocol.dht;

/** What a message of a DHT is for. An answer has the purpose of its request. */
public enum Purpose {
  /** Measuring a distance, or a path. */
  PROBE,
  JOIN,
  /** Telling a peer of an entry that may serve it better. */
  UPDATE,
  LEAVE,
  STABILIZE,
  /** Telling a peer who has come between it and its successor. */
  NOTIFY,
  PING,
  REPAIR,
  /** Moving or copying stored values. */
  TRANSFER,
  INSERT,
  LOOKUP
}
