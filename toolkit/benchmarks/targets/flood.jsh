// A whole run of a user's flood, with its peers made and its counts, beside a flood by hand that counts nothing.
for (int peers : new int[] {1_000, 10_000, 100_000}) {
  var byHand = new BareFlood(mesh(peers, 8));
  double delivered = mesh(peers, 8).protocol(UserFlood::new).run().metric("delivered");
  require(byHand.flood(0) == delivered, "both floods send the same messages");
  var sides = targets.time(floods(peers), TargetTable.repeated(1_000_000 / peers, time -> byHand.flood(0)));
  targets.rates(String.format(Locale.ROOT, "A user's flood on %,d peers, over the same on `PriorityQueue`", peers),
      sides.get(0), sides.get(1), Target.atLeast(4));
}
