package org.overlaylab.workload.internal.protocol;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Snapshot;

/**
 * The states of a user's protocol, among which roles may put those of others.
 *
 * @param <P> the user's protocol
 */
public final class OwnPeers<P extends Protocol> {
  private final Supplier<? extends P> factory;
  private final Set<Class<?>> made = new HashSet<>();

  /** For the protocol that this factory makes. */
  public OwnPeers(Supplier<? extends P> factory) {
    this.factory = factory;
  }

  /** The state of a new peer with this role. */
  public Protocol newState(Role role) {
    return role.newProtocol(Protocol.class).orElseGet(this::newUsual);
  }

  private Protocol newUsual() {
    P state =
        Objects.requireNonNull(
            factory.get(),
            "The protocol's factory gave null. Return a new instance, as Gossip::new does.");
    made.add(state.getClass());
    return state;
  }

  /** The snapshot without the states that are not of the user's protocol. */
  public Snapshot<P> view(Snapshot<Protocol> all) {
    return new Snapshot<>() {
      @Override
      public double now() {
        return all.now();
      }

      @Override
      public int size() {
        return all.size();
      }

      @Override
      @SuppressWarnings("unchecked") // The factory has made that class.
      public Optional<P> state(int peer) {
        return (Optional<P>) all.state(peer).filter(OwnPeers.this::isUsual);
      }

      @Override
      public int[] neighbors(int peer) {
        return all.neighbors(peer);
      }
    };
  }

  private boolean isUsual(Protocol state) {
    return made.contains(state.getClass())
        || made.stream().anyMatch(type -> type.isInstance(state));
  }
}
