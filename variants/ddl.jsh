// The claims of notebooks/ddl.ipynb in full, and the choices that its paper leaves open. The first level of a choice is
// the default. ./overlaylab variants ddl measures each claim under each variant and writes ddl.json. See
// docs/claims.md.
//
// Why each choice is open:
// - transit nodes, stubs (default: 16, with 7 stubs each; variants: 4, 8, 32; 1, 3): §3.4 gives only the number of
//   nodes.
// - routing (default: fewest links; variants: least delay): §3.4 says only "shortest path". Each shape runs under both.
//   Equation 3 needs the fewest links, so least delay is ruled out for the bounds that follow from it.
// - routers (default: all; variants: border routers only): §3.2 suggests the second, to spare the routers. The bounds
//   count every link, so it is ruled out for them too.
// - fewer routers (default: a random half; variants: border routers), consistency (default: R; variants: the links
//   that lookups save): §3.2 says only that denser routers give more consistency.
// - overlay (default: Chord; variants: Pastry, CAN): None is named, and the abstract says that any will do.
// - step 4 (default: the condition γ − l ≤ ε; variants: the looser test γ ≤ 1 + ε): §3.3.1 states the first, and its
//   steps carry out the second.
// - redirects (default: counted; variants: followed): §3.2 has S update its table, but §3.4 does not say that the runs
//   did.
// - R (default: the mean of each redirect's ratio; variants: the ratio of the sums): Equation 4 defines it for one
//   redirect.
// - messages (default: for each triple; variants: for each lookup): §3.4.2 says only "average".
// - wider λ (default: 0.5 to 4; variants: 0.5 to 2; 1 to 4): The ranges are only in Figs. 9 and 10.
// - compared at (default: all four thresholds; variants: 0.4; 0.8): §4.4 says only that the thresholds are equal. Step
//   4 and R bear on the same comparison, so these three are also crossed.
//
// The paper has no rival. The baseline is ours: as many redirects as DDL's, for triples drawn at random. It copies
// DDL's counts, so the trends of those counts have no baseline.

var choices = Claims.of("ddl")
    .choice("transit nodes", 16, 4, 8, 32).choice("stubs", 7, 1, 3)
    .choice("routing").level("fewest links", Routing.HOP_COUNT).level("least delay", Routing.LEAST_DELAY)
    .crossing("transit nodes", "stubs", "routing")
    .choice("overlay").level("Chord", Overlays.chord()).level("Pastry", Overlays.pastry()).level("CAN", Overlays.can())
    .choice("routers", "all", "borders only")
    .choice("fewer routers", "a random half", "border routers").choice("consistency", "R", "links saved").crossing("fewer routers", "consistency")
    .choice("step 4", "the condition", "the looser test")
    .choice("redirects", "counted", "followed")
    .choice("R").level("mean of ratios", "link_gain").level("ratio of sums", "link_gain_pooled")
    .choice("messages", "a triple", "a lookup")
    .choice("wider λ").level("0.5 to 4", List.of(0.5, 4.0)).level("0.5 to 2", List.of(0.5, 2.0)).level("1 to 4", List.of(1.0, 4.0))
    .choice("compared at").level("all thresholds", List.of(0.2, 0.4, 0.6, 0.8)).level("0.4", List.of(0.4)).level("0.8", List.of(0.8))
    .crossing("step 4", "R", "compared at").crossing("transit nodes", "wider λ");

Overlay overlay(Setup s) {
  int transit = s.getInt("transit nodes"), domains = transit < 16 ? 2 : 4;
  return s.get("overlay", OverlayFamily.class).on(Topologies.transitStub().nodes(1024).transitDomains(domains)
      .transitNodes(transit / domains).stubs(s.getInt("stubs")).routing(s.get("routing", Routing.class)).build());
}
BackwardDdl backwardDdl(Setup s) {
  return Passes.backwardDdl().loose(s.is("step 4", "the looser test")).learning(s.is("redirects", "followed")).bordersOnly(s.is("routers", "borders only"));
}
ForwardDdl forwardDdl(Setup s) { return Passes.forwardDdl().learning(s.is("redirects", "followed")).bordersOnly(s.is("routers", "borders only")); }
Experiment lookups(Setup s, Pass pass, int seed) { return overlay(s).optimize(pass).lookups(10_000).reseed(seed); }
Experiment blindly(Setup s, Pass ddl, int seed) {
  return lookups(s, Passes.blindRedirects().share(lookups(s, ddl, seed).run().metric("redirect_share")), seed);
}
Experiment trial(Setup s, Pass ddl, int seed) { return s.isBaseline() ? blindly(s, ddl, seed) : lookups(s, ddl, seed); }

double[] thresholds = {0.2, 0.4, 0.6, 0.8};

