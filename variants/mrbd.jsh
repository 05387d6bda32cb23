// The claims of notebooks/mrbd.ipynb in full, and the choices that its paper leaves open. The first level of a choice
// is the default. ./overlaylab variants mrbd measures each claim under each variant and writes mrbd.json. See
// docs/claims.md.
//
// Why each choice is open:
// - Extra entries (default: staircase, as in the toolkit; variants: heads): "Any one" in step 2 of §3.3 allows both.
//   §4.3's remark that tables grow favours heads, so both readings run with each other choice.
// - Last hop (default: an entry that is the target is used at once; variants: only a predecessor hands a lookup to its
//   target, on every scheme): The formulas count the first way, so claims about them keep it. Chord's own paper has the
//   second.
// - Best finger (default: the least sum of the two coordinates left; variants: the least of the larger; the fewest
//   hops): §3.2's path length is defined for three rings only.
// - Slopes (default: ½ and 2, rounded up; variants: rounded down): §3.1 takes the node nearest to the line, and two are
//   equally near.
// - Across m (default: a comparison must be true at every m; variants: on average): The figures' range of m is not in
//   the text. Degree, diameter and hops all follow this one rule.
// - Degree (default: counted at each m; variants: the rate at which the counts grow): Fig. 4 may show §3.2's unrounded
//   formula, which is that rate.
//
// The second way of counting is also combined with the least maximum, since §3.2 takes all other operations from Chord
// and Lemma 1 has that path length. The savings in §4.2 are for large m, so they are judged as limits, to the digits that
// the paper prints. MRBD's side of each is measured from its routes, and the rival's is the rate that the paper quotes.
// MRBD-4(4)'s "about 20%" is read from Fig. 5, so it compares the slopes of the counts, with a tolerance of 2 points.
// "Differ little" in Fig. 7 is our 10%. The list of variants was made after the first results were known, so a variant
// under which a claim holds shows that it can, not that the authors chose it.

import java.util.stream.IntStream;
import tech.tablesaw.api.StringColumn;

var choices = Claims.of("mrbd")
    .choice("extra entries").level("staircase", Mrbd.Extras.STAIRCASE).level("heads", Mrbd.Extras.HEADS)
    .choice("last hop").level("at once", LastHop.AT_ONCE).level("from a predecessor", LastHop.FROM_PREDECESSOR)
    .choice("best finger").level("least sum", Mrbd.Rule.LEAST_SUM).level("least maximum", Mrbd.Rule.LEAST_MAX).level("fewest hops", Mrbd.Rule.FEWEST_HOPS)
    .choice("slopes").level("rounded up", Mrbd.Rounding.HALF_UP).level("rounded down", Mrbd.Rounding.HALF_DOWN)
    .choice("across m", "at every m", "on average")
    .choice("degree", "counted", "its growth")
    .crossing("extra entries", "last hop", "across m", "degree")
    .crossing("extra entries", "best finger", "across m").crossing("extra entries", "slopes", "across m");
for (String extras : List.of("staircase", "heads")) {
  for (String across : List.of("at every m", "on average")) {
    for (String degree : List.of("counted", "its growth")) {
      choices = choices.combination("last hop", "from a predecessor", "best finger", "least maximum", "extra entries", extras, "across m", across, "degree", degree);
    }
  }
}

Mrbd mrbd(Setup s, int rings, int base) {
  var family = Overlays.mrbd().rings(rings).base(base).rule(s.get("best finger", Mrbd.Rule.class));
  return rings < 4 ? family : family.rounding(s.get("slopes", Mrbd.Rounding.class));
}
/** MRBD-2(2) has Chord's degree and hops, as the first claim checks. So it stands for Chord in tests that need a torus. */
Mrbd onTorus(Setup s, int rings, int base) { return s.isBaseline() ? mrbd(s, 2, 2) : mrbd(s, rings, base); }
IdSpaceOverlay<?> orChord(Setup s, Mrbd mrbd) { return s.isBaseline() ? Overlays.chord() : mrbd; }
/** Both sides of every comparison count the last hop in the same way. */
IdSpaceOverlay<?> scheme(Setup s, Point p) {
  IdSpaceOverlay<?> family = p.get("scheme", IdSpaceOverlay.class);
  return family.lastHop(s.get("last hop", LastHop.class));
}
/** No way of routing changes a table. */
Setup tablesOnly(Setup s) { return s.with("last hop", "at once").with("best finger", "least sum"); }
int[] sizes(int least, int most) { return IntStream.rangeClosed(least / 2, most / 2).map(half -> 2 * half).toArray(); }

