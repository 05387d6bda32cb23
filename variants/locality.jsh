// The claims of notebooks/locality.ipynb in full, and the choices that its paper leaves open. The first level of a
// choice is the default. ./overlaylab variants locality measures each claim under each variant and writes
// locality.json. See docs/claims.md.
//
// Why each choice is open:
// - LimitRTT (default: 2.5 ms; variants: 2, 4 ms): §2 names it and gives no value.
// - MinPhy; the pathfinder's period (default: 5; 10 s; variants: 3, 4, 5, each with 3 s and 10 s): The same.
// - Protocol 2's supplier (default: any holder; variants: physical neighbours first): §1 allows other scheduling for
//   physical neighbours; §4 does not say.
// - A holder's answer to a notice (default: "Have"; variants: silence): The text has no such answer. The default is our
//   rule.
// - New chunks (default: told in buffer maps; variants: announced at once): In §3's example, a chunk reaches all 18
//   peers within one back-off, far sooner than maps allow.
// - Address translation (default: it lets all through; variants: it keeps out strangers from other metros): §4 has it
//   in each metro, and does not say what it stops.
//
// A cut is measured against protocol 1 on the same seed. A number that the paper reads from one run gets a tolerance of
// a tenth of its value (for the 93%, of the other 7%). "Stable" is taken as within a tenth of the final value, over the
// 10 s that follow the stated time. Where the paper gives only words, the claim is their direction. The list of
// variants was made after the first results were known, so a variant under which a claim holds shows that it can, not
// that the authors chose it.

var choices = Claims.of("locality")   // the first level of each is the default
    .choice("LimitRTT (ms)", 2.5, 2.0, 4.0)
    .choice("MinPhy", 5, 4, 3).choice("period (s)", 10, 3).crossing("MinPhy", "period (s)")
    .choice("protocol 2's supplier", "any holder", "physical first")
    .choice("holder's answer", "have", "silence")
    .choice("new chunks", "in buffer maps", "announced")
    .choice("address translation", "lets all through", "keeps strangers out")
    .combination("holder's answer", "silence", "new chunks", "announced");

Pathfinder pathfinder(Setup s) {
  return Passes.pathfinder().limitRtt(s.get("LimitRTT (ms)")).minPhysical(s.getInt("MinPhy")).periodSeconds(s.get("period (s)"));
}
List<Pass> passes(Setup s, String protocol) {
  return switch (protocol) {
    case "Protocol 1" -> List.of();
    case "Protocol 2" -> List.of(pathfinder(s).preferPhysical(s.is("protocol 2's supplier", "physical first")));
    default -> List.of(pathfinder(s).announce(s.is("new chunks", "announced")),
        Passes.noticeBackoff().answerHave(s.is("holder's answer", "have")));
  };
}
Streaming stream(Setup s, ThreeTier network, int peers, List<Pass> passes, int seconds) {
  var stream = Overlays.mesh().nodes(peers).on(network.build()).optimize(passes).stream(Duration.ofSeconds(seconds));
  return !passes.isEmpty() && s.is("address translation", "keeps strangers out") ? stream.nat(true) : stream;
}

var cernet = Topologies.threeTier().provinces(20).metros(200);
var tenth = cernet.provinces(10).metros(20);
var protocols = List.of("Protocol 1", "Protocol 2", "Protocol 3");

/** A metric over 10 s from a given time, as a share of its mean over the last tenth of the run. */
Interval overFinal(Table seconds, String metric, int from) {
  return Interval.of(seconds.splitOn("seed").asTableList().stream().mapToDouble(run ->
      run.inRange(from, from + 10).doubleColumn(metric).mean() / run.last(run.rowCount() / 10).doubleColumn(metric).mean()).toArray());
}

/** A protocol's baseline is the one before it. */
String tested(Setup s, String protocol) { return s.isBaseline() ? protocols.get(Math.max(0, protocols.indexOf(protocol) - 1)) : protocol; }

Experiment fullScale(Setup s, String named, int peers, int seed) {
  String protocol = tested(s, named);
  return stream(s, cernet, peers, passes(s, protocol), protocol.equals("Protocol 1") ? 200 : 650).reseed(seed);
}
int[] sizes = {1000, 2000, 5000, 10_000};

