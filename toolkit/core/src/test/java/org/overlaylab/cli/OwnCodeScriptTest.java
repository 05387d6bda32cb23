package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.internal.JavaSource;

/** The user's code as JShell compiles it, where variables are static fields of numbered classes. */
class OwnCodeScriptTest {
  private static final Script SCRIPT = new Script("own.jsh");
  private static final Script OTHER = new Script("other.jsh");
  private static final String RING =
      "var ring = Overlays.chord().on(Topologies.plane().nodes(9).build());";

  @TempDir Path store;

  @BeforeAll
  static void declare() {
    SCRIPT.run(RING);
    OTHER.run("int shiftsTheNumbering;" + RING);
  }

  @AfterAll
  static void close() {
    SCRIPT.close();
    OTHER.close();
  }

  private String stored(String pass) {
    return "Sweep.overSeeds(1).store(%s).run(p -> ring.optimize(%s).lookups(1)).doubleColumn(\"v\").get(0)"
        .formatted(JavaSource.of(store), pass);
  }

  /** A run that is made again is written again. */
  private Set<Object> files() throws IOException {
    Set<Object> keys = new HashSet<>();
    try (Stream<Path> all = Files.list(store)) {
      for (Path file : all.toList()) {
        keys.add(file + " " + Files.getLastModifiedTime(file));
      }
    }
    return keys;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "enum E { A(%d); final int v; E(int v) { this.v = v; } } int v() { return E.valueOf(\"A\").v; }",
        "enum E { A { int v() { return %d; } }; abstract int v(); } int v() { return E.values()[0].v(); }",
        "enum E { A(%d); int v; E(int v) { this.v = v; } } int v() { return EnumSet.allOf(E.class).iterator().next().v; }",
        "interface C { int[] V = {%d}; } int v() { return C.V[0]; }",
        "class B { int v() { return %d; } } class D extends B {} int v() { return new D().v(); }",
        "record R(int x) { public String toString() { return \"%d\"; } } int v() { return Integer.parseInt(\"\" + new R(0)); }",
        "var held = Map.of(\"k\", List.of(new int[] {%d}, new int[0]), \"l\", List.<int[]>of()); int v() { return held.get(\"k\").get(0)[0]; }",
        "var tally = new java.util.concurrent.atomic.AtomicInteger(%d); int v() { return tally.addAndGet(0); }",
        "java.util.function.IntSupplier inner = () -> %d; int v() { return inner.getAsInt(); }",
      })
  void aStoreResumesInAnotherShellUntilTheCodeOrAValueChanges(String source) throws IOException {
    String sweep = "Pass mine = run -> run.report(\"v\", () -> v());" + stored("mine");
    assertThat(SCRIPT.run(source.formatted(1) + sweep)).contains("1.0");
    Set<Object> first = files();
    assertThat(OTHER.run(source.formatted(1) + sweep)).contains("1.0");
    assertThat(files()).isEqualTo(first);
    assertThat(SCRIPT.run(source.formatted(2) + sweep)).contains("2.0");
  }

  @Test
  void twoLambdasOfTheSameTextAreToldApartByWhatTheyMake() {
    SCRIPT.run(
        """
        Pass one = run -> run.report("v", () -> 1);
        Pass two = run -> run.report("v", () -> 2);""");
    assertThat(SCRIPT.run(stored("List.of(one, two)"))).contains("1.0");
    assertThat(SCRIPT.run(stored("List.of(two, one)"))).contains("2.0");
  }

  @Test
  void codeThatUsesAnEarlierDeclarationIsRefusedUnlessThatIsTheSame() {
    String run = "ring.optimize(reporter).lookups(1).run().metric(\"v\")";
    String declarations = "int level = %d; int bonus() { return %d; }";
    String reporter = "Pass reporter = run -> run.report(\"v\", () -> level + bonus());";
    SCRIPT.run(declarations.formatted(1, 0) + reporter);
    assertThat(SCRIPT.run(declarations.formatted(1, 0) + run)).contains("1.0");
    SCRIPT.run(declarations.formatted(5, 1));
    for (String use : new String[] {run, stored("reporter")}) {
      assertThatThrownBy(() -> SCRIPT.run(use))
          .hasMessageContaining("earlier declaration of bonus(…) and level. Run again");
    }
    assertThat(SCRIPT.run(reporter + run)).contains("6.0");
  }

  @Test
  void aSweepFollowsTheNewestDeclarationsOrRefuses() {
    String sweep = "Sweep.overSeeds(1).run(f).doubleColumn(\"v\").get(0)";
    SCRIPT.run(
        """
        int a = 1; int b() { return 10; } class C { int c = 100; } class K { static final int K = 1000; }
        java.util.function.Function<Point, Experiment> f = p -> ring.optimize(run -> run.report("v",
            new java.util.function.DoubleSupplier() { public double getAsDouble() { return a + b() + new C().c + K.K; } })).lookups(1);""");
    assertThat(SCRIPT.run(sweep)).contains("1111.0");
    assertThat(SCRIPT.run("int a = 2; int b() { return 20; } class C { int c = 200; }" + sweep))
        .contains("1222.0");
    assertThatThrownBy(() -> SCRIPT.run("double b() { return 30; }" + sweep))
        .hasMessageContaining("b(…)");
    assertThat(SCRIPT.run("int b() { return 40; }" + sweep)).contains("1242.0");
    assertThatThrownBy(() -> SCRIPT.run("class K { static final int K = 2000; }" + sweep))
        .hasMessageContaining(" K ");
  }

  @Test
  void aVariableKeepsItsValueWhenWhatItCameFromIsDeclaredAgain() {
    SCRIPT.run(
        "int size = 2; int twice(int n) { return 2 * n; } var total = twice(size); var list = List.of(total);");
    SCRIPT.run("int size = 3; int twice(int n) { return n + n; } int size = 4;");
    assertThat(SCRIPT.run("total + \" \" + list")).contains("\"4 [4]\"");
    assertThat(SCRIPT.run("var total = twice(0); int size = 5; total")).contains("0");
  }

  @Test
  void peersDoNotFindTheirStateInANotebooksVariableAgain() {
    SCRIPT.run(
        """
        var seen = new BitSet();
        int[] received = {0};
        class Flood implements Protocol {
          public void start(Peer me) { if (me.index() == 0) receive(me, 0, "b"); }
          public void receive(Peer me, int from, Object message) {
            received[0]++;
            if (seen.get(me.index())) return;
            seen.set(me.index());
            for (int other : me.neighbors()) me.send(other, message);
          }
        }
        int sent = (int) ring.protocol(Flood::new).run().metric("messages");""");
    assertThatThrownBy(() -> SCRIPT.run("ring.protocol(Flood::new).run()"))
        .hasMessageContaining("left in the variable seen");
    String again = "seen.clear(); ring.protocol(Flood::new).run(); received[0] - 2 * sent";
    assertThat(SCRIPT.run(again)).contains("2");
  }

  @Test
  void onceTellsCallsApartByWhatTheyCapture() {
    String source =
        """
        int calls;
        double work(Setup s, int n) { return s.once("w", () -> { calls++; return n * s.get("k"); }); }
        var setup = Claims.of("x").choice("k", 10, 1).defaults();
        setup.get("k");
        List.of(work(setup, 1), work(setup, 2), work(setup, 2), work(setup.with("k", 1), 2), calls)""";
    assertThat(SCRIPT.run(source)).contains("[10.0, 20.0, 20.0, 2.0, 3]");
    SCRIPT.run(
        "List<Integer> listed() { return setup.once(\"l\", () -> new ArrayList<>(List.of(1))); }");
    assertThat(SCRIPT.run("listed().clear(); listed()")).contains("[1]");
  }
}