Table backward(Setup s, double... epsilons) {
  return s.seeds(10).and("overlap", thresholds).and("epsilon", epsilons)
      .run(p -> trial(s, backwardDdl(s).overlap(p.get("overlap")).epsilon(p.get("epsilon")), p.seed()));
}
Table forward(Setup s, double[]... ranges) {
  var sweep = s.seeds(10).and("rho", thresholds).and("lambda");
  for (double[] range : ranges) sweep = sweep.level(range[0] + " to " + range[1], forwardDdl(s).lambda1(range[0]).lambda2(range[1]));
  return sweep.run(p -> trial(s, p.get("lambda", ForwardDdl.class).rho(p.get("rho")), p.seed()));
}
double equation7(double rho1, double rho2, double gamma) { return 1 / (1 - (rho1 + rho2 * gamma) / (1 + gamma)); }

Pass scheme(Setup s, String name, double threshold) {
  return name.equals("Backward") ? backwardDdl(s).overlap(threshold) : forwardDdl(s).rho(threshold);
}
Table followed(Setup setup, List<?> thresholds, String... choosers) {
  var s = setup.with("redirects", "followed");
  var sweep = s.seeds(10).and("scheme", "Backward", "Forward").and("threshold", thresholds);
  var ddl = Stats.of(sweep.run(p -> trial(s, scheme(s, p.getString("scheme"), p.get("threshold")), p.seed())));
  return sweep.and("triples chosen", choosers).run(p -> switch (p.getString("triples chosen")) {
    case "by overlap" -> trial(s, scheme(s, p.getString("scheme"), p.get("threshold")), p.seed());
    case "blindly" -> lookups(s, Passes.blindRedirects().share(ddl.where("scheme", p.getString("scheme"))
        .where("threshold", p.get("threshold")).where("seed", p.seed()).mean("redirect_share").mean()), p.seed());
    default -> overlay(s).lookups(10_000).reseed(p.seed());
  });
}

String gain(Setup s) { return s.get("R", String.class); }
Stats headline(Setup s) { return Stats.of(backward(s, 0.2)).where("overlap", 0.8); }
Stats trends(Setup s) { return Stats.of(backward(s, 0.2, 0.6)).by(); }
Stats forwardTrends(Setup s) { return Stats.of(forward(s, new double[] {1, 2})); }
String messages(Setup s) { return s.is("messages", "a triple") ? "messages_per_triple" : "control_messages"; }
double unit(Setup s) { return s.is("messages", "a triple") ? 1 : 1.0 / 10_000; }

Stats widened(Setup s) {
  List<?> range = s.get("wider λ", List.class);
  return Stats.of(forward(s, new double[] {1, 2}, new double[] {(double) range.get(0), (double) range.get(1)})).differenceFrom("lambda", "1.0 to 2.0").by();
}
Stats versus(Setup s) {
  List<?> at = s.get("compared at", List.class);
  return Stats.of(s.seeds(10).and("scheme", "Backward", "Forward").and("threshold", at)
      .run(p -> trial(s, scheme(s, p.getString("scheme"), p.get("threshold")), p.seed()))).ratioTo("scheme", "Backward").by();
}
Stats saved(Setup s, double threshold, String than) {
  return Stats.of(followed(s, List.of(threshold), than, "by overlap")).reductionFrom("triples chosen", than);
}

/** All routers against fewer. */
Interval denser(Setup setup) {
  boolean byGain = setup.is("consistency", "R");
  var s = byGain ? setup : setup.with("redirects", "followed");
  var all = backwardDdl(s.with("routers", "all"));
  var runs = Stats.of(s.seeds(10).and("routers").level("fewer", s.is("fewer routers", "a random half") ? all.deployment(0.5) : all.bordersOnly(true))
      .level("all", all).run(p -> trial(s, p.get("routers", Pass.class), p.seed())));
  return byGain ? runs.ratioTo("routers", "fewer").mean(gain(s)).plus(-1) : runs.reductionFrom("routers", "fewer").mean("links");
}

Interval exceptions(Setup s, int equation) {
  String name = equation == 7 ? "Forward" : "Backward";
  Table redirects = s.once(name, () -> s.seeds(10).rows("redirects", p -> trial(s, scheme(s, name, 0.4), p.seed())));
  return Interval.exact(redirects.stream().filter(row -> {
    double in = row.getInt("links_in"), out = row.getInt("links_out"), gamma = out / in, l = row.getInt("shared_in") / in;
    double bound = switch (equation) {
      case 5 -> (1 + gamma) / (1 + gamma - 2 * l);
      case 6 -> (1 + l + 0.2) / (1 - l + 0.2);
      default -> equation7(l, row.getInt("shared_out") / out, gamma);
    };
    return row.getDouble("link_gain") < bound - 1e-9;
  }).count());
}

