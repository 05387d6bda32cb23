package org.overlaylab.engine;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All peers' state at one time, for measuring. Read it, and change nothing. The toolkit implements
 * this interface and may add to it.
 *
 * @param <P> the protocol
 */
public interface Snapshot<P extends Protocol> {
  /** The simulated time in ms. */
  double now();

  /** The number of peers, whether they are up or not. */
  int size();

  /** The peer's instance of the protocol; empty while the peer is down. */
  Optional<P> state(int peer);

  /** The peer's links; none while it is down. */
  int[] neighbors(int peer);

  /** The instances of the peers that are up, in order of number. */
  default Stream<P> states() {
    return IntStream.range(0, size()).mapToObj(this::state).flatMap(Optional::stream);
  }

  /** The mean of a value over the peers that are up; NaN if there is none. */
  default double mean(ToDoubleFunction<? super P> value) {
    return states().mapToDouble(value).average().orElse(Double.NaN);
  }

  /** The share of the peers that are up that pass a test; NaN if there is none. */
  default double share(Predicate<? super P> test) {
    return mean(state -> test.test(state) ? 1 : 0);
  }
}
