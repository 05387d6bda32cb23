// This stands before every other script. Bench then declares the table that the script fills.
import java.nio.file.Files;
import org.overlaylab.benchmarks.*;
import org.overlaylab.benchmarks.TargetTable.Target;
import org.overlaylab.sim.internal.Scratch;

class UserFlood implements Protocol {
  boolean seen;
  public void start(Peer me) { if (me.index() == 0) receive(me, -1, "block"); }
  public void receive(Peer me, int from, Object message) {
    if (seen) return;
    seen = true;
    for (int other : me.neighbors()) if (other != from) me.send(other, message, 10_000);
  }
}
Topology plane(int hosts) { return Topologies.plane().nodes(hosts).build(); }
Overlay mesh(int peers, int degree) { return Overlays.mesh().degree(degree).on(plane(peers)); }

// A side of whole runs of that flood, with a million peers in all.
java.util.function.DoubleSupplier floods(int peers) {
  var flood = mesh(peers, 8).protocol(UserFlood::new);
  return TargetTable.repeated(1_000_000 / peers, time -> flood.run().metric("messages"));
}
void require(boolean holds, String what) { if (!holds) throw new IllegalStateException("It is not so that " + what); }
