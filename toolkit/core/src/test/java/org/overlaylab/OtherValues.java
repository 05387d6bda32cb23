package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Transport;
import org.overlaylab.engine.Transports;
import org.overlaylab.engine.internal.RoleMix;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.gossip.Router;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/** Other values for a setting of any kind. */
final class OtherValues {
  static final Churn CHURN = Churn.exponential(Duration.ofSeconds(40), Duration.ofSeconds(20));

  private OtherValues() {}

  /** Values to try in turn: near ones first, as a bound that is not reached changes nothing. */
  static Stream<?> of(Tunable<?> start, Parameter<?> parameter) {
    Object now = start.get(parameter);
    Stream<?> values =
        switch (parameter.kind()) {
          case TOGGLE -> Stream.of(true, false);
          case CHOICE -> parameter.choices().stream();
          case NUMBER, INTEGER -> {
            double value = ((Number) now).doubleValue();
            yield DoubleStream.of(
                    Math.floor(value / 2),
                    value / 2,
                    value + 2,
                    0.3,
                    parameter.usual().min(),
                    parameter.allowed().min(),
                    Math.min(100, parameter.usual().max()))
                .filter(other -> other != value && other < 1e6)
                .boxed();
          }
          case VALUE -> otherValues(now);
        };
    return values.filter(value -> !value.equals(now));
  }

  private record Rivals() implements EntryPolicy, BucketPolicy {
    @Override
    public Contact choose(Peer me, Contact held, Contact rival) {
      return rival;
    }

    @Override
    public Contact leaveOut(Peer me, List<Contact> bucket, Contact stranger) {
      return bucket.get(0);
    }

    @Override
    public int samples() {
      return 4;
    }
  }

  private static Stream<?> otherValues(Object now) {
    if (now instanceof Duration time) {
      return Stream.of(
          time.dividedBy(3).plusMillis(1),
          time.multipliedBy(3).plusSeconds(1),
          Duration.ofMillis(1),
          Duration.ofSeconds(11));
    } else if (now instanceof Churn) {
      return Stream.of(CHURN, Churn.none());
    } else if (now instanceof Bandwidth) {
      return Stream.of(Bandwidth.mbps(1));
    } else if (now instanceof Transport) {
      return Stream.of(Transports.ideal());
    } else if (now instanceof EntryPolicy) {
      return Stream.of(new Rivals());
    } else if (now instanceof RoleMix) {
      return Stream.of(new RoleMix(List.of(Role.silent().share(0.3))));
    } else if (now instanceof List) {
      return Stream.of(List.of(1));
    } else if (now instanceof Router.ForwardRule) {
      return Stream.<Router.ForwardRule>of((me, block, members) -> new int[0]);
    } else if (now instanceof Router.MeshRule) {
      return Stream.<Router.MeshRule>of((me, connections) -> new int[0]);
    } else if (now instanceof Estimator) {
      return Stream.of(Estimators.vivaldi(), Estimators.measured());
    } else if (now.getClass().getSimpleName().equals("Directions")) {
      Mrbd own = Overlays.mrbd().directions(new Mrbd.Ring(1, 0, 2), new Mrbd.Ring(0, 1, 4));
      return own.parameters().stream().map(own::get).filter(now.getClass()::isInstance);
    }
    assertThat(now).as("A value of a kind that this test cannot vary").isInstanceOf(Long.class);
    return Stream.of(2L, 3L);
  }
}