Table byProtocol(Setup s, int seeds, List<String> protocols, int... sizes) {
  return s.seeds(seeds).and("protocol", protocols).and("peers", sizes)
      .run(p -> fullScale(s, p.getString("protocol"), p.getInt("peers"), p.seed()));
}
/** Every fifth second of protocol 3. */
Table bySecond(Setup s, int seeds, int... sizes) {
  var sweep = Sweep.over("size");
  for (int peers : sizes) sweep = sweep.level(String.format(Locale.ROOT, "%,d peers", peers), peers);
  var rows = sweep.seeds(seeds).store(s.store()).rows(p -> fullScale(s, "Protocol 3", p.get("size", Integer.class), p.seed()));
  return rows.where(rows.intColumn("second").eval(second -> second % 5 == 0)).selectColumns("size", "seed", "second", "traffic_province", "physical_neighbors");
}

Table ablation(Setup s) {
  return Sweep.over("new chunks", "In buffer maps", "Announced").and("back-off", "Without back-off", "With back-off").seeds(10).store(s.store()).run(p -> {
    var finder = Passes.pathfinder().preferPhysical(true).announce(p.getString("new chunks").equals("Announced"));
    List<Pass> passes = p.getString("back-off").equals("With back-off") ? List.of(finder, Passes.noticeBackoff()) : List.of(finder);
    return stream(s.with("address translation", "lets all through"), tenth, 1000, passes, 120).reseed(p.seed());
  });
}

/** Five seeds where a run takes over 10 s. */
Sweep seeds(Setup s, int peers) { return s.seeds(peers < 5000 ? 10 : 5); }

Table timeline(Setup s, int peers) { return seeds(s, peers).rows(p -> fullScale(s, "Protocol 3", peers, p.seed())); }
Stats measured(Setup s, int peers, String... protocols) {
  return Stats.of(seeds(s, peers).and("protocol", protocols).run(p -> fullScale(s, p.getString("protocol"), peers, p.seed())));
}
Interval cut(Setup s, int peers, String protocol, String metric) {
  return measured(s, peers, "Protocol 1", protocol).reductionFrom("protocol", "Protocol 1").where("protocol", protocol).mean(metric);
}
Interval downloadCut(Setup s) {
  return Stats.of(seeds(s, 500).and("protocol", "Protocol 1", "Protocol 3")
          .run(p -> stream(s, tenth, 500, passes(s, tested(s, p.getString("protocol"))), 60).download(128).reseed(p.seed())))
      .reductionFrom("protocol", "Protocol 1").where("protocol", "Protocol 3").mean("traffic_province");
}
Interval moreRecords(Setup s) {
  return Stats.of(seeds(s, 500).and("records", 20, 40)
          .run(p -> stream(s, tenth, 500, List.of(pathfinder(s).ttl(40).records(p.getInt("records"))), 60).reseed(p.seed())))
      .differenceFrom("records", 20).where("records", 40).mean("physical_neighbors");
}
Interval backoffCut(Setup s, String newChunks) {
  return Stats.of(ablation(s)).reductionFrom("back-off", "Without back-off").where("back-off", "With back-off").where("new chunks", newChunks).mean("traffic_metro");
}

