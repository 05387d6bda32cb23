package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.dechord.DeChord;
import org.overlaylab.pass.regroup.Regroup;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.Topology;

/** One setting of a scheme in the arena. */
record ArenaEntry(String scheme, OverlayFamily<?> family, List<Pass> passes) {
  /** The built-in schemes, each from little effort to much, on overlays with Chord's table size. */
  static List<ArenaEntry> rivals() {
    OverlayFamily<?> chord = Overlays.chord();
    OverlayFamily<?> kademlia = Overlays.kademlia().bucketSize(1);
    Estimator few = Estimators.gnp().landmarks(4);
    Estimator many = Estimators.gnp().landmarks(16);
    Pass rough = Passes.pns().samples(64).estimator(few);
    Pass fine = Passes.pns().samples(64).estimator(many);
    Pass[] pns = {rough, fine, Passes.pns().samples(8), Passes.pns().samples(32)};
    Regroup regroup = Passes.regroup();
    List<ArenaEntry> all = new ArrayList<>();
    all.add(of("Chord", chord));
    all.add(of("Kademlia", kademlia));
    all.add(of("Regroup", kademlia, regroup.rounds(0).estimator(many), fine));
    all.add(of("Regroup", kademlia, regroup.rounds(0), fine));
    add(all, "Regroup", kademlia, regroup.rounds(4).contacts(3), regroup);
    add(all, "PNS on Kademlia", kademlia, pns);
    all.add(of("Landmark ids", kademlia, Passes.landmarkIds(), rough));
    all.add(of("Landmark ids", kademlia, Passes.landmarkIds().prefix(4), fine));
    all.add(of("Landmark ids", kademlia, Passes.landmarkIds(), fine));
    all.add(of("Landmark ids", kademlia, Passes.landmarkIds(), Passes.pns()));
    add(all, "PNS", chord, pns);
    add(all, "DeChord", chord, Passes.deChord().reading(DeChord.Reading.LITERAL), Passes.deChord());
    all.add(of("MRBD", Overlays.mrbd().rings(3).base(4)));
    add(all, "VNS", chord, Passes.vns().rounds(1), Passes.vns().rounds(3));
    add(all, "PRS", chord, Passes.prs());
    add(all, "Swap", chord, Passes.idSwap().rounds(1), Passes.idSwap().rounds(5));
    add(all, "DDL", chord, Passes.backwardDdl(), Passes.forwardDdl(), Passes.forwardDdl().rho(0.2));
    return all;
  }

  private static ArenaEntry of(String scheme, OverlayFamily<?> family, Pass... stack) {
    return new ArenaEntry(scheme, family, List.of(stack));
  }

  private static void add(
      List<ArenaEntry> all, String scheme, OverlayFamily<?> family, Pass... settings) {
    Stream.of(settings).forEach(pass -> all.add(of(scheme, family, pass)));
  }

  boolean runsOn(Topology network) {
    return passes.stream().flatMap(pass -> pass.needs().stream()).allMatch(family.on(network)::has);
  }

  /** Its Java in short, such as {@code chord() + pns().samples(8)}. */
  String label() {
    return Stream.concat(Stream.of(family), passes.stream())
        .map(part -> JavaSource.of(part).replaceAll("\\b(Overlays|Passes|Estimators)\\.", ""))
        .collect(Collectors.joining(" + "));
  }
}
