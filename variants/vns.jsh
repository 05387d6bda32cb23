// The claims of notebooks/vns.ipynb in full, and the choices that its paper leaves open. The first level of a choice is
// the default. ./overlaylab variants vns measures each claim under each variant and writes vns.json. See
// docs/claims.md.
//
// Why each choice is open:
// - Network: §3.2 says only "standard topology models". All three are scaled to begin near 350 ms.
// - MIN_DIFF, rounds: §2.2 leaves MIN_DIFF to each system. With 10 ms VNS still gains after 80 rounds, so it also runs
//   for 240.
// - Floods a round: §2.2 asks only for more timings than a node has neighbours.
// - Secondaries, formulas, LTM's rules, cuts and adds: §2.2 suggests that secondaries forward floods, but they may only
//   listen. The paper prints ARTT as a sum, though it calls it a mean, and its weight u has the new smoothed value on
//   both sides. The default LTM is greedier than its authors', who also do not pair cuts with adds.
// - Position, first operations, LTM's range, end: The ranges of the figures are not in the text. LTM's plateau begins
//   where it has made 90% of its gain.
// - Messages: The paper does not say what "lower cost" is measured over. Both ways cover the first 5 rounds.
//
// §3.2 pairs each cut of LTM with an add, so separate cuts and adds are shown but ruled out.
//
// Apart from its theorem the paper states trends and no numbers. A comparison is tested by its direction. "Converges",
// "constant" and "O(1/x)" need a tolerance, and those below are ours. The measure of "constant", and the split of the
// live Fig. 1 into early and late, were shaped with results in view. Any scheme that converges is O(1/x) as an upper
// bound. The paper sets it against a constant rate, so here it means a rate that falls as 1/x, until the plateau.
// The list of variants was made after the first results were known, so a variant under which a claim holds shows that
// it can, not that the authors chose it.

import java.util.function.*;
import java.util.stream.*;

var choices = Claims.of("vns")
    .choice("network", "plane", "transit-stub", "Barabási-Albert")
    .choice("MIN_DIFF", 0.0, 10.0)
    .choice("rounds", 80, 240)
    .choice("floods a round", 32, 8)
    .choice("secondaries", "relay", "only listen")
    .choice("formulas", "mended", "ARTT as a sum", "implicit weight")
    .choice("LTM's rules").level("greedy", Ltm.Rules.GREEDY).level("original", Ltm.Rules.ORIGINAL)
    .choice("LTM's cuts and adds", "paired", "separate")
    .choice("position", 1, 10)
    .choice("first operations", 1000, 500, 100)
    .choice("LTM's range", "before its plateau", "all operations", "first 1,000 operations")
    .choice("end", "where each stops", "at equal operations")
    .choice("messages", "for each round", "for each ms gained")
    .crossing("secondaries", "position")
    .combination("secondaries", "only listen", "floods a round", 8)
    .combination("LTM's rules", "original", "LTM's cuts and adds", "separate")
    .combination("MIN_DIFF", 10.0, "rounds", 240)
    .combination("MIN_DIFF", 10.0, "rounds", 240, "network", "Barabási-Albert")
    .combination("MIN_DIFF", 10.0, "rounds", 240, "network", "transit-stub")
    .combination("MIN_DIFF", 10.0, "rounds", 240, "network", "transit-stub", "LTM's rules", "original");

Topology network(Setup s, int hosts) {
  return switch (s.getString("network")) {
    case "plane" -> Topologies.plane().nodes(hosts).side(200).build();
    case "transit-stub" -> Topologies.transitStub().nodes(hosts).build();
    default -> Topologies.barabasiAlbert().nodes(hosts).side(60).build();
  };
}
MeshOverlay mesh(int peers) { return Overlays.mesh().degree(5).nodes(peers); }

Vns vns(Setup s) {
  return Passes.vns().minDiff(s.get("MIN_DIFF")).queries(s.getInt("floods a round")).relay(s.is("secondaries", "relay"))
      .summed(s.is("formulas", "ARTT as a sum")).implicitWeight(s.is("formulas", "implicit weight"));
}
Ltm ltm(Setup s) { return Passes.ltm().rules(s.get("LTM's rules", Ltm.Rules.class)).rounds(5); }
Pass tested(Setup s, Vns vns) { return s.isBaseline() ? ltm(s) : vns; }

Lookups trial(Setup s, Pass pass, int peers) { return mesh(peers).on(network(s, peers)).optimize(pass).lookups(1); }
Table rows(Setup s, String table, Pass pass, int peers) {
  var trial = trial(s, pass, peers);
  return s.seeds(10).rows(table, p -> trial.reseed(p.seed()));
}
Table history(Setup s, Pass pass, int peers) { return rows(s, "history", pass, peers); }

