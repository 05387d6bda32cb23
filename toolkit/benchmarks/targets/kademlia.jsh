// An hour with a lookup for each peer, sessions of an hour and absences of 10 minutes.
java.util.function.DoubleSupplier hour(int peers) {
  var live = Overlays.kademlia().on(plane(peers)).liveDht(Duration.ofHours(1)).lookups(peers)
      .churn(Churn.exponential(Duration.ofHours(1), Duration.ofMinutes(10)));
  return () -> live.run().metric("messages");
}
var sides = targets.time(floods(10_000), hour(10_000), hour(1_000));
targets.rates("Live Kademlia's messages on 10,000 peers, over the flood's", sides.get(1), sides.get(0), Target.atLeast(0.3));
targets.times("Its time, over that on 1,000 peers", sides.get(1), sides.get(2), Target.atMost(17));