String blind = "Redirecting blindly", shortest = "Equation 3 needs routes with the fewest links", every = "§3.3 and §4.3 count every link";

var claims = choices
    .above("Backward DDL cuts the links of lookups (share saved at overlap 0.8)", 0, s -> saved(s, 0.8, "none").where("scheme", "Backward").mean("links")).at("Abstract, §2.1").baseline(blind)
    .above("It shortens lookups too (share of latency saved)", 0, s -> saved(s, 0.8, "none").where("scheme", "Backward").mean("latency_ms")).at("§2.1").baseline(blind)
    .above("More routers give more consistency (the share that all of them gain over fewer)", 0, s -> denser(s)).at("§3.2").baseline(blind)
    .atMost("Backward redirects that break bound 5", 0, s -> exceptions(s, 5), 0).at("§3.3.1, Eq. 5")
        .ruledOut(shortest, "routing", "least delay").ruledOut(every, "routers", "borders only")
    .atMost("Backward redirects that break bound 6", 0, s -> exceptions(s, 6), 0).at("§3.3.1, Eq. 6")
        .ruledOut(shortest, "routing", "least delay").ruledOut(every, "routers", "borders only").checkedUnder("step 4", "the looser test")
    .atLeast("Backward R reaches 9 at overlap 0.8, ε 0.2", 9, s -> headline(s).mean(gain(s)), 0).at("§3.4.1, Fig. 4").baseline(blind)
    .about("That R is 9.142857", 9.142857, s -> headline(s).mean(gain(s)), 0.91).at("§3.4.2, Fig. 4").baseline(blind)
    .about("Mean messages at overlap 0.8, ε 0.2", 1.5446, s -> headline(s).mean(messages(s)).times(unit(s)), 0.15).at("§3.4.2, Fig. 6").baseline(blind)
        .checkedUnder("transit nodes", 32, "stubs", 1)
    .above("R rises with the overlap (slope)", 0, s -> trends(s).slope(gain(s), "overlap")).at("§3.4.2, Fig. 4").baseline(blind)
    .below("R falls with ε (slope)", 0, s -> trends(s).slope(gain(s), "epsilon")).at("§3.4.2, Fig. 4").baseline(blind)
    .below("Redirects fall with the overlap (slope)", 0, s -> trends(s).slope("redirect_share", "overlap")).at("§3.4.2, Fig. 5")
    .above("Redirects rise with ε (slope)", 0, s -> trends(s).slope("redirect_share", "epsilon")).at("§3.4.2, Fig. 5")
    .below("Messages fall with the overlap (slope)", 0, s -> trends(s).slope(messages(s), "overlap").times(unit(s))).at("§3.4.2, Fig. 6")
    .above("Messages rise with ε (slope)", 0, s -> trends(s).slope(messages(s), "epsilon").times(unit(s))).at("§3.4.2, Fig. 6")
    .atMost("Forward redirects that break bound 7", 0, s -> exceptions(s, 7), 0).at("§4.3, Eq. 7, Fig. 8")
        .ruledOut(shortest, "routing", "least delay").ruledOut(every, "routers", "borders only")
    .above("Forward R rises with ρ (slope)", 0, s -> forwardTrends(s).slope(gain(s), "rho")).at("§4.4, Fig. 9").baseline(blind)
    .below("Forward redirects fall with ρ (slope)", 0, s -> forwardTrends(s).slope("redirects", "rho")).at("§4.4, Fig. 10")
    .above("A wider λ range sends more redirects (difference)", 0, s -> widened(s).mean("redirects")).at("§4.4, Fig. 10")
    .below("A wider λ range lowers R (difference)", 0, s -> widened(s).mean(gain(s))).at("§4.4, Fig. 9").baseline(blind)
    .about("Forward sends about 4 times the redirects of backward", 4, s -> versus(s).mean("redirects"), 1).at("§4.4")
    .about("Forward R is 43% above backward R (ratio, less one)", 0.43, s -> versus(s).mean(gain(s)).plus(-1), 0.043).at("§4.4").baseline(blind)
    .above("Forward improves routing more than backward (share of links saved over it)", 0, s -> Stats.of(followed(s, s.get("compared at", List.class), "by overlap"))
        .reductionFrom("scheme", "Backward").by().mean("links")).at("§4.4, §5").baseline(blind)
    .above("Backward DDL beats as many blind redirects (share of links saved over them at 0.4)", 0, s -> saved(s, 0.4, "blindly").where("scheme", "Backward").mean("links")).ours()
    .above("Forward DDL beats as many blind redirects (share of links saved over them at 0.4)", 0, s -> saved(s, 0.4, "blindly").where("scheme", "Forward").mean("links")).ours()
    .keepingAtJoint("joint", s -> backward(s, 0.2, 0.4, 0.6).selectColumns("overlap", "epsilon", "seed", "link_gain", "messages_per_triple"));
