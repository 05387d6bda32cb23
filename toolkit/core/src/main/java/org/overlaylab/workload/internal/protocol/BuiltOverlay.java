package org.overlaylab.workload.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.workload.internal.Simulation;

/** An overlay after its passes, as a protocol meets it. Immutable, so runs may share it. */
public final class BuiltOverlay {
  final Overlay overlay;
  final Wiring wiring;
  final int[] hosts;
  final IntToLongFunction ids;
  final int[] machines;
  final long controlMessages;
  final boolean steersLookups;
  final Consumer<Result.Builder> reports;
  final List<String> notes = new ArrayList<>();
  final List<String> familyNotes = new ArrayList<>();

  /** One that no other run shares, for passes that go on acting in this simulation. */
  public BuiltOverlay(Overlay overlay, Simulation simulation) {
    this.overlay = overlay;
    wiring = simulation.wiring();
    hosts = simulation.hosts();
    ids = simulation.ids();
    machines = simulation.machines();
    controlMessages = simulation.controlMessages();
    reports = simulation.reports();
    steersLookups = simulation.steersLookups();
    if (steersLookups || !simulation.streamProtocols().isEmpty()) {
      notes.add(
          "A pass that acts during lookups or a stream does nothing to a protocol, which sees only the overlay's links.");
    }
    // In a user's family the same names may mean anything.
    if (UserCode.isToolkit(overlay.family().getClass())) {
      String reason = "a protocol sees only the overlay's links";
      familyNotes.addAll(
          Notes.idle(
              overlay.family(), reason, "ttl", "lastHop", "samples", "iterative", "alpha", "rule"));
      if (Notes.idle(overlay.family(), "", "routeBySuccessors").isEmpty()) {
        familyNotes.addAll(Notes.idle(overlay.family(), reason, "successors"));
      }
    }
    familyNotes.addAll(overlay.family().idleSettings());
  }

  /** Builds it, unless an earlier run has. */
  public static BuiltOverlay of(Overlay overlay) {
    // What a pass reports may hold on to the whole overlay that it worked on.
    int weight = overlay.passes().isEmpty() ? 1 : 8;
    return Memo.get(
        BuiltOverlay.class,
        () -> new BuiltOverlay(overlay, Simulation.start(overlay)),
        site -> weight * site.wiring.bytes(),
        overlay);
  }

  int[] peersByMachine() {
    int[] peerOf = new int[size()];
    for (int peer = 0; peer < peerOf.length; peer++) {
      peerOf[machines[peer]] = peer;
    }
    return peerOf;
  }

  int size() {
    return hosts.length;
  }
}
