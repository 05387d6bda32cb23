package org.overlaylab.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.overlaylab.engine.Transport;
import org.overlaylab.engine.Transports;

/** What TCP costs beside the ideal transport, under gossipsub with ten blocks of 128 kB. */
final class TcpBenchmark {
  private TcpBenchmark() {}

  static void print() {
    for (int warmUp = 0; warmUp < 2; warmUp++) {
      seconds(1000, Transports.ideal());
      seconds(1000, Transports.tcp());
    }
    System.out.println(
        "| Peers | Ideal, CPU s | TCP | Ratio | TCP's growth |\n|--:|--:|--:|--:|--:|");
    double before = Double.NaN;
    for (int peers : new int[] {1000, 10_000}) {
      double ideal = seconds(peers, Transports.ideal());
      double tcp = seconds(peers, Transports.tcp());
      String growth = Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f×", tcp / before);
      System.out.printf(
          Locale.ROOT,
          "| %,d | %.2f | %.2f | %.1f× | %s |%n",
          peers,
          ideal,
          tcp,
          tcp / ideal,
          growth);
      before = tcp;
    }
  }

  private static double seconds(int peers, Transport transport) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    GossipsubBenchmark.blocks(peers, 10).transport(transport).run();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }
}
