package org.overlaylab.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;

/**
 * A share of the peers that act unlike the rest, and are measured apart.
 *
 * <pre>{@code
 * run.roles(Role.silent().share(0.2), Role.of("liar", Liar::new).share(0.05))
 * }</pre>
 */
public final class Role extends Tunable<Role> {
  private static final Parameter<Double> SHARE =
      Parameter.number("share", "Share of the peers that have the role", 0, 0, 1);
  private static final Parameter<Double> FORWARDS =
      Parameter.number("forwards", "Chance that such a peer passes a message on", 1, 0, 1);

  /** That of the peers which were given no other. */
  public static final Role NORMAL = new Role("Role.NORMAL", "normal", 1, null);

  private final String name;
  private final double forwards;
  private final @Nullable Supplier<? extends Protocol> protocol;

  private Role(
      String java, String name, double forwards, @Nullable Supplier<? extends Protocol> protocol) {
    super(java, SHARE, FORWARDS);
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException(
          "A role's name ends the names of its metrics, so it must be like \"free_rider\", but was \""
              + name
              + "\".");
    }
    this.name = name;
    this.forwards = forwards;
    this.protocol = protocol;
  }

  /** Peers that receive and keep up their links, but pass nothing on. */
  public static Role silent() {
    return new Role("Role.silent()", "silent", 0, null);
  }

  /** Peers that run the usual protocol, which can tell them by {@link Peer#role}. */
  public static Role of(String name) {
    return new Role("Role" + JavaSource.call("of", name), name, 1, null);
  }

  /** Peers that run a protocol of their own. */
  public static Role of(String name, Supplier<? extends Protocol> factory) {
    return new Role("Role" + JavaSource.call("of", name, factory), name, 1, factory);
  }

  /** The share of the peers that have this role, to within one peer. */
  public Role share(double share) {
    return with(SHARE, share);
  }

  /** The share of the peers that have this role. */
  public double share() {
    return get(SHARE);
  }

  /** Has these peers pass each message on only with this chance. */
  public Role forwards(double chance) {
    return with(FORWARDS, chance);
  }

  /** The chance that such a peer passes a message on. */
  public double forwards() {
    return isSet(FORWARDS) ? get(FORWARDS) : forwards;
  }

  /** Its name, which ends the names of its metrics. */
  public String name() {
    return name;
  }

  /** Whether its peers run a protocol of their own. */
  public boolean hasProtocol() {
    return protocol != null;
  }

  /**
   * A new instance of its own protocol, if it has one.
   *
   * @throws IllegalArgumentException if that is not of the type which the workload runs
   */
  public <P extends Protocol> Optional<P> newProtocol(Class<P> type) {
    Protocol made = protocol == null ? null : protocol.get();
    if (protocol != null && !type.isInstance(made)) {
      throw new IllegalArgumentException(
          "This workload's peers run a "
              + type.getSimpleName()
              + ", so the role \""
              + name
              + "\" must make one too.");
    }
    return Optional.ofNullable(type.cast(made));
  }

  @Override
  public List<Input> inputs() {
    return protocol == null ? List.of() : UserCode.inputsOf(protocol);
  }
}
