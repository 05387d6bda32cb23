// The claims of notebooks/mrbd.ipynb in full, and the choices that its paper leaves open. The first level of a choice
// is the default. ./overlaylab variants mrbd measures each claim under each variant and writes mrbd.json. See
// docs/claims.md.
//
// Why each choice is open:
// - Extra entries (default: heads; variants: staircase): "Any one" in step 2 of §3.3 allows both.
// - Last hop (default: an entry that is the target is used at once; variants: only a predecessor hands a lookup to its
//   target, on every scheme): The formulas count the first way, so claims about them keep it. Chord's own paper has the
//   second.
// - Best finger (default: the least sum of the two coordinates left; variants: the least of the larger; the fewest
//   hops): §3.2's path length is defined for three rings only.
// - Slopes (default: ½ and 2, rounded up; variants: rounded down): §3.1 takes the node nearest to the line, and two are
//   equally near.
// - Degree (default: counted at each m; variants: §3.2's formula, P·m / (2 log₂ l)): Fig. 4 may show either; §4.2 does
//   mention rounding up.
//
// One variant combines the second way of counting with the least maximum, since §3.2 takes all other operations from
// Chord and Lemma 1 has that path length. The savings in §4.2 are for large m, so they are judged as limits, to the
// digits that the paper prints. A limit is used only if the counts at m = 4 to 22 stay within 3 of its line, which
// allows for rounding up on each of three rings. MRBD-4(4)'s "about 20%" is read from Fig. 5, so it compares the slopes
// of the counts, with a tolerance of 2 points. Heads became the default with results in view. The list of variants was
// made after the first results were known, so a variant under which a claim holds shows that it can, not that the
// authors chose it.

import java.util.stream.IntStream;

var choices = Claims.of("mrbd")   // the first level of each is the default
    .choice("extra entries").level("heads", Mrbd.Extras.HEADS).level("staircase", Mrbd.Extras.STAIRCASE)
    .choice("last hop").level("at once", LastHop.AT_ONCE).level("from a predecessor", LastHop.FROM_PREDECESSOR)
    .choice("best finger").level("least sum", Mrbd.Rule.LEAST_SUM).level("least maximum", Mrbd.Rule.LEAST_MAX).level("fewest hops", Mrbd.Rule.FEWEST_HOPS)
    .choice("slopes").level("rounded up", Mrbd.Rounding.HALF_UP).level("rounded down", Mrbd.Rounding.HALF_DOWN)
    .choice("degree", "counted", "by formula")
    .combination("last hop", "from a predecessor", "best finger", "least maximum");

Mrbd mrbd(Setup s, int rings, int base) {
  var family = Overlays.mrbd().rings(rings).base(base).rule(s.get("best finger", Mrbd.Rule.class));
  return rings < 4 ? family : family.rounding(s.get("slopes", Mrbd.Rounding.class));
}
/** Both sides of every comparison count the last hop in the same way. */
IdSpaceOverlay<?> scheme(Setup s, Point p) {
  IdSpaceOverlay<?> family = p.get("scheme", IdSpaceOverlay.class);
  return family.lastHop(s.get("last hop", LastHop.class));
}
int[] sizes(int least, int most) { return IntStream.rangeClosed(least / 2, most / 2).map(half -> 2 * half).toArray(); }

Table everyId(Setup s, Sweep schemes) {
  return schemes.and("bits", sizes(4, Interact.draft("bits", 14, 22))).run(p -> scheme(s, p).bits(p.getInt("bits")).structure());
}
Table full(Setup s, int base3, int base4) {
  return s.once("full " + base3 + " " + base4, () -> everyId(s, Sweep.over("scheme").level("Chord", Overlays.chord())
      .level("F-Chord(1)", Overlays.fChord()).level("3 rings", mrbd(s, 3, base3)).level("4 rings", mrbd(s, 4, base4))));
}
Table sparse(Setup s, int base3, int base4, double occupancy) {
  var extras = s.get("extra entries", Mrbd.Extras.class);
  int pairs = Interact.draft("pairs", 1000, 12_000);
  return s.once("sparse " + base3 + " " + base4 + " " + occupancy, () -> Sweep.over("scheme").level("Chord", Overlays.chord())
      .level("3 rings", mrbd(s, 3, base3).extras(extras)).level("4 rings", mrbd(s, 4, base4).extras(extras)).and("bits", sizes(8, 16)).seeds(10)
      .run(p -> scheme(s, p).bits(p.getInt("bits")).occupancy(occupancy).samples(pairs).seed(p.seed()).structure()));
}

