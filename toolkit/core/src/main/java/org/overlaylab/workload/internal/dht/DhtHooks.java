package org.overlaylab.workload.internal.dht;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.living.FingerRule;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.protocol.ring.HopPolicy;
import org.overlaylab.protocol.ring.RingNode;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.workload.internal.Simulation;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/** The policies of one run of a live DHT, and what the passes that set them may use. */
public final class DhtHooks {
  public @Nullable EntryPolicy entryPolicy;
  public @Nullable BucketPolicy bucketPolicy;
  public @Nullable Function<RingNode, HopPolicy> hopPolicy;

  /** Whether the entry policy relies on the news of joins. */
  boolean needsUpdates;

  private final Overlay overlay;
  private final boolean recursive;
  private final List<LivePass> live = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable Simulation reporter;

  // Both are given before any pass is installed.
  @SuppressWarnings("NullAway.Init")
  private Overlay built;

  @SuppressWarnings("NullAway.Init")
  private ProtocolRun<DhtNode> run;

  DhtHooks(Overlay overlay, boolean recursive) {
    this.overlay = overlay;
    this.recursive = recursive;
  }

  /**
   * Sets aside the passes that will keep acting, and gives the overlay from which the run starts.
   * The last pass to choose entries keeps doing so, unless the user has a policy.
   */
  public Overlay sortPasses(boolean cold) {
    boolean jumps = overlay.family() instanceof RingOverlay && !(overlay.family() instanceof Mrbd);
    boolean entriesFree = entryPolicy == null && bucketPolicy == null;
    Deque<Pass> first = new ArrayDeque<>();
    for (int i = overlay.passes().size() - 1; i >= 0; i--) {
      Pass pass = overlay.passes().get(i);
      LivePass acting =
          pass instanceof FingerRule rule && jumps
              ? hooks -> follow(rule)
              : pass instanceof LivePass own ? own : null;
      if (acting != null && acting.steersLookups()) {
        if (!jumps || !recursive || live.stream().anyMatch(LivePass::steersLookups)) {
          throw refusal(
              pass,
              "needs the recursive lookups of Chord, F-Chord or Xu's Chord, as in liveDht(…).iterative(false), and no second DDL");
        }
        live.add(acting);
      } else if (acting != null && entriesFree) {
        entriesFree = false;
        live.add(acting);
        if (!cold) {
          first.push(pass);
        } else if (pass instanceof Tunable<?> tunable) {
          notes.addAll(Notes.idle(tunable, "a cold start counts every message", "billJoins"));
        }
      } else if (acting != null && live.stream().allMatch(LivePass::steersLookups)) {
        throw refusal(
            pass, "chooses entries, and so does the run's own policy; give one of the two");
      } else if (cold && pass.needs().contains(Need.ALTERNATIVES)) {
        throw refusal(pass, "can only choose the first tables here, so it needs coldStart(false)");
      } else {
        first.push(pass);
        notes.add(
            JavaSource.of(pass)
                + " acts once, before a live DHT starts. The peers then replace entries by their own rules.");
      }
    }
    built = overlay.family().on(overlay.topology()).optimize(List.copyOf(first));
    return built;
  }

  private static IllegalArgumentException refusal(Object pass, String reason) {
    return new IllegalArgumentException(
        "In a live DHT, %s %s. For any overlay and passes use .lookups(n).churn(…)."
            .formatted(JavaSource.of(pass), reason));
  }

  void install(ProtocolRun<DhtNode> started) {
    run = started;
    if (run.steersLookups()) {
      throw refusal(built.passes(), "cannot watch or steer lookups; only DDL can");
    }
    live.forEach(pass -> pass.install(this));
  }

  private void follow(FingerRule rule) {
    needsUpdates = true;
    entryPolicy = new RuleFollower(rule, nearness(rule.estimator()));
  }

  private record RuleFollower(FingerRule rule, Nearness nearness)
      implements EntryPolicy, Nearness.Policy {
    @Override
    public Contact choose(Peer me, Contact held, Contact rival) {
      long own = me.id(me.index());
      boolean earlier = Ids.clockwise(own, rival.id()) < Ids.clockwise(own, held.id());
      return rule.replaces(earlier, nearness.to(me, rival), nearness.to(me, held)) ? rival : held;
    }

    /** Such a rule hears only of newcomers. */
    @Override
    public int samples() {
      return 1;
    }

    @Override
    public boolean passesUpdateOn(boolean earlier) {
      return rule.admits(earlier);
    }
  }

  /** Distances by an estimator, as live peers learn them. */
  public Nearness nearness(Estimator estimator) {
    return Nearness.of(estimator, built, (from, to) -> run.delay(from, to) + run.delay(to, from));
  }

  /** Hooks that serve only to report, and to see the physical network. */
  public Run reports() {
    reporter = Simulation.start(overlay.family().on(overlay.topology()));
    return reporter.view(Rng.of(overlay.family().get(Parameter.SEED), "passes"));
  }

  /** The node of the network on which a peer or contact sits. */
  public int host(int contact) {
    return run.host(contact % overlay.size());
  }

  /** The peers that are up. */
  public Snapshot<DhtNode> peers() {
    return run.peers.snapshot(run.time());
  }

  void reportTo(Result.Builder result) {
    notes.forEach(result::note);
    if (reporter != null) {
      reporter.reports().accept(result);
    }
  }
}
