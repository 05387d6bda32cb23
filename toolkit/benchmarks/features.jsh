// Each row is a name, the usual size, its unit, and the work at a size n. Where a row has two lambdas, the first makes an input and is not timed.
Path folder = Scratch.folder();
Topology net(int nodes) { return Topologies.transitStub().nodes(nodes).build(); }
Topology routers(int nodes) { return Topologies.barabasiAlbert().nodes(nodes).build(); }
Topology internet(int hosts) { return Topologies.internetLike().nodes(hosts).build(); }
Overlay on(OverlayFamily<?> family, int peers) { return family.nodes(peers).on(net(peers)); }
Lookups lookups(OverlayFamily<?> family, int peers, Pass... passes) { return on(family, peers).optimize(List.of(passes)).lookups(10 * peers); }
Lookups searches(int peers, Pass... passes) { return on(Overlays.mesh(), peers).optimize(List.of(passes)).lookups(100); }
Churn churn = Churn.exponential(Duration.ofMinutes(20), Duration.ofMinutes(5));

// Networks
features.row("Network: transit-stub", 1_000, "nodes", n -> net(n));
features.row("Network: three tiers", 200, "metros", n -> Topologies.threeTier().metros(n).build());
features.row("Network: plane", 1_000, "hosts", n -> plane(n));
features.row("Network: Waxman", 1_000, "routers", n -> Topologies.waxman().nodes(n).build());
features.row("Network: Barabási-Albert", 1_000, "routers", n -> routers(n));
features.row("Network: grid", 1_000, "routers", n -> Topologies.grid().rows(n / 50).columns(50).build());
features.row("Network: attached hosts", 1_000, "hosts", n -> Topologies.attachHosts(routers(200)).hosts(n).build());
features.row("Network: Internet-like", 1_000, "hosts", n -> internet(n));
features.row("Network: regions, with a mesh", 1_000, "peers", n -> Overlays.mesh().nodes(n).on(Topologies.regions().build()).hosts());
features.row("Network: mobile ad hoc", 200, "radios", n -> Topologies.mobileAdHoc().nodes(n).side(70 * Math.sqrt(n)).build());
features.row("Network: summary of a router map", 1_000, "routers", n -> routers(n).summary());

// Files
Path written(Topology network, String format) { Path file = folder.resolve(network.size() + "." + format); network.write(file); return file; }
Path matrix(int values) throws java.io.IOException {
  Topology hosts = internet((int) Math.sqrt(values));
  List<String> lines = new ArrayList<>();
  for (int from : hosts.hosts())
    lines.add(String.join(" ", Arrays.stream(hosts.hosts()).mapToObj(to -> "" + Math.round(100 * hosts.rtt(from, to)) / 100.0).toList()));
  return Files.write(folder.resolve(values + ".txt"), lines);
}
features.row("File: read a list of links", 10_000, "routers", n -> written(routers(n), "edges"), file -> Topologies.read(file).build());
features.row("File: read GraphML", 10_000, "routers", n -> written(routers(n), "graphml"), file -> Topologies.read(file).build());
features.row("File: read a matrix", 300_000, "values", n -> matrix(n), file -> Topologies.read(file).unit(DelayUnit.MILLISECONDS).roundTrip(true).build());
features.row("File: write GraphML", 10_000, "routers", n -> routers(n), network -> written(network, "graphml"));

// Overlays, with 10 lookups a peer
features.row("Lookups: Chord", 1_000, "peers", n -> lookups(Overlays.chord(), n).run());
features.row("Lookups: F-Chord", 1_000, "peers", n -> lookups(Overlays.fChord(), n).run());
features.row("Lookups: Xu's scheme", 1_000, "peers", n -> lookups(Overlays.xuChord(), n).run());
features.row("Lookups: MRBD", 1_000, "peers", n -> lookups(Overlays.mrbd(), n).run());
features.row("Lookups: Kademlia", 1_000, "peers", n -> lookups(Overlays.kademlia(), n).run());
features.row("Lookups: Kademlia, iterative", 1_000, "peers", n -> lookups(Overlays.kademlia().iterative(true), n).run());
features.row("Lookups: Pastry", 1_000, "peers", n -> lookups(Overlays.pastry(), n).run());
features.row("Lookups: CAN", 1_000, "peers", n -> lookups(Overlays.can(), n).run());
features.row("Lookups: mesh, 100 floods", 1_000, "peers", n -> searches(n).run());
features.row("Lookups: Chord on a router map", 1_000, "peers", n -> Overlays.chord().on(routers(n)).lookups(10 * n).run());
features.row("Lookups: Chord with churn", 1_000, "peers", n -> lookups(Overlays.chord(), n).churn(churn).run());
features.row("Lookups: Chord with loss and failures", 1_000, "peers", n -> lookups(Overlays.chord(), n).loss(0.01).failures(0.2).run());

