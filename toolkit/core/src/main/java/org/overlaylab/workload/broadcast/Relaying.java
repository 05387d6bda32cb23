package org.overlaylab.workload.broadcast;

import java.time.Duration;
import java.util.stream.Stream;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Times;

/**
 * What all built-in broadcasts can set.
 *
 * @param <T> the subclass itself
 */
public abstract class Relaying<T extends Relaying<T>> extends Tunable<T> implements Broadcast {
  /** The size of a control message without its ids: a round figure for its framing and topic. */
  static final int CONTROL_BYTES = 40;

  /** The size of a message's id, as in Ethereum. */
  static final int ID_BYTES = 20;

  private static final Parameter<Duration> VALIDATION =
      Parameter.time(
          "validation",
          "Time that a peer checks a message before it passes it on",
          Duration.ZERO,
          0);

  Relaying(String origin, Parameter<?>... own) {
    super(
        origin, Stream.concat(Stream.of(own), Stream.of(VALIDATION)).toArray(Parameter<?>[]::new));
  }

  /** The time that a peer checks a new message before it passes it on; none unless set. */
  public final T validation(Duration time) {
    return with(VALIDATION, time);
  }

  /** About how many copies of a message a peer with so many links sends. */
  public double copies(double links) {
    return links;
  }

  /** About the memory of that peer's relay, in a run of so many messages. */
  public double bytesAPeer(double links, int messages) {
    return 100;
  }

  final double validationMs() {
    return Times.millis(get(VALIDATION));
  }
}
