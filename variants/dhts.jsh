// The claims of notebooks/dhts.ipynb in full, and the choices that Chord's journal paper leaves open. The first level of a
// choice is the default. ./overlaylab variants dhts measures each claim under each variant and writes dhts.json. See
// docs/claims.md.
//
// Why each choice is open. "Their simulator" is the one that the authors published (simulator, in the history of their
// repository sit/dht), which may not be the version behind the tables.
// - owner named by (default: the predecessor, as in §IV-E.3; variants: any peer whose list reaches the key, with that
//   last hop counted): Both give the predicted 3.82 hops.
// - time-outs at the owner (default: left out, as the last hop is; variants: counted): Their simulator stops counting
//   at the predecessor.
// - successor list (default: refreshed entry by entry, as in the experiment; variants: copied whole in each round):
//   §IV-E.3 copies it.
// - joins (default: announced to the predecessor; variants: found at its next round): Their simulator announces them,
//   and §IV-E.1 does not.
// - a lookup fails (default: if it ends at another peer than an owner of that time; variants: also if the owner
//   changed on its way, or a named owner was silent): Their simulator gives up when the named owner is down.
// - cache (default: none; variants: 1 or 24 more entries, for peers met in lookups): Their simulator learns such
//   peers, up to 50 entries in all.
// - round (default: 30 s, so that each entry has its turn about every 13 minutes; variants: 48 s, or every 20
//   minutes): Their simulator's rounds also go to fingers that coincide, so an entry waits about 40 rounds.

var choices = Claims.of("dhts")
    .choice("owner named by").level("predecessor", LastHop.FROM_PREDECESSOR).level("any list", LastHop.AT_ONCE)
    .choice("time-outs at the owner", "left out", "counted")
    .choice("successor list", "entry by entry", "copied")
    .choice("joins", "announced", "found")
    .choice("a lookup fails", "if it ends wrong", "if the owner changed too")
    .choice("cache", 0, 1, 24)
    .choice("round (s)", 30, 48)
    .combination("round (s)", 48, "cache", 1);

double[] failed = {0, 0.1, 0.2, 0.3, 0.4, 0.5}, rates = {0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4};
var tableII = Map.of("path", List.of(3.84, 4.03, 4.22, 4.44, 4.69, 5.09), "waits", List.of(0.0, 0.60, 1.17, 2.02, 3.23, 5.10));
var tableIII = Map.of("path", List.of(3.90, 3.83, 3.84, 3.81, 3.83, 3.91, 3.94, 4.06),
    "waits", List.of(0.05, 0.11, 0.16, 0.23, 0.30, 0.34, 0.42, 0.46), "wrong", List.of(0.0, 0.0, 2.0, 5.0, 6.0, 8.0, 16.0, 15.0));

var net = Topologies.plane().nodes(1000).side(96).build();   // a mean delay of 50 ms
Chord journal(int successors) { return Overlays.chord().successors(successors).routeBySuccessors(true).iterative(true); }

tech.tablesaw.api.DoubleColumn failures(Table runs, String success) { return runs.numberColumn(success).multiply(-10_000).add(10_000); }

