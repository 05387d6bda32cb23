package org.overlaylab.workload.internal.stream;

import org.overlaylab.engine.Bandwidth;
import org.overlaylab.workload.internal.churn.Scenario;

/** A stream's parameters as plain values. Times are in ms. */
public record StreamPlan(
    long seed,
    Content content,
    Pulling pulling,
    Rates rates,
    Joining joining,
    Scenario faults,
    double steady) {

  /** The chunks and their times. A file's are all there at time 0 and have no deadline. */
  public record Content(boolean isFile, int chunks, double interval, double window, double length) {
    /** When the measured share of a stream begins; for a file, the end. */
    public double steadyFrom(double share) {
      return length * (isFile ? 1 : 1 - share);
    }

    double birth(int chunk) {
      return isFile ? 0 : chunk * interval;
    }

    double deadline(int chunk) {
      return isFile ? Double.POSITIVE_INFINITY : birth(chunk) + window;
    }
  }

  /** How chunks are asked for and served. An upload time is what one chunk takes to send. */
  public record Pulling(
      double period,
      int requests,
      double timeout,
      double urgent,
      double uploadTime,
      double sourceUploadTime) {}

  /** The peers' own links. A source with an upload time of its own has no other limit. */
  public record Rates(Bandwidth bandwidth, int chunkBytes, boolean spareSource) {}

  /** How peers come in and keep their neighbours. */
  public record Joining(double interval, int minNeighbors, int maxNeighbors, double silence) {}
}