/** The most by which a scheme exceeds another, at any m. */
double excess(Table full, String scheme, String other, String metric) {
  return Stats.of(full).differenceFrom("scheme", other).where("scheme", scheme).table().numberColumn(metric).max();
}
Interval excessDiameter(Table full) {
  return Interval.exact(List.of("Chord", "F-Chord(1)", "4 rings").stream().mapToDouble(other -> excess(full, "3 rings", other, "diameter")).max().orElseThrow());
}
Interval hopsOver(Table full, String scheme, String other) {
  return Interval.exact(Stats.of(full).ratioTo("scheme", other).where("scheme", scheme).table().numberColumn("hops").mean());
}
/** Paired by seed, and averaged over m. */
Interval overChord(Table sparse, String scheme, String metric) {
  return Stats.of(sparse).ratioTo("scheme", "Chord").where("scheme", scheme).by().mean(metric);
}

Sweep contenders(Setup s) {
  return Sweep.over("scheme").level("Chord", Overlays.chord()).level("2 rings", mrbd(s, 2, 2)).level("3 rings", mrbd(s, 3, 3)).seeds(10).store(s.store());
}
Lookups lookups(Setup s, Point p, Topology net) { return scheme(s, p).bits(8).nodes(256).on(net).lookups(500).peerIds(true); }

var wired = Topologies.plane().nodes(256).build();
var radios = Topologies.mobileAdHoc().nodes(256).side(1000).range(250).speed(2);

Table failing(Setup s) {
  return contenders(s).and("routes", 1, 2).and("failures", 0.1, 0.25, 0.4)
      .run(p -> lookups(s, p, wired).failures(p.get("failures")).reroute(false).parallel(p.getInt("routes")).reseed(p.seed()));
}
Table moving(Setup s) {
  return contenders(s).and("routes", 1, 2).and("route_age_s", 2, 8, 14)
      .run(p -> lookups(s, p, radios.routeAge(p.get("route_age_s")).build()).reroute(false).parallel(p.getInt("routes")).reseed(p.seed()));
}

Table inText(Setup s) {
  return s.once("in the text", () -> everyId(s.with("last hop", "at once"), Sweep.over("scheme")
      .level("Chord", Overlays.chord()).level("F-Chord(1)", Overlays.fChord()).level("Xu", Overlays.xuChord())
      .level("MRBD-2(2)", mrbd(s, 2, 2)).level("MRBD-3(3)", mrbd(s, 3, 3)).level("MRBD-3(4)", mrbd(s, 3, 4))));
}
double log2(double x) { return Math.log(x) / Math.log(2); }
double slope(Table full, String scheme, String metric) { return Stats.of(full).where("scheme", scheme).slope(metric, "bits").mean(); }

/** The degree or diameter for each bit, in the limit; NaN if the counts stray from that line. */
double limit(Setup s, String scheme, String metric) {
  boolean degree = metric.equals("degree");
  double rate = switch (scheme) {
    case "Chord" -> 1;
    case "F-Chord(1)" -> (degree ? 1 : 0.5) / log2((1 + Math.sqrt(5)) / 2);
    case "Xu" -> 1 / log2(1 + Math.sqrt(2));
    default -> { int l = scheme.equals("MRBD-3(3)") ? 3 : 4; yield (degree ? 3 : l - 1) / (2 * log2(l)); }
  };
  return Stats.of(inText(s)).where("scheme", scheme).table().stream()
      .allMatch(row -> Math.abs(row.getNumber(metric) - rate * row.getNumber("bits")) <= 3) ? rate : Double.NaN;
}
Interval saving(Setup s, String scheme, String other, String metric) { return Interval.exact(100 * (1 - limit(s, scheme, metric) / limit(s, other, metric))); }

