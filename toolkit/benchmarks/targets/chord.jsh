// Lookups with delays and every metric, beside a loop that only counts hops. Both rings are built beforehand.
for (int peers : new int[] {10_000, 100_000, 1_000_000}) {
  var bare = new BareChord(peers);
  var chord = Overlays.chord().on(plane(peers));
  chord.lookups(1).run();
  int lookups = 100_000;
  var sides = targets.time(
      TargetTable.repeated(10, seed -> lookups * chord.lookups(lookups).seed(seed).run().metric("success")),
      TargetTable.repeated(10, seed -> Math.min(lookups, bare.lookups(lookups, seed))));   // Each has a hop at least.
  targets.rates(String.format(Locale.ROOT, "Chord's lookups on %,d peers, over a bare loop's", peers), sides.get(0), sides.get(1),
      Target.atLeast(peers < 1_000_000 ? 0.5 : 1));
}