/** One scheme's counts at each m. They depend on no choice but those in the scheme, so all set-ups share them. */
Table counts(Setup s, String name, IdSpaceOverlay<?> scheme, Sweep sizes) {
  IdSpaceOverlay<?> counted = scheme.lastHop(s.get("last hop", LastHop.class));
  Table runs = choices.defaults().once("counts", () -> sizes.run(p -> counted.bits(p.getInt("bits")).seed(p.seed()).structure())).copy();
  return runs.insertColumn(0, StringColumn.create("scheme", Collections.nCopies(runs.rowCount(), name)));
}
Table everyId(Setup s, String name, IdSpaceOverlay<?> scheme) { return counts(s, name, scheme, Sweep.over("bits", sizes(4, 22))); }
Table full(Setup s, IdSpaceOverlay<?> tested, IdSpaceOverlay<?> rival) { return everyId(s, "tested", tested).append(everyId(s, "rival", rival)); }
Table sparse(Setup s, int rings, int base) {
  var sizes = Sweep.over("bits", sizes(8, 16)).seeds(10).firstSeed(s.firstSeed());
  IdSpaceOverlay<?> tested = orChord(s, mrbd(s, rings, base).extras(s.get("extra entries", Mrbd.Extras.class))).occupancy(0.4);
  return counts(s, "tested", tested.samples(12_000), sizes).append(counts(s, "rival", Overlays.chord().occupancy(0.4).samples(12_000), sizes));
}

double log2(double x) { return Math.log(x) / Math.log(2); }
/**
 * The entries, or the hops of the longest route, that one more bit adds. The counts rise in steps, so a line through them
 * misses their limit by several points. This routes to every target at m = 18, and finds the distances at which a count
 * steps up. Their gaps grow by one factor in each period of steps, and a side of the torus has half of an id's bits.
 */
double growth(Mrbd mrbd, String metric, int period) {
  var sides = new ArrayList<Integer>();
  var leastSide = new TreeMap<Integer, Integer>();
  for (var target : mrbd.bits(18).structure().table("targets")) {
    int away = Math.max(target.getInt("x"), target.getInt("y"));
    if (target.getInt("hops") == 1) sides.add(away);
    leastSide.merge(target.getInt("hops"), away, Math::min);
  }
  var steps = (metric.equals("degree") ? sides : leastSide.values()).stream().sorted(Comparator.reverseOrder()).toList();
  return period / (2 * log2((double) (steps.get(0) - steps.get(period)) / (steps.get(period) - steps.get(2 * period))));
}

/** The tested scheme over its rival, paired by seed: on average, or at the m whose ratio is farthest from the best. */
Interval ratio(Setup s, Table runs, String metric, double best) {
  var ratios = Stats.of(runs).ratioTo("scheme", "rival").where("scheme", "tested");
  Interval ratio = s.is("across m", "on average") ? ratios.by().mean(metric)
      : runs.numberColumn("bits").unique().asList().stream().map(m -> ratios.where("bits", m).mean(metric))
          .max(Comparator.comparingDouble(at -> Math.abs(at.mean() - best))).orElseThrow();
  return ratio.n() > 1 ? ratio : Interval.exact(ratio.mean());
}
Interval hops(Setup s, IdSpaceOverlay<?> rival) { return ratio(s, full(s, orChord(s, mrbd(s, 3, 3)), rival), "hops", 0); }
Interval leastDiameter(Setup s) {
  return List.<IdSpaceOverlay<?>>of(Overlays.chord(), Overlays.fChord(), mrbd(s, 4, 4)).stream()
      .map(rival -> ratio(s, full(s, orChord(s, mrbd(s, 3, 3)), rival), "diameter", 0)).max(Comparator.comparingDouble(Interval::mean)).orElseThrow();
}
Interval saving(Setup s, int base, String metric, double rival) {
  int period = s.isBaseline() ? 2 : metric.equals("degree") ? 3 : base - 1;
  return Interval.exact(100 * (1 - growth(onTorus(s, 3, base), metric, period) / rival));
}
Interval degree(Setup setup, int rings, int base) {
  var s = tablesOnly(setup);
  return s.is("degree", "its growth") ? Interval.exact(growth(mrbd(s, rings, base), "degree", rings))
      : ratio(s, full(s, s.isBaseline() ? Overlays.fChord() : mrbd(s, rings, base), Overlays.chord()), "degree", 0);
}