Interval gapToChord(Table full) {
  return Interval.exact(List.of("degree", "diameter").stream()
      .mapToDouble(metric -> Math.max(excess(full, "Chord", "MRBD-2(2)", metric), excess(full, "MRBD-2(2)", "Chord", metric))).max().orElseThrow());
}
Interval breakTheorem1(Setup s) {
  long broken = 0;
  for (int l = 2; l <= 6; l++) {
    for (var target : mrbd(s, 3, l).bits(14).structure().table("targets")) {
      int digits = 0;
      for (int reach = 1; reach < Math.max(target.getInt("x"), target.getInt("y")); reach *= l) digits++;
      if (target.getInt("hops") > (l - 1) * digits + 1) broken++;
    }
  }
  return Interval.exact(broken);
}
Interval overBound8(Setup s) {
  return Interval.exact(IntStream.rangeClosed(2, 6).mapToDouble(l -> IntStream.of(sizes(4, 18))
      .mapToDouble(m -> mrbd(s, 3, l).bits(m).structure().metric("diameter") - (m * (l - 1) / (2 * log2(l)) + 2)).max().orElseThrow()).max().orElseThrow());
}
Interval excessDegree(Setup s, int rings, int l) {
  double counted = excess(full(s, 3, 4), rings + " rings", "Chord", "degree");
  return Interval.exact(s.is("degree", "counted") ? counted : IntStream.of(sizes(4, 22)).mapToDouble(m -> rings * m / (2 * log2(l)) - m).max().orElseThrow());
}
Interval gain(Table runs, String factor, Object baseline, String scheme) {
  return Stats.of(runs).differenceFrom(factor, baseline).where("routes", 2).where("scheme", scheme).by().mean("success");
}

