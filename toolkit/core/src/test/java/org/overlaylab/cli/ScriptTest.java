package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.notebook.internal.Imports;
import org.overlaylab.sim.internal.JavaSource;

class ScriptTest {
  private static final Script SCRIPT = new Script("s.jsh");

  @AfterAll
  static void close() {
    SCRIPT.close();
  }

  private static void assertFails(String source, String start) {
    assertThatThrownBy(() -> SCRIPT.run(source))
        .isInstanceOf(Failure.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void aProtocolResumesInAnotherShellUntilItsCodeChanges(@TempDir Path store) {
    String source =
        """
        var starts = new java.util.concurrent.atomic.AtomicInteger();
        double value() { return %d; }
        class Mine implements Protocol {
          public void start(Peer me) { starts.incrementAndGet(); me.record("v", value()); }
          public void receive(Peer me, int from, Object message) {}
        }
        var one = Overlays.mesh().nodes(1).on(Topologies.plane().nodes(2).build());
        var runs = Sweep.overSeeds(%d).store(%s).run(p -> one.protocol(Mine::new).seed(p.seed()));
        starts + " new, sum " + runs.doubleColumn("v").sum()""";
    String folder = JavaSource.of(store);
    try (Script other = new Script("other.jsh")) {
      assertThat(SCRIPT.run(source.formatted(1, 2, folder))).contains("\"2 new, sum 2.0\"");
      assertThat(other.run(source.formatted(1, 3, folder))).contains("\"1 new, sum 3.0\"");
      assertThat(other.run(source.formatted(5, 3, folder))).contains("\"3 new, sum 15.0\"");
    }
  }

  @Test
  void aRunSaysIfItsCodeUsesWhatHasBeenDeclaredAgain(@TempDir Path store) {
    String notes = "ring.optimize(reporter).lookups(1).run().notes().toString()";
    String sweep =
        "Sweep.overSeeds(1).store(%s).run(p -> ring.optimize(reporter).lookups(1));"
            .formatted(JavaSource.of(store));
    String reporter = "Pass reporter = run -> run.report(\"v\", () -> level + bonus());";
    SCRIPT.run("var ring = Overlays.chord().on(Topologies.plane().nodes(9).build());");
    SCRIPT.run("int level = 1; int bonus() { return 0; }" + reporter + sweep);
    assertThat(SCRIPT.run("int level = 1; level = 2; level = 1;" + notes)).contains("\"[]\"");
    assertThat(SCRIPT.run("int level = 5; int bonus() { return 1; }" + notes).orElseThrow())
        .contains("earlier declaration of bonus(…) and level.");
    assertThat(SCRIPT.run(sweep + "Sweep.stored(%s).rowCount()".formatted(JavaSource.of(store))))
        .contains("2");
    assertThat(SCRIPT.run(reporter + notes)).contains("\"[]\"");
  }

  @Test
  void aClassThatDeclaresItsInputsIsStillCheckedForOutdatedCode() {
    SCRIPT.run(
        """
        int worth() { return 1; }
        class Maker implements java.util.function.Supplier<Protocol>, Description {
          public Protocol get() { return (me, from, message) -> me.record("v", worth()); }
          public List<Input> inputs() { return List.of(); }
        }
        Experiment made;
        made = Overlays.mesh().on(Topologies.plane().nodes(9).build()).protocol(new Maker());""");
    assertThat(SCRIPT.run("made.inputs().toString()").orElseThrow()).doesNotContain("CODE");
    assertThat(SCRIPT.run("int worth() { return 2; } made.run().notes().toString()").orElseThrow())
        .contains("earlier declaration of Maker and worth");
  }

  @Test
  void aPassThatDeclaresItsInputsIsStillCheckedForOutdatedCode() {
    SCRIPT.run(
        """
        int price() { return 1; }
        class Priced implements Pass {
          public void apply(Run run) { run.report("v", () -> price()); }
          public List<Input> inputs() { return List.of(); }
        }
        Experiment passed;
        passed = Overlays.mesh().on(Topologies.plane().nodes(9).build()).optimize(new Priced()).lookups(1);""");
    assertThat(
            SCRIPT.run("int price() { return 2; } passed.run().notes().toString()").orElseThrow())
        .contains("earlier declaration of Priced and price");
  }

  @Test
  void aSweepThatSetsAVariableGivesEachRunItsOwnValue() {
    String source =
        """
        int shared;
        var threads = java.util.concurrent.ConcurrentHashMap.<Thread>newKeySet();
        Pass reader = run -> { threads.add(Thread.currentThread()); run.report("seen", () -> shared); };
        var chord = Overlays.chord().on(Topologies.plane().nodes(50).build());
        var t = Sweep.over("k", 1, 2).seeds(20).run(p -> { shared = p.getInt("k"); return chord.optimize(reader).lookups(200).reseed(p.seed()); });
        threads.size() + " " + t.numberColumn("seen").subtract(t.numberColumn("k")).abs().sum()""";
    assertThat(SCRIPT.run(source)).contains("\"1 0.0\"");
  }

  @Test
  void aSweepThatChangesWhatItsRunsShareWarnsOfIt() {
    SCRIPT.run(
        """
        var ring = Overlays.chord().on(Topologies.plane().nodes(9).build());
        var map = new HashMap<String, Integer>();
        int[] box = {3};
        class Holder { int k; }
        var holder = new Holder();
        var cache = new java.util.concurrent.ConcurrentHashMap<Integer, Integer>();""");
    String sweep =
        "org.overlaylab.sim.internal.Provenance.of(Sweep.over(\"k\", 1, 2, 3).threads(%d).run(p -> { int k = p.getInt(\"k\"); %s; return ring.lookups(k); })).notes().toString()";
    for (String write : List.of("map.put(\"k\", k)", "box[0] = k", "holder.k = k")) {
      assertThat(SCRIPT.run(sweep.formatted(2, write)).orElseThrow()).contains("may be wrong");
      assertThat(SCRIPT.run(sweep.formatted(1, write)).orElseThrow())
          .doesNotContain("may be wrong");
    }
    for (String harmless :
        List.of("k += box[0] + holder.k + map.size()", "cache.put(k, k)", "new int[] {0}[0] = k")) {
      assertThat(SCRIPT.run(sweep.formatted(2, harmless)).orElseThrow())
          .doesNotContain("may be wrong");
    }
  }

  @Test
  void aChainContinuesWithALeadingDot() {
    assertThat(SCRIPT.run("var net = Topologies.transitStub()\n.nodes(200)\n.build();\nnet.size()"))
        .contains("200");
  }

  @Test
  void theScriptGoesOnAfterASwitchThatThrows() {
    String source =
        """
        int pick(int x) { return switch (x) { case 1 -> 7; default -> throw new Error("no"); }; }
        String arrow = "-> throw";
        pick(1) + arrow.indexOf('w')""";
    assertThat(SCRIPT.run(source)).contains("14");
    assertFails("pick(2)", "s.jsh:1: java.lang.Error: no");
  }

  @Test
  @EnabledOnJre(JRE.JAVA_17)
  void whatJShellCannotCutIsNotDroppedInSilence() {
    assertFails(
        "int n = switch (1) { case 1 -> 1; default -> /* why */ throw new Error(); };\nn",
        "s.jsh:1: JShell");
  }

  @Test
  void onlyAFinalExpressionIsAValue() {
    assertThat(SCRIPT.run("1 + 1;\nint two = 2; // done")).isEmpty();
  }

  @Test
  void aCompileErrorNamesItsOwnLine() {
    assertFails("int a = 1;\n\nint b = a\n  + nothing;", "s.jsh:4: cannot find symbol");
    assertFails("int c = 1;\r\nint d = (c\r\n", "s.jsh:2: ");
    assertFails("int e = 1;\nvoid open() {\n", "s.jsh:2: ");
    assertFails("int f = 1;\n\"unclosed;\nint g = 2;", "s.jsh:2: ");
  }

  @Test
  void anExceptionNamesItsStatementAndStopsTheScript() {
    assertFails(
        "int reached = 1;\n// A comment.\n/* Another\n one. */\nint z = 1 / 0;\nreached = 2;",
        "s.jsh:5: java.lang.ArithmeticException: / by zero");
    assertThat(SCRIPT.run("reached")).contains("1");
  }

  @Test
  void aMethodMayUseALaterOneButNotAMissingOne() {
    assertThat(SCRIPT.run("int early() { return late(); }\nint late() { return 7; }\nearly()"))
        .contains("7");
    assertFails("\nint lonely() { return absent(); }", "s.jsh:2: lonely uses what is not declared");
    assertThat(SCRIPT.run("int absent() { return 1; }\nlonely()")).contains("1");
  }

  /** Two imported packages with a type of the same name would make that name an error. */
  @Test
  void everyPublicTypeIsKnownByItsSimpleName() throws ClassNotFoundException {
    List<String> literals = new ArrayList<>();
    for (String name : Imports.classes()) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      if (Modifier.isPublic(type.getModifiers()) && type.getEnclosingClass() == null) {
        literals.add(type.getSimpleName() + ".class");
      }
    }
    assertThat(literals).contains("Interact.class").doesNotContain("Main.class", "Progress.class");
    StringBuilder source = new StringBuilder();
    // What JJava and IJava import of their own accord.
    for (String name : "io math net util.concurrent util.prefs util.regex".split(" ")) {
      source.append("import java.").append(name).append(".*;\n");
    }
    source.append("List.of(").append(String.join(", ", literals)).append(").size()");
    assertThat(SCRIPT.run(source.toString())).contains(Integer.toString(literals.size()));
  }

  @Test
  void laterImportsAndMethodsLeaveVariablesAsTheyAre() {
    String source =
        """
        var kept = List.of(7);
        import java.util.concurrent.*;
        int of(int x) { return x; }
        kept.get(0)""";
    assertThat(SCRIPT.run(source)).contains("7");
  }
}
