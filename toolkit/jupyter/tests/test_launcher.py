"""The launcher's commands, run as a user runs them."""

import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from tests.support import CHECKOUT, PLOT, Installation, without_jvm_notice

RESTLESS_CELL = """
try (var progress = new org.overlaylab.sim.internal.Progress("Waiting", 8)) {
  for (int step = 0; step < 8; step++) { Thread.sleep(100); progress.advance(1); }
}
System.out.println(Path.of("").toAbsolutePath().getFileName() + " " + new Object());
System.out.println(Path.of("data.txt").toAbsolutePath());
display(plot(1))
"""

ENDLESS_CELL = """
java.nio.file.Files.writeString(Path.of("pid"), "" + ProcessHandle.current().pid());
Thread.sleep(600_000);
"""


def contents(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


class FiguresTest(unittest.TestCase):
    def test_a_run_is_repeatable_and_a_check_sees_changed_data_and_pictures(self) -> None:
        lab = Installation(type(self))
        notebook = lab.write_notebook(
            "demo",
            PLOT + 'var gallery = Gallery.of("demo"); gallery.add("fig1", "A line", plot(3))',
            'gallery.add(Claims.of("demo").atLeast("It is steep", 5, 3.0, 0))',
            RESTLESS_CELL,
            'Interact.slider("slope", 0, 10).show(p -> plot(p.get("slope")));',
        )
        unrun = notebook.read_bytes()
        figures, out = lab.root / "figures", lab.scratch / "some where"

        aside = lab.run("figures", "--out", "some where", "--format", "pdf")
        self.assertEqual((aside.returncode, aside.stdout), (0, ""), aside.stderr)
        self.assertRegex(aside.stderr, r"demo +\d+\.\d s")
        self.assertEqual(notebook.read_bytes(), unrun)
        self.assertFalse(figures.exists())
        self.assertTrue((out / "demo/fig1.pdf").read_bytes().startswith(b"%PDF"))

        lab.run("figures").check_returncode()
        self.assertEqual(notebook.read_bytes(), (out / "notebooks/demo.ipynb").read_bytes())
        differing = contents(figures / "demo").items() - contents(out / "demo").items()
        self.assertEqual({name for name, _ in differing}, {".written.json", ".written.lock"})
        stored = notebook.read_text()
        self.assertEqual(stored.count('"image/png"'), 3)
        self.assertIn("notebooks java.lang.Object\\n", stored)
        for restless in ("<progress", "widget-view", str(lab.scratch)):
            self.assertNotIn(restless, stored)

        claims = figures / "claims.csv"
        claims.write_text(claims.read_text().replace("fails", "holds"))
        notebook.write_text(stored.replace("plot(3))", "plot(3).twoColumns())", 1))
        before = contents(figures)
        check = lab.run("figures", "--check")
        self.assertEqual(check.returncode, 1)
        self.assertRegex(
            check.stderr,
            r"commit\.\n  claims.csv:2 has .*holds.* gives .*fails,,,0,1,.\n"
            r"  demo/fig1.png is not the picture that the run draws\n$",
        )
        self.assertEqual(contents(figures), before)

    def test_a_failing_cell_is_named_and_nothing_of_its_notebook_is_kept(self) -> None:
        lab = Installation(type(self))
        notebook = lab.write_notebook(
            "broken",
            'Gallery.of("broken").add(Claims.of("broken"))',
            "Topologies.transitStub().nodes(-1)",
        )
        unrun = notebook.read_bytes()
        run = lab.run("figures")
        self.assertEqual(run.returncode, 1)
        self.assertIn("broken.ipynb, cell 3", run.stderr)
        self.assertIn("nodes must be", run.stderr)
        self.assertEqual(notebook.read_bytes(), unrun)
        self.assertFalse((lab.root / "figures/broken").exists())

    def test_ctrl_c_ends_the_kernel_and_starts_no_other_notebook(self) -> None:
        lab = Installation(type(self))
        lab.write_notebook("first", ENDLESS_CELL)
        lab.write_notebook("second", "1")
        marker = lab.root / "notebooks/pid"
        with subprocess.Popen(
            [lab.launcher, "figures"],
            env=lab.environment,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            # A shell's background job ignores SIGINT, and the launcher would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as launcher:
            while launcher.poll() is None and not (marker.exists() and marker.read_text()):
                time.sleep(0.2)
            os.killpg(launcher.pid, signal.SIGINT)
            _, said = launcher.communicate(timeout=120)
        self.assertEqual(launcher.returncode, 130)
        self.assertLessEqual(len(without_jvm_notice(said).splitlines()), 1, said)
        with self.assertRaises(ProcessLookupError):
            os.kill(int(marker.read_text()), 0)


class LauncherTest(unittest.TestCase):
    lab: Installation

    @classmethod
    def setUpClass(cls) -> None:
        cls.lab = Installation(cls)
        cls.lab.write_notebook("demo", "1")

    def assert_one_line(self, advice: str, *arguments: str, **variables: str) -> None:
        run = self.lab.run(*arguments, **variables)
        self.assertEqual((run.returncode, run.stdout), (1, ""))
        self.assertEqual(len(run.stderr.splitlines()), 1, run.stderr)
        self.assertIn(advice, run.stderr)

    def path_with_only(self, *programs: str) -> str:
        folder = self.lab.scratch / "-".join(programs)
        folder.mkdir(exist_ok=True)
        for program in ("bash", "dirname", *programs):
            (folder / program).symlink_to(os.path.realpath(shutil.which(program) or program))
        return str(folder)

    def test_bad_settings_and_missing_programs_get_one_line(self) -> None:
        self.assert_one_line("JDK 17", "shell", JAVA_HOME=str(self.lab.scratch))
        self.assert_one_line("such as 8g", "shell", OVERLAYLAB_HEAP="lots")
        self.assert_one_line("There are: demo", "figures", "nothing")
        self.assert_one_line("no script", "run", "nothing.jsh")
        self.assert_one_line("needs the sources", "bench", "--quick")
        fresh = str(self.lab.scratch / "venv")
        path = self.path_with_only("java")
        self.assert_one_line("Install Python", "figures", PATH=path, OVERLAYLAB_VENV=fresh)
        self.assert_one_line("is 'false'", "lab", OVERLAYLAB_PYTHON="false", OVERLAYLAB_VENV=fresh)

    def test_files_that_are_not_ours_are_left_alone(self) -> None:
        folder = self.lab.scratch / "data/kernels/overlaylab"
        folder.mkdir(parents=True)
        (folder / "logo.svg").write_text("mine")
        (folder / "kernel.json").write_text("{}")
        self.assert_one_line("not as OverlayLab wrote it", "install-kernel")
        (folder / "kernel.json").unlink()
        for _ in range(2):
            self.lab.run("install-kernel").check_returncode()
        self.assertIn("JJava", (folder / "kernel.json").read_text())
        self.assertEqual((folder / "logo.svg").read_text(), "mine")

        (folder / "bin").mkdir()
        self.assert_one_line("holds other files", "figures", OVERLAYLAB_VENV=str(folder))

    def test_a_clone_without_maven_gets_one_line(self) -> None:
        pom = self.lab.root / "toolkit/core/pom.xml"
        pom.parent.mkdir()
        shutil.copy(CHECKOUT / "toolkit/core/pom.xml", pom)
        self.addCleanup(shutil.rmtree, pom.parent)
        self.assert_one_line("Install Maven", "shell", PATH=self.path_with_only("java", "find"))

    def test_the_shell_has_chains_pictures_the_heap_and_uncut_values(self) -> None:
        lines = (
            "Topologies.transitStub() // A chain over three lines.",
            "    .nodes(200)",
            "    .build().size()",
            PLOT + "display(plot(1))",
            "Math.round(Runtime.getRuntime().maxMemory() / 1e9)",
            'List.of("x".repeat(2000))',
            "/exit",
        )
        viewer = self.lab.scratch / "desktop/xdg-open"
        viewer.parent.mkdir()
        viewer.write_text('#!/bin/sh\nmv "$1" "$0.png"\n')
        viewer.chmod(0o755)
        desktop = {"DISPLAY": "none", "PATH": f"{viewer.parent}:{os.environ['PATH']}"}
        run = self.lab.run("shell", stdin="\n".join(lines) + "\n", OVERLAYLAB_HEAP="3g", **desktop)
        self.assertEqual(run.returncode, 0, run.stderr)
        for shown in ("==> 200\n", "==> 3\n", "x" * 2000, "The picture is in "):
            self.assertIn(shown, run.stdout)
        if sys.platform == "linux":
            self.assertTrue(viewer.with_suffix(".png").read_bytes().startswith(b"\x89PNG"))
