package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.overlaylab.notebook.internal.Imports;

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
  void anExceptionInASweepAlsoNamesTheDeclarationThatThrew() {
    String source =
        "\nResult broken(long n) { throw new Error(); }\nSweep.overSeeds(1).run(p -> broken(1))";
    assertThatThrownBy(() -> SCRIPT.run(source))
        .hasMessageStartingWith("s.jsh:3: ")
        .hasMessageEndingWith("s.jsh:2: thrown in this declaration");
  }

  @Test
  void aPanelsJavaIsItsOwnChain() {
    String shown =
        SCRIPT
            .run("var panel = Interact.toggle(\"t\").panel(p -> p.toString()); panel.java()")
            .orElseThrow();
    assertThat(shown.translateEscapes())
        .contains("Interact.toggle(\"t\")\n    .at(\"t\", false)\n    .show(p -> p.toString());");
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