/** The paper's three measures. Its path ends at the peer that names the owner. */
Table counted(Table runs, String x, int lastHop) {
  return runs.selectColumns(x, "seed").copy().addColumns(runs.numberColumn("hops").subtract(lastHop).setName("path"),
      runs.numberColumn("lookup_timeouts").add(0).setName("waits"), failures(runs, "success").setName("wrong"));
}
Table failing(Setup s, int successors, int lookups, double... shares) {
  var rule = s.get("owner named by", LastHop.class);
  var runs = s.seeds(10).and("failed", shares).run(p -> journal(successors).lastHop(rule).on(net)
      .lookups(lookups).attempts(1).failures(p.get("failed")).reseed(p.seed()));
  var rows = counted(runs, "failed", rule == LastHop.AT_ONCE ? 0 : 1);
  if (rule == LastHop.FROM_PREDECESSOR && s.is("time-outs at the owner", "left out")) {
    // On average p / (1 - p) failed peers lie between a key and its owner.
    for (var row : rows) row.setDouble("waits", row.getDouble("waits") - row.getNumber("failed") / (1 - row.getNumber("failed")));
  }
  return rows;
}
/** About 1,000 peers are there at first. Each of the others joins once, and all stay for 1,000 / R seconds on average. */
Table churning(Setup s, double rate) {
  int seconds = 3000, ever = 1000 + (int) (rate * seconds);
  Churn arrivals = (peer, horizon, random) -> {
    double joins = random.uniform(0, horizon), stays = random.exponential(1e6 / rate);
    return random.chance(1000.0 / ever) ? new double[] {stays} : new double[] {0, joins, joins + stays};
  };
  var ring = journal(20).lastHop(LastHop.FROM_PREDECESSOR).nodes(ever).on(net).liveDht(Duration.ofSeconds(seconds))
      .warmUp(Duration.ofSeconds(1280)).lookups(1600).churn(arrivals).graceful(1).journalRules(true).trace(0)
      .copySuccessors(s.is("successor list", "copied")).announceJoins(s.is("joins", "announced"))
      .cache(s.getInt("cache")).stabilizeEvery(Duration.ofSeconds(s.getInt("round (s)")));
  return s.once("R " + rate, () -> {
    var runs = Sweep.over("rate", rate).seeds(10).firstSeed(s.firstSeed()).run(p -> ring.reseed(p.seed()));
    return counted(runs, "rate", 1).addColumns(failures(runs, "strict_success").setName("strictly wrong"));
  });
}
Interval failuresAt(Setup s, double rate) {
  var runs = churning(s, rate);
  return Interval.of(runs.numberColumn(s.is("a lookup fails", "if it ends wrong") ? "wrong" : "strictly wrong").asDoubleArray());
}

var wide = Topologies.plane().nodes(400).side(200).build();
LiveDht kademlia(Kademlia family, int sessionMinutes, boolean near) {
  return family.on(wide).liveDht(Duration.ofHours(1)).warmUp(Duration.ofMinutes(30)).lookups(500).values(0).timeout(Duration.ofSeconds(1))
      .churn(Churn.exponential(Duration.ofMinutes(sessionMinutes), Duration.ofMinutes(sessionMinutes).dividedBy(4))).proximity(near);
}
Sweep buckets() { return Sweep.over("buckets", "Oldest first", "Nearest first"); }
Table nearness(Setup s) {
  return s.once("nearness", () -> buckets().and("session_min", 15, 60, 480).seeds(10)
      .run(p -> kademlia(Overlays.kademlia(), p.getInt("session_min"), p.getString("buckets").startsWith("Near")).reseed(p.seed()))
      .selectColumns("buckets", "session_min", "seed", "latency_ms", "converged_ms", "lookup_timeouts", "success", "messages"));
}

var claims = choices.keeping("table3", s -> Arrays.stream(rates).mapToObj(rate -> churning(s, rate).copy()).reduce(Table::append).orElseThrow())
    .keeping("nearness", s -> nearness(s));

for (int column : new int[] {0, 1, 3, 5}) {
  double share = failed[column], path = tableII.get("path").get(column), waits = tableII.get("waits").get(column);
  String when = "With " + Math.round(100 * share) + "% failed: ";
  claims = claims.about(when + "path length", path, s -> Stats.of(failing(s, 20, 1000, share)).mean("path"), 0.05 * path).at("Table II");
  if (share > 0) claims = claims.about(when + "time-outs", waits, s -> Stats.of(failing(s, 20, 1000, share)).mean("waits"), 0.2 * waits).at("Table II");
}
claims = claims.checkedUnder("owner named by", "any list")
    .atMost("With 50% failed: failures in 10,000", 0, s -> Interval.exact(failing(s, 20, 1000, 0.5).numberColumn("wrong").mean()), 0).at("Table II");
for (int column : new int[] {1, 7}) {
  double rate = rates[column], path = tableIII.get("path").get(column), waits = tableIII.get("waits").get(column);
  String when = "At R = " + rate + ": ";
  claims = claims.about(when + "path length", path, s -> Stats.of(churning(s, rate)).mean("path"), 0.05 * path).at("Table III")
      .about(when + "time-outs", waits, s -> Stats.of(churning(s, rate)).mean("waits"), 0.2 * waits).at("Table III")
      .atMost(when + "failures are as rare as the paper's, or rarer (in 10,000)", tableIII.get("wrong").get(column), s -> failuresAt(s, rate), 5).at("Table III");
}
// 15 failures in one run of 10,000 lookups put their rate from 8.4 to 24.7, by the Poisson law at 95%.
claims = claims.between("At R = 0.4: our simulator gives the paper's count of failures", 8.4, 24.7, s -> failuresAt(s, 0.4), 0).ours();
