{
  var row = new MemoryRow();
  Result result = mesh(1_000_000, 8).protocol(UserFlood::new).bandwidth(Bandwidth.mbps(20, 100))
      .sample("live", all -> (double) MemoryRow.liveBytes()).sampleEvery(Duration.ofMinutes(1)).run();
  row.print("A flood among 1,000,000 peers with bandwidth, all built anew", result.metric("live"), 1_000_000);
}
