package org.overlaylab.protocol.stream;

/** What all peers of a stream agree on. Times are in ms. */
public record StreamRules(
    ChunkSchedule content, Pulling pulling, Serving serving, Linking linking) {
  /**
   * How a peer asks for chunks.
   *
   * @param period between its buffer maps, and between its rounds of pulls
   * @param requests the most that it may have open
   * @param timeout how long one may take beyond its RTT and upload
   * @param urgent chunks this near their deadline go before the rarest
   */
  public record Pulling(double period, int requests, double timeout, double urgent) {}

  /** How a peer sends chunks. An upload time is the least that one takes, whatever the uplink. */
  public record Serving(int chunkBytes, double uploadTime, double sourceUploadTime) {}

  /** How many logical neighbours a peer keeps, and how long it bears with a silent one. */
  public record Linking(int minNeighbors, int maxNeighbors, double silence) {}
}
