{
  var row = new MemoryRow();
  Result result = mesh(1_000_000, 8).protocol(UserFlood::new).bandwidth(Bandwidth.mbps(20, 100)).transport(Transports.ideal())
      .sample("live", all -> (double) MemoryRow.liveBytes()).sampleEvery(Duration.ofMinutes(1)).run();
  row.print("A flood among 1,000,000 peers with bandwidth and the ideal transport, all built anew", result.metric("live"), 1_000_000);
}
