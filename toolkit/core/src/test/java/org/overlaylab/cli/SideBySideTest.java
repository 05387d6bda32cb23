package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which code is known to be safe on several threads, and what a sweep does with the rest. */
class SideBySideTest {
  private static final Script SCRIPT = new Script("threads.jsh");

  @BeforeAll
  static void declare() {
    SCRIPT.run(
        """
        class Box { static int total; int value; void bump() { value++; } }
        class Own { final int[] mine = new int[3]; final List<Integer> seen = new ArrayList<>(); int steps; }
        class Borrower { final int[] borrowed; Borrower(int[] a) { borrowed = a; } }
        class Bag extends ArrayList<Integer> {}
        enum Side { NEAR, FAR; int uses; }
        class Shared {
          int[] array = new int[300];
          double[][] matrix = new double[2][2];
          List<Integer> list = new ArrayList<>(List.of(2, 1));
          Map<String, List<Integer>> map = new java.util.concurrent.ConcurrentHashMap<>(Map.of("k", new ArrayList<>()));
          Box box = new Box();
          Random random = new Random(1);
          Rng rng = Rng.of(1, "");
          BitSet bits = new BitSet();
          java.util.concurrent.atomic.AtomicInteger count = new java.util.concurrent.atomic.AtomicInteger();
          StringBuilder text = new StringBuilder();
          Table table = Table.create(tech.tablesaw.api.DoubleColumn.create("x", 1.0));
          org.jgrapht.Graph<Integer, org.jgrapht.graph.DefaultWeightedEdge> graph = Overlays.mesh().on(Topologies.plane().nodes(9).build()).graph();
          java.util.function.IntSupplier bound = count::get;
        }
        var s = new Shared();
        int variable;
        var bag = new Bag();
        var recent = new LinkedHashMap<Integer, Integer>(9, 1, true);
        var reference = new java.util.concurrent.atomic.AtomicReference<String>();
        java.util.function.IntConsumer adder = s.list::add;
        String doubt(java.util.concurrent.Callable<?> code) {
          return org.overlaylab.sim.internal.code.Reach.of(code).doubtOfThreads().orElse("none");
        }""");
  }

  @AfterAll
  static void close() {
    SCRIPT.close();
  }

  private static String doubt(String statements) {
    return SCRIPT.run("doubt(() -> { " + statements + "; return 0; })").orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "variable = 1",
        "Box.total++",
        "s.array[0] = 1",
        "int[] a = variable > 0 ? new int[1] : s.array; a[0] = 1",
        "new Borrower(s.array).borrowed[0] = 1",
        "Arrays.fill(s.array, 1)",
        "System.arraycopy(new int[1], 0, s.array, 0, 1)",
        "s.matrix[0][1] += 2",
        "Arrays.asList(s.matrix).set(0, null)",
        "Collections.sort(s.list)",
        "s.list.subList(0, 1).clear()",
        "var i = s.list.iterator(); i.next(); i.remove()",
        "s.map.get(\"k\").add(1)",
        "s.map.keySet().remove(\"k\")",
        "s.map.values().forEach(List::clear)",
        "s.map.computeIfAbsent(\"l\", k -> List.of())",
        "List.of(1).stream().collect(java.util.stream.Collectors.toCollection(() -> s.list))",
        "adder.accept(1)",
        "s.box.bump()",
        "Side.valueOf(\"FAR\").uses++",
        "s.random.nextInt()",
        "Collections.shuffle(new ArrayList<Integer>(), s.random)",
        "s.rng.nextDouble()",
        "s.bits.set(1)",
        "s.count.getAndIncrement()",
        "s.text.append(1)",
        "s.table.doubleColumn(0).set(0, 2.0)",
        "s.graph.removeVertex(0)",
        "bag.add(1)",
        "reference.get()",
        "recent.get(1)",
        "System.setProperty(\"a\", \"b\")",
        "java.nio.file.Files.writeString(Path.of(\"f\"), \"\")",
        "Box.class.getDeclaredField(\"total\").set(null, 1)",
      })
  void whatMayChangeSharedValuesIsInDoubt(String statements) {
    assertThat(doubt(statements)).isNotEqualTo("\"none\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int x = s.array[0] + s.box.value + variable + s.bound.getAsInt() + Side.FAR.uses",
        "for (var e : s.map.entrySet()) for (int x : e.getValue()) System.out.println(x + e.getKey())",
        "double x = Arrays.stream(s.matrix[0]).sum() + s.table.doubleColumn(\"x\").get(0)",
        "new org.jgrapht.alg.shortestpath.DijkstraShortestPath<>(s.graph).getPathWeight(0, s.graph.degreeOf(1))",
        "int[] a = s.array.clone(); Arrays.sort(a); a[0] = s.list.indexOf(1)",
        "var copy = new ArrayList<>(s.list); copy.addAll(s.list); Collections.shuffle(copy, new Random(1))",
        "var own = new Own(); own.mine[s.array[0]]++; own.seen.add(1); own.steps++",
        "int[] a = {0}; switch (Side.FAR) { case FAR -> a[0]++; default -> String.format(\"%d\", s.array[0]); }",
      })
  void readingSharedValuesAndChangingOnesOwnIsKnownToBeSafe(String statements) {
    assertThat(doubt(statements)).isEqualTo("\"none\"");
  }

  @Test
  void aSweepInDoubtGivesWhatAPlainLoopGives() {
    String source =
        """
        var chord = Overlays.chord().on(Topologies.plane().nodes(50).build());
        Pass reader = run -> run.report("v", () -> s.array[299] + s.random.nextDouble());
        Experiment at(int k, int seed) { Arrays.fill(s.array, k); return chord.optimize(reader).lookups(200).reseed(seed); }
        var loop = new ArrayList<Double>();
        s.random.setSeed(1);
        for (int k = 1; k <= 3; k++) for (int seed = 1; seed <= 8; seed++) loop.add(at(k, seed).run().metric("v"));
        s.random.setSeed(1);
        loop.equals(Sweep.over("k", 1, 2, 3).seeds(8).threads(4).run(p -> at(p.getInt("k"), p.seed())).doubleColumn("v").asList())""";
    assertThat(SCRIPT.run(source)).contains("true");
  }

  @Test
  void runsThatAreKnownToBeSafeMeet() {
    String source =
        """
        var both = new java.util.concurrent.CountDownLatch(2);
        Pass waiter = run -> {
          both.countDown();
          try { int met = both.await(60, java.util.concurrent.TimeUnit.SECONDS) ? 1 : 0; run.report("met", () -> met + s.array[0] * 0); }
          catch (InterruptedException e) {}
        };
        var pair = Overlays.chord().on(Topologies.plane().nodes(2).build());
        Sweep.overSeeds(2).threads(2).run(p -> pair.optimize(waiter).lookups(1)).doubleColumn("met").sum()""";
    assertThat(SCRIPT.run(source)).contains("2.0");
  }
}
