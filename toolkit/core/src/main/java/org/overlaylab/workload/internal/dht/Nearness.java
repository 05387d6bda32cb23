package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overlaylab.engine.Peer;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.TablePolicy;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.proximity.Gnp;
import org.overlaylab.proximity.Vivaldi;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Memo;

/**
 * An estimator's distances inside a live DHT. It is fitted beforehand, and each peer makes its own
 * share of that fit's probes whenever it joins.
 */
public final class Nearness {
  /** A policy that has its peers find out what these distances rest on. */
  public interface Policy extends TablePolicy {
    /** The distances that it compares. */
    Nearness nearness();

    @Override
    default boolean isTimed() {
      return nearness().probesEach;
    }

    @Override
    default int[] landmarks(int peer) {
      return nearness().probed.get(peer).stream().mapToInt(Integer::intValue).toArray();
    }
  }

  private final List<List<Integer>> probed;
  private final Distances distances;
  private final boolean measured;

  /** Whether the estimator still probes once it is fitted. */
  private boolean probesEach;

  private boolean fitted;

  private Nearness(Estimator estimator, int size, Distances rtts, long seed) {
    probed = Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
    measured = estimator.equals(Estimators.measured());
    Distances probes =
        (from, to) -> {
          probesEach |= fitted;
          if (!fitted) {
            probed.get(from).add(to);
          }
          return rtts.between(from, to);
        };
    distances = estimator.fit(size, probes, Rng.of(seed, "estimator"));
    fitted = true;
    distances.between(0, size - 1);
  }

  static Nearness of(Estimator estimator, Overlay overlay, Distances rtts) {
    long seed = overlay.family().get(Parameter.SEED);
    Supplier<Nearness> fit = () -> new Nearness(estimator, overlay.size(), rtts, seed);
    // Only coordinates are slow to fit, and only they let go of this run's probes.
    return estimator instanceof Gnp || estimator instanceof Vivaldi
        ? Memo.get(
            Nearness.class,
            fit,
            kept -> kept.probed.stream().mapToLong(own -> 300 + 20L * own.size()).sum(),
            estimator,
            overlay)
        : fit.get();
  }

  /** The round trip in ms to a contact, as a peer believes it to be. */
  public double to(Peer me, Contact other) {
    return measured ? other.rttMs() : distances.between(me.index(), other.peer());
  }
}
