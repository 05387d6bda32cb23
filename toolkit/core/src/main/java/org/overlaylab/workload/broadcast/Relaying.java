package org.overlaylab.workload.broadcast;

import java.time.Duration;
import java.util.Optional;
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

  /**
   * The time that one of a peer's cores checks a new message before the peer passes it on; none
   * unless set. A chunk takes its share of that.
   */
  public final T validation(Duration time) {
    return with(VALIDATION, time);
  }

  /** That time, if it was set. */
  public final Optional<Duration> validation() {
    return isSet(VALIDATION) ? Optional.of(get(VALIDATION)) : Optional.empty();
  }

  /** About how many copies of a message a peer with so many links sends. */
  public double copies(double links) {
    return links;
  }

  /** About the memory of that peer's relay, in a run of so many messages. */
  public double bytesAPeer(double links, double messages) {
    return 100;
  }

  final double validationMs() {
    return Times.millis(get(VALIDATION));
  }
}