// One number from each seed's rows, and the interval of the ratio of two such.
double[] each(Table rows, ToDoubleFunction<Table> measure) { return rows.splitOn("seed").asTableList().stream().mapToDouble(measure).toArray(); }
Interval ratio(double[] over, double[] under) { return Interval.of(IntStream.range(0, over.length).mapToDouble(i -> over[i] / under[i]).toArray()); }
double last(Table run, String column) { return run.numberColumn(column).getDouble(run.rowCount() - 1); }

// Where a run's curve of y against x first reaches this x, between its rows.
double where(Table run, String x, double value, String y) {
  double[] xs = run.numberColumn(x).asDoubleArray(), ys = run.numberColumn(y).asDoubleArray();
  int i = IntStream.range(1, xs.length).filter(row -> xs[row] != xs[0] && (xs[row] - value) * (xs[0] - value) <= 0).findFirst()
      .orElseThrow(() -> new IllegalArgumentException("The run never reaches " + x + " " + value));
  return ys[i] + (ys[i - 1] - ys[i]) * (xs[i] - value) / (xs[i] - xs[i - 1]);
}
double gain(Table run, String x, double from, double to) { return where(run, x, from, "latency_ms") - where(run, x, to, "latency_ms"); }
Table roundEnds(Table rows) { return rows.where(rows.booleanColumn("ends_round").isTrue()); }

Interval againstTheorem(Table switches, int first, int last) {
  return Interval.of(each(switches, run -> IntStream.rangeClosed(first, last)
      .mapToDouble(i -> run.doubleColumn("switch_share").getDouble(i - 1) * (i + 1)).average().orElseThrow()));
}
Interval earlyGain(Table over, Table under, int operations) {
  return ratio(each(over, run -> gain(run, "operations", 0, operations)), each(under, run -> gain(run, "operations", 0, operations)));
}
Interval lateGain(Table rows) {
  return Interval.of(each(roundEnds(rows), run -> gain(run, "round", last(run, "round") - 10, last(run, "round")) / gain(run, "round", 0, 10)));
}
Interval endRatio(Table over, Table under) { return ratio(each(over, run -> last(run, "latency_ms")), each(under, run -> last(run, "latency_ms"))); }

Table totals(Setup s, Pass pass) {
  var trial = trial(s, pass, 1000);
  return s.seeds(10).run(p -> trial.reseed(p.seed()));
}
double added(Table run) { return last(run, "control_messages") - (run.containsColumn("query_messages") ? last(run, "query_messages") : 0); }

Table scopes(Setup s, Pass pass) {
  var limited = mesh(300).ttl(7).on(network(s, 300));
  return s.seeds(10).and("scheme").level("Neither", limited).level("Pass", limited.optimize(pass))
      .run(p -> p.get("scheme", Overlay.class).lookups(200).reseed(p.seed()));
}
Stats onChord(Setup s, Vns pass) {
  var chord = Overlays.chord().nodes(300).on(network(s, 300));
  return Stats.of(s.seeds(10).and("rounds", 0, 5)
      .run(p -> chord.optimize(pass.queries(64).rounds(s.isBaseline() ? 0 : p.getInt("rounds"))).lookups(10_000).reseed(p.seed())));
}

Table vnsRun(Setup s, int peers) { return history(s, s.isBaseline() ? ltm(s).rounds(20) : vns(s).rounds(s.getInt("rounds")), peers); }
Table vnsStart(Setup s, int peers) { return history(s, tested(s, vns(s).rounds(80)), peers); }

double plateau(Table run) {
  return where(run, "latency_ms", last(run, "latency_ms") + 0.1 * gain(run, "operations", 0, last(run, "operations")), "operations");
}
/** The a of a rate x^-a: 1 if each fourfold of the operations gains the same, and 0 if each operation does. */
double exponent(Table run) {
  double x = plateau(run);
  return 1 - Math.log(gain(run, "operations", x / 4, x) / gain(run, "operations", x / 16, x / 4)) / Math.log(4);
}
double secondHalf(Setup s, Table run) {
  double range = switch (s.getString("LTM's range")) {
    case "before its plateau" -> plateau(run);
    case "all operations" -> last(run, "operations");
    default -> 1000;
  };
  return gain(run, "operations", range / 2, range) / gain(run, "operations", 0, range / 2);
}
Interval endsBetter(Setup s) {
  // With separate cuts and adds, the degree takes longer to settle.
  var baseline = s.is("LTM's cuts and adds", "paired") ? ltm(s) : ltm(s).keepDegree(false).rounds(15);
  Table vns = history(s, tested(s, vns(s).rounds(s.getInt("rounds"))), 1000), ltm = history(s, baseline, 1000);
  if (s.is("end", "where each stops")) return endRatio(vns, ltm);
  double shared = DoubleStream.concat(DoubleStream.of(each(vns, run -> last(run, "operations"))), DoubleStream.of(each(ltm, run -> last(run, "operations")))).min().orElseThrow();
  return ratio(each(vns, run -> where(run, "operations", shared, "latency_ms")), each(ltm, run -> where(run, "operations", shared, "latency_ms")));
}
double[] cost(Setup s, Pass pass) {
  double[] messages = each(totals(s, pass), run -> added(run));
  if (s.is("messages", "for each round")) return messages;
  double[] gains = each(rows(s, "rounds", pass, 1000), run -> gain(run, "round", 0, 5));
  return IntStream.range(0, gains.length).mapToDouble(i -> messages[i] / gains[i]).toArray();
}
Interval collecting(Setup s) {
  Table vns = totals(s, vns(s).rounds(5));
  return ratio(s.isBaseline() ? each(totals(s, ltm(s)), run -> added(run)) : each(vns, run -> last(run, "duplicate_messages")), each(vns, run -> last(run, "query_messages")));
}
Table race(Setup s) {
  var runs = s.seeds(10).and("scheme").level("VNS", vns(s).rounds(s.getInt("rounds"))).level("LTM", ltm(s))
      .rows("history", p -> trial(s, p.get("scheme", Pass.class), 1000).reseed(p.seed()));
  return Stats.of(runs).aligned("operations").table().selectColumns("scheme", "seed", "operations", "latency_ms");
}
Vns onRing(Setup s) { return Passes.vns().minDiff(s.get("MIN_DIFF")); }

