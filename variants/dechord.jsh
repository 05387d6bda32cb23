// The claims of notebooks/dechord.ipynb in full, and the choices that its paper leaves open. The first level of a
// choice is the default. ./overlaylab variants dechord measures each claim under each variant and writes dechord.json.
// See docs/claims.md.
//
// Why each choice is open:
// - Finger rule: The prose and Fig. 4 differ. Both run with every other choice.
// - Delays: The paper's matrix is not at hand. The measured ones run if their files are in the folder OVERLAYLAB_DATA.
// - Distances: Exact delays bound what better coordinates could give.
// - Last hop: A lookup for a random key ends through the owner's predecessor. If keys are peers' ids, a finger that is
//   the target is used at once, as in line 9 of Fig. 2. Chord and DeChord always count alike.
//
// The statement on GNP is background, with no experiment in this paper. There, "little" is our 10% of the median error.
// The list of variants was made after the first results were known, so a variant under which a claim holds shows that
// it can, not that the authors chose it.

var choices = Claims.of("dechord")
    .choice("finger rule").level("interval", DeChord.Reading.INTERVAL).level("literal", DeChord.Reading.LITERAL)
    .choice("delays").level("generated matrix", "matrix").level("plane", "plane").level("transit-stub", "transit-stub")
        .level("King, 128 hosts", "king128.top").level("King's fitted coordinates", "median_p2psim.syscoord")
        .level("PlanetLab, 490 hosts", "PlanetLabData_1").level("PlanetLab, 226 hosts", "pl_226nodes.latencies").level("Seattle", "SeattleData_1")
    .choice("distances").level("GNP", Estimators.gnp()).level("exact", Estimators.measured())
    .choice("last hop", "through the predecessor", "at once")
    .crossing("finger rule", "delays").crossing("finger rule", "distances").crossing("finger rule", "last hop");

Topology measured(Setup s, String name) {
  String folder = System.getenv("OVERLAYLAB_DATA");
  s.require(folder != null, "needs " + name + " in the folder OVERLAYLAB_DATA");
  try (var files = java.nio.file.Files.walk(Path.of(folder), 4)) {
    var found = files.filter(file -> file.endsWith(name) || file.endsWith(name + ".gz")).findFirst();
    s.require(found.isPresent(), "needs " + name + " in the folder OVERLAYLAB_DATA");
    var file = Topologies.read(found.get());
    return (name.startsWith("Seattle") ? file.unit(DelayUnit.SECONDS) : file).build();
  } catch (java.io.IOException e) {
    throw new java.io.UncheckedIOException(e);
  }
}
Topology network(Setup s) {
  return switch (s.get("delays", String.class)) {
    case "matrix" -> Topologies.internetLike().nodes(1740).build();
    case "plane" -> Topologies.plane().nodes(1740).build();
    case "transit-stub" -> Topologies.transitStub().nodes(1740).build();
    default -> measured(s, s.get("delays", String.class));
  };
}
DeChord deChord(Setup s) {
  return Passes.deChord().reading(s.get("finger rule", DeChord.Reading.class)).estimator(s.get("distances", Estimator.class));
}

// Each scheme, and plain Chord on the same ring with the same lookups.
Table times(Setup s, Topology net, Sweep schemes, int... sizes) {
  boolean atOnce = s.is("last hop", "at once");
  return schemes.level("Chord", List.of()).and("nodes", sizes)
      .run(p -> Overlays.chord().nodes(p.getInt("nodes")).on(net).optimize(p.get("scheme", List.class)).lookups(5000).peerIds(atOnce).reseed(p.seed()));
}
Stats overChord(Table times, String scheme) { return Stats.of(times).ratioTo("scheme", "Chord").where("scheme", scheme); }
Interval change(Stats ratios, int smallest, int largest) { return Stats.of(ratios.table()).differenceFrom("nodes", smallest).where("nodes", largest).mean("latency_ms"); }

Experiment accuracy(Estimator estimator, Topology net, int seed) {
  return Estimators.accuracy(estimator, net).nodes(Math.min(400, net.hosts().length)).pairs(4000).reseed(seed);
}
Table spaces(Setup s, Sweep sizes) {
  var net = network(s);
  return sizes.seeds(10).store(s.store()).run(p -> accuracy(Estimators.gnp().landmarks(p.getInt("landmarks")).dimensions(p.getInt("dimensions")), net, p.seed()));
}

int largest(Setup s) { return network(s).hosts().length; }
int smallest(Setup s) { return Math.max(25, largest(s) / 32); }
Stats ratios(Setup s) {
  return overChord(times(s, network(s), s.seeds(10).and("scheme").level("DeChord", s.isBaseline() ? List.of() : List.of(deChord(s))), smallest(s), largest(s)), "DeChord");
}
Interval perHop(Table ratios) { return Interval.of(ratios.numberColumn("latency_ms").divide(ratios.numberColumn("hops")).asDoubleArray()); }
Interval cutInError(Setup s, Sweep sizes, String factor, int from, int to) {
  s.require(!s.is("delays", "plane") && !s.is("delays", "transit-stub"), "the statement is about the Internet's delays");
  return Stats.of(spaces(s, sizes)).reductionFrom(factor, from).where(factor, to).mean("error_median");
}

// The runs of Figs. 6 and 7 on each matrix of measured delays.
Table onMeasuredDelays(Setup s) {
  return List.of("King, 128 hosts", "PlanetLab, 490 hosts", "PlanetLab, 226 hosts", "Seattle").stream().map(delays -> {
    var net = network(s.with("delays", delays));
    var schemes = s.seeds(10).and("delays", delays).and("scheme")
        .level("DeChord, interval", List.of(deChord(s))).level("DeChord, literal", List.of(deChord(s.with("finger rule", "literal"))));
    return times(s, net, schemes, Sweep.doubling(20, net.hosts().length)).selectColumns("delays", "scheme", "nodes", "seed", "latency_ms");
  }).reduce(Table::append).orElseThrow();
}

var claims = choices
    .below("Lookups are much faster than Chord's (the ratio, on the largest ring)", 1, s -> ratios(s).where("nodes", largest(s)).mean("latency_ms")).at("§5, Fig. 6").baseline("Chord")
        .checkedUnder("distances", "exact")
    .below("The ratio falls as the ring grows (its change)", 0, s -> change(ratios(s), smallest(s), largest(s))).at("§5, Fig. 7").baseline("Chord")
    .below("Each hop is shorter than Chord's (the ratio, on the largest ring)", 1, s -> perHop(ratios(s).where("nodes", largest(s)).table())).at("Abstract, conclusion").baseline("Chord")
    .atMost("GNP gains little from 7 to 10 dimensions (the cut in error)", 0.1,
        s -> cutInError(s, Sweep.over("landmarks", 16).and("dimensions", 7, 10), "dimensions", 7, 10), 0).at("§3").quoted()
    .atMost("GNP gains little from 16 to 32 landmarks (the cut in error)", 0.1,
        s -> cutInError(s, Sweep.over("landmarks", 16, 32).and("dimensions", 7), "landmarks", 16, 32), 0).at("§3").quoted()
    .keeping("measured", s -> onMeasuredDelays(s));
