{
  var row = new MemoryRow();
  mesh(10_000, 20).broadcast(Broadcasts.gossipsub()).messages(10).bytes(128_000).bandwidth(Bandwidth.mbps(50, 100)).run();
  row.print("Gossipsub among 10,000 peers, with ten blocks of 128 kB over TCP");
}