var claims = choices
    .about("Theorem 1, in a still network (the chance of a better position over 1/(i+1), mean of i = 1 to 10)", 1,
        s -> againstTheorem(rows(s, "switches", Passes.vns().still(true).queries(150).minDiff(0).rounds(10), 150), 1, 10), 0.1).at("§3.1, Theorem 1")
    .about("A live network follows the theorem (the chance of a better position over 1/(i+1), at one i)", 1,
        s -> againstTheorem(rows(s, "switches", vns(s.with("MIN_DIFF", 0.0).with("floods a round", 32)).rounds(10), 150), s.getInt("position"), s.getInt("position")), 0.1).at("§3.1, Fig. 1")
        .checkedUnder("secondaries", "only listen")
    .atMost("VNS converges (the gain of its last 10 rounds over that of its first 10)", 0, s -> lateGain(vnsRun(s, 1000)), 0.1).at("§3.2, Fig. 2").baseline("LTM")
    .below("A switch matters less in a larger network (the gain of the first 50, 1,000 peers over 125)", 1,
        s -> earlyGain(vnsStart(s, 1000), vnsStart(s, 125), 50)).at("§3.2, Fig. 2").baseline("LTM")
    .above("VNS improves faster than LTM (the gain of its first operations over LTM's)", 1,
        s -> earlyGain(vnsStart(s, 1000), history(s, ltm(s), 1000), s.getInt("first operations"))).at("§3.2, Fig. 3").baseline("LTM")
    .about("VNS's rate falls as 1/x (the exponent, until its plateau)", 1,
        s -> Interval.of(each(vnsRun(s, 1000), run -> exponent(run))), 0.25).at("§3.2, Fig. 3").baseline("LTM")
    .about("LTM's rate is constant (the gain of the second half of its operations over the first)", 1,
        s -> Interval.of(each(history(s, s.isBaseline() ? vns(s).rounds(80) : ltm(s), 1000), run -> secondHalf(s, run))), 0.25).at("§3.2, Fig. 3").baseline("VNS")
    .below("VNS ends better than LTM (its latency over LTM's)", 1, s -> endsBetter(s)).at("§3.2, Fig. 3").baseline("LTM")
        .ruledOut("§3.2 pairs each cut with an add", "LTM's cuts and adds", "separate")
    .below("VNS costs fewer messages than LTM (those that it adds over LTM's)", 1,
        s -> ratio(cost(s, tested(s, vns(s).rounds(5))), cost(s, s.is("LTM's cuts and adds", "paired") ? ltm(s) : ltm(s).keepDegree(false)))).at("Abstract, §1, §4").baseline("LTM")
        .ruledOut("§3.2 pairs each cut with an add", "LTM's cuts and adds", "separate")
    .atMost("Collecting timings adds no traffic (its messages over the queries' own copies)", 0,
        s -> collecting(s), 0.05).at("Abstract, §1").baseline("LTM")
    .about("Switches keep the search scope (at TTL 7, over the plain mesh's)", 1,
        s -> Stats.of(scopes(s, tested(s, vns(s)))).ratioTo("scheme", "Neither").where("scheme", "Pass").mean("scope"), 0.05).at("§3.2").baseline("LTM")
    .above("VNS suits a structured overlay too (the share of Chord's latency saved in 5 rounds)", 0,
        s -> onChord(s, onRing(s)).reductionFrom("rounds", 0).where("rounds", 5).mean("latency_ms")).at("§1, §2.1").baseline("Chord")
    .atMost("A switch loses no query (on Chord)", 0, s -> onChord(s, onRing(s)).where("rounds", 5).mean("lost_queries"), 0).at("§2.3").baseline("Chord")
    .keepingAtJoint("joint", s -> race(s));