var claims = choices
    .atMost("MRBD-2(2) equals Chord: the largest gap in degree or diameter", 0, s -> gapToChord(inText(s)), 0).at("§4.1")
    .atMost("Targets that break Theorem 1 (m = 14, l = 2 to 6)", 0, s -> breakTheorem1(s), 0).at("§4.2, Theorem 1").checkedUnder("best finger", "least maximum")
    .atMost("Diameter less bound 8, at worst (m = 4 to 18, l = 2 to 6)", 0, s -> overBound8(s), 0).at("§4.2, (8)")
    .about("For large m, MRBD-3(3) saves diameter on Chord (%)", 37, s -> saving(s, "MRBD-3(3)", "Chord", "diameter"), 0.5).at("§1, §4.2")
    .about("For large m, MRBD-3(3) saves degree on Chord (%)", 5.4, s -> saving(s, "MRBD-3(3)", "Chord", "degree"), 0.05).at("§1, §4.2")
    .about("For large m, MRBD-3(3) saves diameter on F-Chord(1) (%)", 12.4, s -> saving(s, "MRBD-3(3)", "F-Chord(1)", "diameter"), 0.05).at("§1, §4.2")
    .about("For large m, MRBD-3(3) saves degree on F-Chord(1) (%)", 34.3, s -> saving(s, "MRBD-3(3)", "F-Chord(1)", "degree"), 0.05).at("§1, §4.2")
    .about("For large m, MRBD-3(4) saves diameter on Xu's scheme (%)", 4.63, s -> saving(s, "MRBD-3(4)", "Xu", "diameter"), 0.005).at("§1, §4.2")
    .about("For large m, MRBD-3(4) saves degree on Xu's scheme (%)", 4.63, s -> saving(s, "MRBD-3(4)", "Xu", "degree"), 0.005).at("§1, §4.2")
    .atMost("MRBD-3(3)'s degree less Chord's, at worst", 0, s -> excessDegree(s, 3, 3), 0).at("§4.3, Fig. 4")
    .atMost("MRBD-4(4)'s degree less Chord's, at worst", 0, s -> excessDegree(s, 4, 4), 0).at("§4.3, Fig. 4")
    .atMost("MRBD-3(3)'s diameter less the best other's, at worst", 0, s -> excessDiameter(full(s, 3, 4)), 0).at("§4.3, Fig. 5")
    .about("MRBD-4(4) saves diameter on Chord (%)", 20, s -> Interval.exact(100 * (1 - slope(full(s, 3, 4), "4 rings", "diameter") / slope(full(s, 3, 4), "Chord", "diameter"))), 2).at("§4.3, Fig. 5")
    .below("MRBD-3(3)'s mean hops over Chord's", 1, s -> hopsOver(full(s, 3, 4), "3 rings", "Chord")).at("§4.3, Fig. 6")
    .below("MRBD-3(3)'s mean hops over F-Chord(1)'s", 1, s -> hopsOver(full(s, 3, 4), "3 rings", "F-Chord(1)")).at("§4.3, Fig. 6")
    .below("MRBD-3(3)'s mean hops over MRBD-4(4)'s", 1, s -> hopsOver(full(s, 3, 4), "3 rings", "4 rings")).at("§4.3, Fig. 6")
    .below("MRBD-3(3)'s mean hops over those of Xu's scheme", 1, s -> hopsOver(inText(s), "MRBD-3(3)", "Xu")).at("§4.3")
    .about("Xu's scheme: mean hops for each bit", 0.614, s -> Interval.exact(slope(inText(s), "Xu", "hops")), 0.02).at("§4.3").quoted();

for (var form : List.of(Map.entry("MRBDPA-3(4)", "3 rings"), Map.entry("MRBDPA-4(6)", "4 rings"))) {
  claims = claims
      .below(form.getKey() + ": longest route seen over Chord's", 1, s -> overChord(sparse(s, 4, 6, 0.4), form.getValue(), "diameter")).at("§4.3, Fig. 8")
      .below(form.getKey() + ": mean hops over Chord's", 1, s -> overChord(sparse(s, 4, 6, 0.4), form.getValue(), "hops")).at("§4.3, Fig. 9")
      .about(form.getKey() + ": degree over Chord's (the paper says \"differ little\"; the tolerance is ours)", 1,
          s -> overChord(sparse(s, 4, 6, 0.4), form.getValue(), "degree"), 0.1).at("§4.3, Fig. 7").ours();
}
claims = claims
    .above("Failures: success that a second route adds on MRBD-2(2)", 0, s -> gain(failing(s), "routes", 1, "2 rings")).at("§4.1")
    .above("Failures: success that a second route adds on MRBD-3(3)", 0, s -> gain(failing(s), "routes", 1, "3 rings")).at("§4.2")
    .above("Mobility: success that a second route adds on MRBD-2(2)", 0, s -> gain(moving(s), "routes", 1, "2 rings")).at("§4.1")
    .above("Mobility: success that a second route adds on MRBD-3(3)", 0, s -> gain(moving(s), "routes", 1, "3 rings")).at("§4.2")
    .above("Failures: success that a second route adds on Chord", 0, s -> gain(failing(s), "routes", 1, "Chord")).ours()
    .above("Failures: MRBD-2(2)'s success less Chord's, on two routes each", 0, s -> gain(failing(s), "scheme", "Chord", "2 rings")).ours()
    .above("Failures: MRBD-3(3)'s success less Chord's, on two routes each", 0, s -> gain(failing(s), "scheme", "Chord", "3 rings")).ours()
    .above("Mobility: MRBD-3(3)'s success less Chord's, on two routes each", 0, s -> gain(moving(s), "scheme", "Chord", "3 rings")).ours();