var claims = choices
    .keeping("seconds", s -> bySecond(s, 5, sizes), s -> bySecond(s, 1, 1000))
    .keeping("runs", s -> byProtocol(s, 5, protocols, sizes), s -> byProtocol(s, 1, List.of("Protocol 3"), 1000))
    .keepingAtJoint("joint", s -> byProtocol(s, 5, protocols, 1000, 5000, 10_000))
    // The two claims that need each second come first, so that the others reuse their runs.
    .about("Protocol 3: d 100 s after the last join, over its final value, 10,000 peers", 1, s -> overFinal(timeline(s, 10_000), "traffic_province", 200), 0.1).at("§4, Fig. 5").takesLong()
    .about("Protocol 3: physical neighbours then, over their final number", 1, s -> overFinal(timeline(s, 10_000), "physical_neighbors", 200), 0.1).at("§4, Fig. 6").takesLong()
    .atLeast("Protocol 1: province d, 1,000 peers", 0.93, s -> measured(s, 1000, "Protocol 1").mean("traffic_province"), 0).at("§4, Fig. 4")
    .atLeast("Protocol 1: province d, 10,000 peers", 0.93, s -> measured(s, 10_000, "Protocol 1").mean("traffic_province"), 0).at("§4, Fig. 4").takesLong()
    .between("Protocol 2: cut in province d, 1,000 peers", 0.4, 0.6, s -> cut(s, 1000, "Protocol 2", "traffic_province"), 0).at("§4, Fig. 4").baseline("Protocol 1")
    .between("Protocol 2: cut in province d, 5,000 peers", 0.4, 0.6, s -> cut(s, 5000, "Protocol 2", "traffic_province"), 0).at("§4, Fig. 4").baseline("Protocol 1").takesLong()
    .atLeast("Protocol 3, by default with our \"have\" rule: cut in province d, 5,000 peers", 0.9, s -> cut(s, 5000, "Protocol 3", "traffic_province"), 0).at("Abstract; §4, Fig. 4").takesLong().baseline("Protocol 2")
    .atLeast("Protocol 3, by default with our \"have\" rule: cut in province d, 10,000 peers", 0.9, s -> cut(s, 10_000, "Protocol 3", "traffic_province"), 0).at("Abstract; §4, Fig. 4").takesLong().baseline("Protocol 2")
    // With one backbone, this is the number before it.
    .between("Protocol 3, by default with our \"have\" rule: cut in backbone d, 10,000 peers", 0.9, 0.94, s -> cut(s, 10_000, "Protocol 3", "traffic_backbone"), 0).at("§5").takesLong().derived()
    .about("Protocol 3, by default with our \"have\" rule: province d, 10,000 peers", 0.072, s -> measured(s, 10_000, "Protocol 3").mean("traffic_province"), 0.0072).at("§4, Fig. 4").takesLong().baseline("Protocol 2")
    .about("Protocol 3, by default with our \"have\" rule: share from the same metro, 10,000 peers", 0.93, s -> measured(s, 10_000, "Protocol 3").mean("traffic_metro").times(-1).plus(1), 0.007).at("§4, Fig. 4").takesLong().baseline("Protocol 2")
    .below("Protocol 3: correlation over time of d with physical neighbours, 10,000 peers", 0, s -> Interval.of(timeline(s, 10_000).splitOn("seed").asTableList().stream()
        .map(run -> run.dropRange(4)).mapToDouble(run -> run.doubleColumn("traffic_province").pearsons(run.doubleColumn("physical_neighbors"))).toArray())).at("§4, Figs. 5 and 6").takesLong()
    .about("Physical neighbours, 1,000 peers", 4.1, s -> measured(s, 1000, "Protocol 3").mean("physical_neighbors"), 0.41).at("§4, Fig. 6")
    .about("Physical neighbours, 5,000 peers", 7.5, s -> measured(s, 5000, "Protocol 3").mean("physical_neighbors"), 0.75).at("§4, Fig. 6").takesLong()
    .about("Physical neighbours, 10,000 peers", 7.5, s -> measured(s, 10_000, "Protocol 3").mean("physical_neighbors"), 0.75).at("§4, Fig. 6").takesLong()
    .above("Physical neighbours a minute after joining, 5,000 peers", 5, s -> measured(s, 5000, "Protocol 3").mean("physical_after_minute")).at("§5").takesLong()
    .above("Physical neighbours that 40 records add to 20 (a smaller run: 500 peers in 20 metros)", 0, s -> moreRecords(s)).at("§4")
    .atLeast("Playback does not suffer: protocol 3's cut in delay, 5,000 peers", 0, s -> cut(s, 5000, "Protocol 3", "delay_s"), 0).at("§5").takesLong().baseline("Protocol 2")
    .above("Downloads gain too: protocol 3's cut in province d (a smaller run: 500 peers in 20 metros)", 0, s -> downloadCut(s)).at("Introduction").baseline("Protocol 2")
        .checkedUnder("holder's answer", "silence")
    .above("Back-off's cut in metro d, with new chunks in buffer maps (1,000 peers in 20 metros)", 0, s -> backoffCut(s, "In buffer maps")).ours()
    .above("Back-off's cut in metro d, with new chunks announced (1,000 peers in 20 metros)", 0, s -> backoffCut(s, "Announced")).ours();