// Passes, on Chord unless they need a mesh
features.row("Pass: backward DDL", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.backwardDdl()).run());
features.row("Pass: forward DDL", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.forwardDdl()).run());
features.row("Pass: blind redirects", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.blindRedirects()).run());
features.row("Pass: DeChord", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.deChord()).run());
features.row("Pass: PNS", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.pns()).run());
features.row("Pass: PRS", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.prs()).run());
features.row("Pass: id swapping", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.idSwap()).run());
features.row("Pass: ids from landmarks", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.landmarkIds()).run());
features.row("Pass: regroup", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.regroup()).run());
features.row("Pass: VNS on Chord", 1_000, "peers", n -> lookups(Overlays.chord(), n, Passes.vns()).run());
features.row("Pass: VNS on a mesh", 1_000, "peers", n -> searches(n, Passes.vns()).run());
features.row("Pass: LTM", 1_000, "peers", n -> searches(n, Passes.ltm()).run());
features.row("Pass: near links", 1_000, "peers", n -> searches(n, Passes.nearLinks()).run());
features.row("Pass: Perigee, degree 16", 1_000, "peers", n -> mesh(n, 16).optimize(Passes.perigee()).lookups(1).run());

// Estimators, on 10,000 pairs
features.row("Estimator: GNP", 1_000, "hosts", n -> internet(n), net -> Estimators.accuracy(Estimators.gnp(), net).run());
features.row("Estimator: Vivaldi", 1_000, "hosts", n -> internet(n), net -> Estimators.accuracy(Estimators.vivaldi(), net).run());
features.row("Estimator: bins", 1_000, "hosts", n -> internet(n), net -> Estimators.accuracy(Estimators.bins(), net).run());

// Broadcasts of ten blocks on a mesh of degree 16
Broadcasting blocks(Broadcast scheme, int peers) { return mesh(peers, 16).broadcast(scheme).messages(10); }
Broadcasting large(int peers) { return blocks(Broadcasts.gossipsub(), peers).messages(2).bytes(128_000).bandwidth(Bandwidth.mbps(50, 100)); }
features.row("Broadcast: flood", 1_000, "peers", n -> blocks(Broadcasts.flood(), n).run());
features.row("Broadcast: push gossip", 1_000, "peers", n -> blocks(Broadcasts.gossip(), n).run());
features.row("Broadcast: announce and fetch", 1_000, "peers", n -> blocks(Broadcasts.announce(), n).run());
features.row("Broadcast: gossipsub", 1_000, "peers", n -> blocks(Broadcasts.gossipsub(), n).run());
features.row("Broadcast: gossipsub, 2 blocks of 128 kB, ideal transport", 1_000, "peers", n -> large(n).transport(Transports.ideal()).run());
features.row("Broadcast: gossipsub, 2 blocks of 128 kB, TCP", 1_000, "peers", n -> large(n).run());

// Live overlays and streams
features.row("Live: Kademlia, 10 minutes with churn", 1_000, "peers", n -> on(Overlays.kademlia(), n).liveDht(Duration.ofMinutes(10)).lookups(n).churn(churn).run());
features.row("Live: Chord, 2 minutes with churn", 1_000, "peers", n -> on(Overlays.chord(), n).liveDht(Duration.ofMinutes(2)).lookups(n).churn(churn).run());
features.row("Live: Chord, joins over 200 s", 1_000, "peers", n -> on(Overlays.chord(), n).live(Duration.ofMinutes(2)).joinEvery(Duration.ofSeconds(200).dividedBy(n)).run());
Overlay viewers(int peers) { return Overlays.mesh().nodes(peers).on(Topologies.threeTier().build()); }
features.row("Stream: 100 s", 1_000, "peers", n -> viewers(n).stream(Duration.ofSeconds(100)).run());
features.row("Stream: 100 s with pathfinder and notice/back-off", 1_000, "peers", n -> viewers(n).optimize(Passes.pathfinder()).optimize(Passes.noticeBackoff()).stream(Duration.ofSeconds(100)).run());

