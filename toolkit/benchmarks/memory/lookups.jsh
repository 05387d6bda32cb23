{
  var row = new MemoryRow();
  Topology net = Topologies.transitStub().nodes(1_000_000).build();
  row.print("Transit-stub network of 1,000,000 nodes", MemoryRow.liveBytes(), 1_000_000);

  row = new MemoryRow();
  long[] built = new long[1];
  Result result = Overlays.chord().nodes(10_000_000).on(net).optimize(run -> built[0] = MemoryRow.liveBytes()).lookups(1_000_000).run();
  require(result.metric("success") == 1, "all lookups arrive");
  row.print("Chord of 10,000,000 peers on it, and 1,000,000 lookups", built[0], 10_000_000);
}