Sweep contenders(Setup s) {
  return s.seeds(10).and("scheme").level("Chord", Overlays.chord()).level("2 rings", orChord(s, mrbd(s, 2, 2))).level("3 rings", orChord(s, mrbd(s, 3, 3)));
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

double slope(Table full, String scheme, String metric) { return Stats.of(full).where("scheme", scheme).slope(metric, "bits").mean(); }
double quoted(Setup s, IdSpaceOverlay<?> rival, String metric) { return slope(full(s.with("last hop", "at once"), rival, Overlays.chord()), "tested", metric); }
Interval savedBySlope(Table full) { return Interval.exact(100 * (1 - slope(full, "tested", "diameter") / slope(full, "rival", "diameter"))); }

Interval gapToChord(Setup setup) {
  var s = setup.with("last hop", "at once");
  Table gaps = Stats.of(full(s, mrbd(s, 2, 2), Overlays.chord())).differenceFrom("scheme", "rival").table();
  return Interval.exact(Math.max(gaps.doubleColumn("degree").abs().max(), gaps.doubleColumn("diameter").abs().max()));
}
Interval breakTheorem1(Setup s) {
  long broken = 0;
  for (int l = 2; l <= 6; l++) {
    for (var target : (s.isBaseline() ? mrbd(s, 2, l) : mrbd(s, 3, l)).bits(14).structure().table("targets")) {
      int digits = 0;
      for (int reach = 1; reach < Math.max(target.getInt("x"), target.getInt("y")); reach *= l) digits++;
      if (target.getInt("hops") > (l - 1) * digits + 1) broken++;
    }
  }
  return Interval.exact(broken);
}
Interval overBound8(Setup s) {
  return Interval.exact(IntStream.rangeClosed(2, 6).mapToDouble(l -> IntStream.of(sizes(4, 18))
      .mapToDouble(m -> (s.isBaseline() ? mrbd(s, 2, l) : mrbd(s, 3, l)).bits(m).structure().metric("diameter") - (m * (l - 1) / (2 * log2(l)) + 2)).max().orElseThrow()).max().orElseThrow());
}
Interval gain(Table runs, String factor, Object baseline, String scheme) {
  return Stats.of(runs).differenceFrom(factor, baseline).where("routes", 2).where("scheme", scheme).by().mean("success");
}

double fChordDegree = 1.44042, fChordDiameter = 0.72021, xu = 1 / log2(1 + Math.sqrt(2));

var claims = choices
    .atMost("MRBD-2(2) equals Chord: the largest gap in degree or diameter", 0, s -> gapToChord(s), 0).at("§4.1")
    .atMost("Targets that break Theorem 1 (m = 14, l = 2 to 6)", 0, s -> breakTheorem1(s), 0).at("§4.2, Theorem 1").baseline("MRBD-2").checkedUnder("best finger", "least maximum")
    .atMost("Diameter less bound 8, at worst (m = 4 to 18, l = 2 to 6)", 0, s -> overBound8(s), 0).at("§4.2, (8)").baseline("MRBD-2")
    .about("For large m, MRBD-3(3) saves diameter on Chord (%)", 37, s -> saving(s, 3, "diameter", 1), 0.5).at("§1, §4.2").baseline("Chord")
    .about("For large m, MRBD-3(3) saves degree on Chord (%)", 5.4, s -> saving(tablesOnly(s), 3, "degree", 1), 0.05).at("§1, §4.2").baseline("Chord")
    .about("For large m, MRBD-3(3) saves diameter on F-Chord(1) (%)", 12.4, s -> saving(s, 3, "diameter", fChordDiameter), 0.05).at("§1, §4.2").baseline("Chord").derived()
    .about("For large m, MRBD-3(3) saves degree on F-Chord(1) (%)", 34.3, s -> saving(tablesOnly(s), 3, "degree", fChordDegree), 0.05).at("§1, §4.2").baseline("Chord").derived()
    .about("For large m, MRBD-3(4) saves diameter on Xu's quoted rate (%)", 4.63, s -> saving(s, 4, "diameter", xu), 0.005).at("§1, §4.2").baseline("Chord")
    .about("For large m, MRBD-3(4) saves degree on Xu's quoted rate (%)", 4.63, s -> saving(tablesOnly(s), 4, "degree", xu), 0.005).at("§1, §4.2").baseline("Chord")
    .atMost("MRBD-3(3)'s degree over Chord's", 1, s -> degree(s, 3, 3), 0).at("§4.3, Fig. 4").baseline("F-Chord(1)")
    .atMost("MRBD-4(4)'s degree over Chord's", 1, s -> degree(s, 4, 4), 0).at("§4.3, Fig. 4").baseline("F-Chord(1)")
    .atMost("MRBD-3(3)'s diameter over the best other's", 1, s -> leastDiameter(s), 0).at("§4.3, Fig. 5").baseline("Chord")
    .about("MRBD-4(4) saves diameter on Chord (%)", 20, s -> savedBySlope(full(s, orChord(s, mrbd(s, 4, 4)), Overlays.chord())), 2).at("§4.3, Fig. 5").baseline("Chord")
    .below("MRBD-3(3)'s mean hops over Chord's", 1, s -> hops(s, Overlays.chord())).at("§4.3, Fig. 6").baseline("Chord")
    .below("MRBD-3(3)'s mean hops over F-Chord(1)'s", 1, s -> hops(s, Overlays.fChord())).at("§4.3, Fig. 6").baseline("Chord")
    .below("MRBD-3(3)'s mean hops over MRBD-4(4)'s", 1, s -> hops(s, mrbd(s, 4, 4))).at("§4.3, Fig. 6").baseline("Chord")
    .below("MRBD-3(3)'s mean hops over those of Xu's scheme", 1, s -> hops(s.with("last hop", "at once"), Overlays.xuChord())).at("§4.3").baseline("Chord")
    .about("F-Chord(1): entries for each bit", fChordDegree, s -> Interval.exact(quoted(s, Overlays.fChord(), "degree")), 0.05).at("§1").quoted()
    .about("F-Chord(1): diameter for each bit", fChordDiameter, s -> Interval.exact(quoted(s, Overlays.fChord(), "diameter")), 0.05).at("§1").quoted()
    .about("Xu's scheme: entries for each bit", 0.786, s -> Interval.exact(quoted(s, Overlays.xuChord(), "degree")), 0.05).at("§4.3").quoted()
    .about("Xu's scheme: diameter for each bit", 0.786, s -> Interval.exact(quoted(s, Overlays.xuChord(), "diameter")), 0.05).at("§4.3").quoted()
    .about("Xu's scheme: mean hops for each bit", 0.614, s -> Interval.exact(quoted(s, Overlays.xuChord(), "hops")), 0.02).at("§4.3").quoted();

for (int[] form : new int[][] {{3, 4}, {4, 6}}) {
  String name = "MRBDPA-" + form[0] + "(" + form[1] + ")";
  claims = claims
      .about(name + ": degree over Chord's", 1, s -> ratio(s, sparse(tablesOnly(s), form[0], form[1]), "degree", 1), 0.1).at("§4.3, Fig. 7")
      .below(name + ": longest route seen over Chord's", 1, s -> ratio(s, sparse(s, form[0], form[1]), "diameter", 0)).at("§4.3, Fig. 8").baseline("Chord")
      .below(name + ": mean hops over Chord's", 1, s -> ratio(s, sparse(s, form[0], form[1]), "hops", 0)).at("§4.3, Fig. 9").baseline("Chord");
}
claims = claims
    .above("Failures: success that a second route adds on MRBD-2(2)", 0, s -> gain(failing(s), "routes", 1, "2 rings")).at("§4.1").baseline("Chord")
    .above("Failures: success that a second route adds on MRBD-3(3)", 0, s -> gain(failing(s), "routes", 1, "3 rings")).at("§4.2").baseline("Chord")
    .above("Mobility: success that a second route adds on MRBD-2(2)", 0, s -> gain(moving(s), "routes", 1, "2 rings")).at("§4.1").baseline("Chord")
    .above("Mobility: success that a second route adds on MRBD-3(3)", 0, s -> gain(moving(s), "routes", 1, "3 rings")).at("§4.2").baseline("Chord")
    .above("Failures: MRBD-2(2)'s success less Chord's, on two routes each", 0, s -> gain(failing(s), "scheme", "Chord", "2 rings")).ours()
    .above("Failures: MRBD-3(3)'s success less Chord's, on two routes each", 0, s -> gain(failing(s), "scheme", "Chord", "3 rings")).ours()
    .above("Mobility: MRBD-3(3)'s success less Chord's, on two routes each", 0, s -> gain(moving(s), "scheme", "Chord", "3 rings")).ours()
    .keepingAtJoint("joint", s -> everyId(s, "Chord", Overlays.chord()).append(everyId(s, "MRBD-3(3)", mrbd(s, 3, 3)))
        .append(everyId(s, "MRBD-4(4)", mrbd(s, 4, 4))).append(everyId(s, "F-Chord(1)", Overlays.fChord())).selectColumns("scheme", "bits", "diameter", "hops"));