// A user's protocols
class Shuffle implements Protocol {
  public void start(Peer me) { me.after(me.random().uniform(0, 1000), () -> me.every(Duration.ofSeconds(1), () -> trade(me))); }
  void trade(Peer me) {
    int[] view = me.neighbors();
    int partner = view[me.random().nextInt(view.length)];
    me.request(partner, view, Duration.ofSeconds(1), answer -> take(me, partner, (int[]) answer), () -> {});
  }
  public void receive(Peer me, int from, Object view) { me.reply(me.neighbors()); }
  void take(Peer me, int partner, int[] view) {
    int before = me.neighbors().length;
    me.link(view[me.random().nextInt(view.length)]);
    if (me.neighbors().length > before) me.unlink(partner);
  }
}
features.row("Own protocol: a flood", 1_000, "peers", n -> mesh(n, 8).protocol(UserFlood::new).run());
features.row("Own protocol: a flood with TCP", 1_000, "peers", n -> mesh(n, 8).protocol(UserFlood::new).bandwidth(Bandwidth.mbps(20, 100)).run());
features.row("Own protocol: timers, requests and arrays, 30 s", 1_000, "peers", n -> mesh(n, 8).protocol(Shuffle::new).duration(Duration.ofSeconds(30)).run());
features.row("Own protocol: the same as a pass", 1_000, "peers", n -> searches(n, Passes.protocol(Shuffle::new).duration(Duration.ofSeconds(30))).run());

// Experiments. A sweep's run builds 256 peers with PNS, and makes 1,000 lookups. Sweeps use all cores.
Overlay small = Overlays.chord().on(net(256));
Sweep sweep(int runs) { return Sweep.over("samples", 1, 2, 4, 8, 16).seeds(runs / 5); }
Experiment pns(Point p) { return small.optimize(Passes.pns().samples(p.getInt("samples"))).lookups(1_000).reseed(p.seed()); }
Sweep stored(int runs) { return sweep(runs).store(folder.resolve(UUID.randomUUID().toString())); }
Sweep filled(Sweep sweep) { sweep.run(p -> pns(p)); return sweep; }
features.row("Sweep: no store", 50, "runs", n -> sweep(n).run(p -> pns(p)));
features.row("Sweep: into a store", 50, "runs", n -> stored(n).run(p -> pns(p)));
features.row("Sweep: from a store", 50, "runs", n -> filled(stored(n)), kept -> kept.run(p -> pns(p)));
features.row("Sweep: a row for each lookup, into a store", 50, "runs", n -> stored(n).rows(p -> pns(p)));
features.row("Sweep: an own protocol, into a store", 50, "runs", n -> Sweep.overSeeds(n).store(folder.resolve(UUID.randomUUID().toString())).run(p -> small.protocol(UserFlood::new).reseed(p.seed())));
Table rows(int count) { return sweep(count / 1_000).rows(p -> pns(p)); }
features.row("Statistics: summary and paired reduction", 50_000, "rows", n -> rows(n), table -> {
  Stats.of(table).summary("hops", "latency_ms");
  Stats.of(table).perRun("mean_ms", run -> run.doubleColumn("latency_ms").mean()).reductionFrom("samples", 1).where("samples", 16).mean("mean_ms"); });
features.row("Tuning", 12, "trials", n -> Tuning.of(Passes.backwardDdl()).vary("overlap", 0.1, 0.9).vary("epsilon", 0.1, 0.9).minimize("latency_ms").trials(n)
    .run((pass, seed) -> small.optimize(pass).lookups(500).reseed(seed)));
features.row("Arena", 100, "peers", n -> Arena.on(net(n)).peers(n).enter("Mine", Passes.pns().samples(2)).run().winners(100));

// Pictures
Figure lines(Table table) { return Figure.lines(table).x("samples").y("latency_ms"); }
features.row("Figure: lines as PNG", 50_000, "rows", n -> rows(n), table -> lines(table).save(folder.resolve("lines.png")));
features.row("Figure: lines as SVG", 50_000, "rows", n -> rows(n), table -> lines(table).save(folder.resolve("lines.svg")));
features.row("Figure: lines as PDF", 50_000, "rows", n -> rows(n), table -> lines(table).save(folder.resolve("lines.pdf")));
features.row("Figure: distributions as PNG", 50_000, "rows", n -> rows(n), table -> Figure.cdf(table).x("latency_ms").by("samples").save(folder.resolve("cdf.png")));
features.row("Figure: scatter as PNG", 10_000, "rows", n -> small.lookups(n).run().table(), table -> Figure.scatter(table).x("direct_ms").y("latency_ms").save(folder.resolve("scatter.png")));
features.row("Drawing: a network as PNG", 128, "nodes", n -> Drawing.network(net(n)).save(folder.resolve("network.png")));
features.row("Drawing: an overlay as PNG", 128, "peers", n -> Drawing.overlay(on(Overlays.chord(), n)).save(folder.resolve("overlay.png")));
