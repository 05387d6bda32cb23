package org.overlaylab.pass;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.MessageTrace;
import org.overlaylab.engine.internal.Peers;
import org.overlaylab.engine.internal.Population;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.sim.internal.UserCode;

/**
 * Runs a {@link Protocol} on a mesh, with no faults and no limit of bandwidth. The links that its
 * peers have at the end, made two-way, become the mesh. It reports {@code degree}, {@code
 * connectivity}, and what the peers recorded in the table {@code pass_records}.
 */
public final class ProtocolPass extends Tunable<ProtocolPass> implements Pass.OnLinks {
  private static final Parameter<Duration> DURATION =
      Parameter.time("duration", "The simulated time", Duration.ofMinutes(1), 1);

  private final Supplier<? extends Protocol> factory;

  ProtocolPass(Supplier<? extends Protocol> factory) {
    super("Passes" + JavaSource.call("protocol", factory), DURATION);
    this.factory = factory;
  }

  /** How long the protocol runs; a minute unless set. */
  public ProtocolPass duration(Duration length) {
    return with(DURATION, length);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 400 + 50 * links;
  }

  @Override
  public void act(Hooks.Links run) {
    Mesh mesh = run.mesh();
    Wiring wiring = new Wiring(run.size(), mesh::neighbors, Omniscient.view(run)::delay, run::id);
    Peers<Protocol> peers =
        new Peers<>(
            new Population(wiring, Roles.NONE, 1, false),
            Conditions.NONE,
            new MessageTrace(0, 0, 0, List.of()),
            run.random().nextLong(),
            role -> factory.get());
    peers.start((peer, change) -> Double.POSITIVE_INFINITY);
    peers.clock.runUntil(Times.millis(get(DURATION)));
    run.send(peers.transport.messages());
    for (int peer = 0; peer < run.size(); peer++) {
      mesh.isolate(peer);
    }
    for (int peer = 0; peer < run.size(); peer++) {
      for (int other : peers.neighbors(peer)) {
        mesh.link(peer, other);
      }
    }
    if (!peers.anyLinkChanged()) {
      run.note(
          "The protocol changed no link in its duration. It does so with me.link and me.unlink.");
    }
    if (peers.records.size() > 0) {
      run.reportTable("pass_records", peers.records::table);
    }
    GraphShape.report(run);
  }

  @Override
  public List<Input> inputs() {
    return UserCode.inputsOf(factory);
  }
}
