"""Display, widgets and interrupts, over the Jupyter protocol, in each kind of kernel."""

import base64
import re
import subprocess
import sys
import unittest
from pathlib import Path

from frontend import PATIENCE, Frontend
from tests.support import CHECKOUT, PLOT, QUICK_START, Installation


def documented_line(lib: Path) -> str:
    """The line that the manual gives for loading the toolkit into a user's own kernel."""
    page = (CHECKOUT / "docs/install.md").read_text()
    (line,) = re.findall(r"^lineMagic.*$", page, flags=re.MULTILINE)
    return str(line).replace("/path/to/lib", str(lib))


class KernelCase(unittest.TestCase):
    """A class's tests share one kernel."""

    page: Frontend

    @classmethod
    def start(cls, command: list[str], variables: dict[str, str], folder: Path) -> None:
        cls.page = Frontend(command, variables | {"JAVA_TOOL_OPTIONS": QUICK_START}, folder)
        cls.addClassCleanup(cls.page.close)
        cls.page.wait_until_ready()


class Contract:
    """Holds the tests for every kernel, where discovery does not find them."""

    class Tests(KernelCase):
        def test_values_display_with_no_set_up(self) -> None:
            (picture,) = self.page.run(PLOT + "plot(2)")
            self.assertTrue(base64.b64decode(picture["image/png"]).startswith(b"\x89PNG"))
            (table,) = self.page.run(
                'Table.create(tech.tablesaw.api.IntColumn.create("<b>", 7, 8))'
            )
            self.assertIn("<b>&lt;b&gt;</b>", table["text/html"])
            (net,) = self.page.run("Topologies.transitStub().nodes(200).build()")
            self.assertIn("200 nodes", net["text/html"])

        def test_every_kind_of_control_reruns_the_function(self) -> None:
            real, whole, choice, toggle, status, output = self.page.panel(
                'Interact.slider("x", 0, 1).intSlider("n", 0, 9).choice("c", "a", "b").toggle("t")'
                '.show(p -> p.get("x") + " " + p.getInt("n")'
                ' + p.getString("c") + p.getBoolean("t"))'
            )
            self.assertIn("0.5 4afalse", self.page.widgets[output]["value"])
            request = self.page.change(real, value=0.1 + 0.2)
            echo = self.page.until(lambda m: "echo_update" in str(m["content"]))[-1]
            self.assertEqual(echo["parent_header"]["msg_id"], request)
            self.page.change(whole, value=7)
            self.page.change(choice, index=1)
            self.page.change(toggle, value=True)
            self.page.until_shown(output, "0.3 7btrue")
            self.page.until_shown(status, "Drawn in")

        def test_a_change_cancels_the_last_and_an_error_shows_in_the_panel(self) -> None:
            slider, status, output = self.page.panel("""
                Interact.intSlider("n", 0, 9, 0).show(p -> {
                  try (var progress = new org.overlaylab.sim.internal.Progress("Endless", 1)) {
                    while (p.getInt("n") == 1) { Cancellation.check(); progress.advance(0); }
                  }
                  if (p.getInt("n") == 2) { throw new StackOverflowError("<too deep>"); }
                  return "n is " + p.getInt("n");
                })""")
            self.page.change(slider, value=1)
            self.page.until_shown(status, "Endless")
            self.page.change(slider, value=2)
            self.page.until_shown(status, "StackOverflowError: &lt;too deep&gt;")
            self.assertNotIn("n is", self.page.widgets[output]["value"])
            self.page.change(slider, value=3)
            self.page.until_shown(output, "n is 3")

        def test_the_java_of_a_moved_panel_draws_that_setting(self) -> None:
            (box,) = self.page.panels(
                "Object[] kinds = {new Object(), DayOfWeek.FRIDAY};\n"
                'List.of(Interact.slider("x", 0, 1).choice("a \\"b", kinds) // )\n'
                '  .panel(p -> p.get("x") + " on " + p.getString("a \\"b"))).size()'
            )
            slider, menu, _, _, output, java, _ = self.page.children(box)
            self.page.change(self.page.children(slider)[0], value=0.25)
            self.page.change(self.page.children(menu)[0], index=1)
            self.page.until_shown(java, "FRIDAY")
            self.assertIn("0.25 on FRIDAY", self.page.widgets[output]["value"])
            *_, again = self.page.panel(self.page.text(java))
            self.assertIn("0.25 on FRIDAY", self.page.widgets[again]["value"])

        def test_a_reloaded_page_gets_the_present_state(self) -> None:
            slider, _, output = self.page.panel(
                'Interact.with(Topologies.transitStub(), "stubDensity").show(net -> net)'
            )
            self.page.change(slider, value=0.25)
            self.page.until_shown(output, "Topologies.transitStub().stubDensity(0.25)")
            target = {"comm_id": "reload", "target_name": "jupyter.widget.control", "data": {}}
            self.page.send("comm_open", target)
            self.page.send("comm_msg", {"comm_id": "reload", "data": {"method": "request_states"}})
            reply = self.page.until(lambda m: m["content"].get("comm_id") == "reload")[-1]
            states = reply["content"]["data"]["states"]
            self.assertEqual(states[slider]["state"]["value"], 0.25)
            self.assertIn("stubDensity(0.25)", states[output]["state"]["value"])

        def test_what_a_function_prints_and_displays_belongs_to_its_setting(self) -> None:
            slider, _, output = self.page.panel(
                PLOT
                + """Interact.intSlider("n", 0, 9, 1).show(p -> {
                  Sweep.overSeeds(1).run(q -> {
                    System.out.println("<said " + p.getInt("n"));
                    return Result.of("x").metric("y", 1).build();
                  });
                  display(plot(p.get("n")));
                  return "done";
                })"""
            )
            self.assertIn("&lt;said 1", self.page.widgets[output]["value"])
            self.page.change(slider, value=2)
            self.page.until_shown(output, "&lt;said 2")
            self.assertNotIn("said 1", self.page.widgets[output]["value"])
            self.assertEqual(self.page.widgets[output]["value"].count("<img"), 1)
            self.assertIn("image/png", self.page.run("display(plot(1))")[0])

        def test_a_panel_follows_a_redefinition_or_withdraws(self) -> None:
            self.page.run("int base = 100; int scale() { return 1; } Panel<?> followed;")
            self.page.run(
                'Object[] opaque = {Result.of("r").metric("m", 1).build(), new Random(),'
                " Comparator.comparing(String::length), new java.util.concurrent.Semaphore(1)};"
            )
            slider, status, output = self.page.panel(
                'followed = Interact.intSlider("n", 0, 9, 1)'
                '.panel(p -> opaque[0] == null ? ""'
                ' : "gives " + (base + scale() * p.getInt("n")));'
            )
            self.page.run("int unrelated = 1;")
            self.assertIn("gives 101", self.page.widgets[output]["value"])
            for n, change, expected in (
                (2, "int scale() { return 10; }", 120),
                (3, "base = 200;", 230),
                (4, "int base = 300;", 340),
            ):
                self.page.run(change)
                self.assertIn("Out of date", self.page.widgets[status]["value"], change)
                self.assertNotIn("gives", self.page.widgets[output]["value"])
                self.page.change(slider, value=n)
                self.page.until_shown(output, f"gives {expected}")
            shown = self.page.run("base = 400; followed.result()")
            self.assertIn("gives 440", [bundle["text/plain"] for bundle in shown])
            self.page.run("double scale() { return 0.5; }")
            self.assertRegex(self.page.widgets[status]["value"], "earlier declaration of .*scale")
            self.page.change(slider, value=5)
            self.page.until_shown(status, "IllegalStateException")
            self.assertNotIn("gives", self.page.widgets[output]["value"])

        def test_own_code_resumes_until_it_changes(self) -> None:
            cell = """
                double worth() { return %d; }
                class Mine implements Pass {
                  public void apply(Run run) { System.out.print("applied;"); }
                }
                Pass reporter = run -> run.report("worth", () -> worth());
                var ring = Overlays.chord().on(Topologies.plane().nodes(9).build());
                var runs = Sweep.overSeeds(%d).store("own").run(p ->
                    ring.optimize(new Mine()).optimize(reporter).lookups(1).reseed(p.seed()));
                "sum " + runs.doubleColumn("worth").sum()"""
            for worth, seeds, new, total in ((1, 2, 2, 2), (1, 3, 1, 3), (5, 3, 3, 15)):
                said = str(self.page.until_idle(self.page.client.execute(cell % (worth, seeds))))
                self.assertEqual(said.count("applied;") - 1, new)  # The kernel echoes the cell.
                self.assertIn(f"sum {total}.0", said)
            self.page.run("double worth() { return 7; }")
            request = self.page.client.execute("ring.optimize(reporter).lookups(1).run()")
            self.assertIn("earlier declaration of worth", str(self.page.until_idle(request)))

        def test_an_interrupt_stops_a_sweep_and_its_workers(self) -> None:
            request = self.page.client.execute("""
                var spinning = new java.util.concurrent.CountDownLatch(2);
                var stopped = new java.util.concurrent.CountDownLatch(2);
                Sweep.overSeeds(100).threads(2).run(p -> {
                  if (p.seed() <= 2) {
                    long end = System.nanoTime() + 600_000_000; // Long enough for a progress bar.
                    while (System.nanoTime() < end) { Cancellation.check(); }
                    return Result.of(Topologies.transitStub()).metric("x", 1).build();
                  }
                  try {
                    spinning.countDown();
                    if (spinning.getCount() == 0) { System.out.println("Both spin"); }
                    while (true) { Cancellation.check(); }
                  } finally {
                    stopped.countDown();
                  }
                })""")
            shown = self.page.until(lambda m: "Both spin" in m["content"].get("text", ""))
            self.assertIn("<progress", str(shown))
            self.page.send("interrupt_request", {})
            self.assertIn("error", [m["msg_type"] for m in self.page.until_idle(request)])
            ended = self.page.run("stopped.await(60, java.util.concurrent.TimeUnit.SECONDS)")
            self.assertEqual(ended[-1]["text/plain"], "true")


