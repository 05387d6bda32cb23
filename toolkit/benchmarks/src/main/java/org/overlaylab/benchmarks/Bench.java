package org.overlaylab.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Prints each figure beside its baseline from the same run, as Markdown tables. */
public final class Bench {
  private static final List<String> PARTS =
      List.of(
          "chord",
          "flood",
          "gossipsub",
          "tcp",
          "dht",
          "queue",
          "paths",
          "delays",
          "memory",
          "scaling");

  private Bench() {}

  /** Runs the named parts, or all of them. */
  public static void main(String[] arguments)
      throws RunnerException, IOException, InterruptedException {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts)) {
      System.err.println("Unknown part in " + parts + ". Choose from " + PARTS + ".");
      System.exit(2);
    }
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    for (String part : parts) {
      System.out.println();
      switch (part) {
        case "chord" -> chord();
        case "flood" -> FloodBenchmark.print();
        case "gossipsub" -> GossipsubBenchmark.print();
        case "tcp" -> TcpBenchmark.print();
        case "dht" -> LiveDhtBenchmark.print();
        case "queue" -> queue();
        case "paths" -> paths();
        case "delays" -> delays();
        case "memory" -> Footprint.fork();
        default -> Scaling.print();
      }
    }
  }

  private static void chord() throws RunnerException {
    Rates rates = new Rates(ChordBenchmark.class);
    Rates.printHead();
    for (int peers : new int[] {10_000, 100_000, 1_000_000}) {
      String work = String.format(Locale.ROOT, "Chord lookups, %,d peers, ", peers);
      double bare = rates.of("bare", peers);
      double plane = rates.of("plane", peers);
      Rates.print(work + "plane", plane, "Bare loop", bare);
      Rates.print(work + "transit-stub", rates.of("transitStub", peers), "Bare loop", bare);
      Rates.print(
          work + "plane, two threads", rates.of("planeTwoThreads", peers), "One thread", plane);
      Rates.print(
          work + "bare loop, two threads", rates.of("bareTwoThreads", peers), "One thread", bare);
    }
  }

  private static void queue() throws RunnerException {
    Rates rates = new Rates(QueueBenchmark.class);
    Rates.printHead();
    for (int pending : new int[] {10_000, 1_000_000}) {
      Rates.print(
          String.format(Locale.ROOT, "Timers, %,d pending", pending),
          QueueBenchmark.RINGS * rates.of("timers", pending),
          "By hand on `PriorityQueue`",
          QueueBenchmark.RINGS * rates.of("priorityQueue", pending));
    }
  }

  private static void paths() throws RunnerException {
    Rates rates = new Rates(PathBenchmark.class);
    Rates.printHead();
    Rates.print(
        "Delays from a new source to all of " + PathBenchmark.FILE.orElse("10,000 routers"),
        rates.of("toolkit", 0),
        "JGraphT's Dijkstra",
        rates.of("jgrapht", 0));
  }

  private static void delays() throws RunnerException {
    Rates rates = new Rates(DelayBenchmark.class);
    Rates.printHead();
    Rates.print(
        "Transit-stub delays, 1,000,000 nodes",
        rates.of("delay", 1_000_000),
        "10,000 nodes",
        rates.of("delay", 10_000));
  }
}
