package org.overlaylab.workload.internal;

import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.UserCode;

/** Finds the settings of a lookup workload, and of its overlay, that a run had no use for. */
final class IdleSettings {
  private IdleSettings() {}

  static void note(
      Idle idle, Overlay overlay, LookupPlan plan, boolean timedOut, boolean repaired) {
    boolean churns = plan.scenario().churns();
    boolean routes = overlay.has(Need.ROUTES);
    boolean floods = overlay.has(Need.MESH);
    idle.when(!churns, "it applies only under churn(...)", "repairEvery");
    boolean limited = !plan.scenario().links().bandwidth().equals(Bandwidth.unlimited());
    idle.when(
        !plan.scenario().changesOverTime() && !limited, "nothing changes over time", "duration");
    idle.when(true, "a lookup's messages are single datagrams", "equalSharing", "transport");
    if (churns && !repaired) {
      idle.result().note("No tables were repaired during the run: see repairEvery and duration.");
    }
    idle.when(!routes, "it needs " + Need.ROUTES.meaning(), "parallel");
    idle.when(floods, "a flood is never resent or rerouted", "timeout", "attempts", "reroute");
    idle.when(!floods && !timedOut, "no peer was silent", "timeout", "attempts", "reroute");
    idle.when(
        timedOut && !routes, "the source of an iterative lookup always asks others", "reroute");

    OverlayFamily<?> family = overlay.family();
    Idle inFamily = new Idle(family, idle.result());
    // In a user's family the same names may mean anything.
    boolean ours = UserCode.isToolkit(family.getClass());
    boolean listRoutes = !Notes.idle(family, "", "routeBySuccessors").isEmpty();
    boolean listUsed = listRoutes || (timedOut && (plan.delivery().reroute() || !routes));
    inFamily.when(
        ours && !listUsed, "the list is used only to route round a silent peer", "successors");
    if (!listRoutes && !plan.keys().peerIds() && !Notes.idle(family, "", "lastHop").isEmpty()) {
      idle.result()
          .note("lastHop applies only to keys that fall on a peer; peerIds(true) makes all do so.");
    }
    inFamily.when(ours, "it applies only to structure()", "samples");
    family.idleSettings().forEach(idle.result()::note);
  }
}
