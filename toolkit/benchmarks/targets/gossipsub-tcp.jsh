// Ten blocks of 128 kB among peers with 20 connections each, and 50 Mbit/s up.
java.util.function.DoubleSupplier gossipsub(int peers, Transport transport) {
  var blocks = mesh(peers, 20).broadcast(Broadcasts.gossipsub()).messages(10).bytes(128_000)
      .bandwidth(Bandwidth.mbps(50, 100)).transport(transport);
  return () -> {
    Result result = blocks.run();
    require(result.metric("coverage") == 1, "all blocks arrive");
    return result.metric("messages");
  };
}
var sides = targets.time(floods(10_000), gossipsub(10_000, Transports.ideal()), gossipsub(10_000, Transports.tcp()), gossipsub(1_000, Transports.tcp()));
targets.rates("Gossipsub's messages on 10,000 peers with the ideal transport, over the flood's", sides.get(1), sides.get(0), Target.atLeast(0.4));
targets.rates("The same with TCP, over the flood's", sides.get(2), sides.get(0), Target.atLeast(0.4));
targets.times("Its time with TCP, over that with the ideal transport", sides.get(2), sides.get(1), Target.atMost(3));
targets.times("Its time with TCP, over that on 1,000 peers", sides.get(2), sides.get(3), Target.atMost(15));