class LaunchersKernelTest(Contract.Tests):
    @classmethod
    def setUpClass(cls) -> None:
        lab = Installation(cls)
        (lab.root / "src").symlink_to(CHECKOUT / "toolkit/core/src")
        cls.start(*lab.kernelspec(), lab.scratch)

    def test_an_error_names_the_users_line_first(self) -> None:
        self.page.run("// A comment\n\nint share(int n) {\n  return 6 / n;\n}")
        self.page.run("import java.util.zip.*;")
        lines = self.page.error("int one = 1;\nvar both = List.of(share(one),\n  share(0));")
        self.assertRegex(lines[0], r"^In cell \[\d+\], line 4: return 6 / n;$")
        self.assertEqual(lines[1], "ArithmeticException: / by zero")
        self.assertRegex(lines[2], r"called from cell \[\d+\], line 3: share\(0\)\);$")
        lines = self.page.error(
            "\nvar failing = Sweep.overSeeds(2)\n  .run(p -> {\n"
            "    var net = Topologies.plane().nodes(-1).build();\n"
            "    return Overlays.chord().on(net).lookups(1);\n  });"
        )
        self.assertIn("line 4: var net = Topologies.plane().nodes(-1)", lines[0])
        self.page.run("int most = 5;")
        slider, status, _ = self.page.panel(
            'Interact.intSlider("n", 0, 9, 0).show(p -> {\n'
            '  System.out.println("so far");\n'
            '  return (new int[most])[p.getInt("n")];\n})'
        )
        self.page.run("int most = 3;")
        self.page.change(slider, value=4)
        self.page.until_shown(status, "out of bounds for length 3")
        self.assertRegex(self.page.widgets[status]["value"], r">In cell \[\d+\], line 3: return")
        self.assertIn("Printed: so far", self.page.widgets[status]["value"])

    def test_shift_tab_shows_a_methods_documentation(self) -> None:
        reply = self.page.client.inspect('Gallery.of("a")', 9, reply=True, timeout=PATIENCE)
        self.assertIn("The gallery in", reply["content"]["data"]["text/plain"])

    def test_a_variable_outlasts_what_it_was_computed_from(self) -> None:
        self.page.run("int half = 2; var whole = 2 * half;")
        self.page.run("int half = 3;")
        self.assertEqual(self.page.run("whole")[-1]["text/plain"], "4")
        self.page.until_idle(self.page.client.execute("int half = 1 / 0;"))
        self.assertEqual(self.page.run("whole")[-1]["text/plain"], "4")


class IJavaBaseTest(Contract.Tests):
    """IJava is in no package registry, so this is its base library under a thin JShell kernel."""

    @classmethod
    def setUpClass(cls) -> None:
        lab = Installation(cls)
        listing, core = lab.scratch / "classpath.txt", CHECKOUT / "toolkit/core"
        goal = ["dependency:build-classpath", f"-Dmdep.outputFile={listing}"]
        subprocess.run(["mvn", "-B", "-q", *goal], cwd=core, env=lab.environment, check=True)
        path = f"{core}/target/test-classes:{core}/target/classes:{listing.read_text()}"
        main = "io.github.spencerpark.ijava.IJava"
        cls.start(["java", "-cp", path, main, "{connection_file}"], {}, lab.scratch)
        cls.page.run("org.overlaylab.notebook.Notebook.install();")
        cls.page.run(
            f"void display(Object value) {{ var kernel = {main}.getKernelInstance();"
            " kernel.display(kernel.getRenderer().render(value)); }"
        )


class UsersOwnJJavaTest(KernelCase):
    def test_the_documented_line_loads_the_toolkit(self) -> None:
        lab = Installation(type(self))
        jjava = f"{sys.prefix}/share/jupyter/kernels/java/jjava.jar"
        opens = "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED"
        self.start(["java", opens, "-jar", jjava, "{connection_file}"], {}, lab.scratch)
        self.page.run(documented_line(lab.root / "lib"))
        self.assertIn("image/png", self.page.run(PLOT + "plot(2)")[0])
        slider, _, output = self.page.panel('Interact.intSlider("n", 0, 9).show(p -> p)')
        self.page.change(slider, value=8)
        self.page.until_shown(output, "n=8")
