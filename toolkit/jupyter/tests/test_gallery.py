"""A gallery of panels: on another network, against its variants' script, and as a page."""

import csv
import os
import unittest
from pathlib import Path

import nbformat
from playwright.sync_api import expect

from frontend import PATIENCE, Frontend
from tests.browser import CHROMIUM, browser_page, jupyterlab, picture
from tests.support import CHECKOUT, PLOT, Installation

PARAMETERS = 'Topology net = Topologies.plane().nodes(4).build(); var gallery = Gallery.of("demo");'
FIGURE = """
gallery.add("%s", "A line", Interact.intSlider("slope", 0, 4, 1).toggle("twice").panel(s -> {
  int slope = net.size() * s.getInt("slope") * (s.getBoolean("twice") ? 2 : 1);
  return List.of(plot(slope),
      Claims.of("demo").above("Steep", 3, () -> Interval.exact(slope)).at("§1"));
}));
"""
SCRIPT = """
var claims = Claims.of("demo").choice("nodes", 4, 2)
    .above("Steep", 3, s -> Interval.exact(s.get("nodes"))).at("§1")
    .above("Only here", 0, s -> Interval.exact(1)).at("§2");
"""


def write_demo(lab: Installation, *cells: str) -> None:
    path = lab.write_notebook("demo", *cells)
    notebook = nbformat.read(path, as_version=4)
    notebook.cells[1].metadata["tags"] = ["parameters"]
    nbformat.write(notebook, path)


def verdicts(folder: Path) -> list[tuple[str, ...]]:
    rows = csv.DictReader((folder / "claims.csv").read_text().splitlines())
    return [(row["claim"], row["measured"], row["overall"]) for row in rows]


class FiguresTest(unittest.TestCase):
    def test_stored_verdicts_stand_only_for_the_notebooks_own_network(self) -> None:
        lab = Installation(type(self))
        write_demo(lab, PARAMETERS, PLOT + FIGURE % "fig1")
        (lab.root / "variants").mkdir()
        (lab.root / "variants/demo.jsh").write_text(SCRIPT)
        lab.run("variants").check_returncode()
        lab.run("figures").check_returncode()
        stored = [("Steep", "4", "depends"), ("Only here", "1", "holds")]
        self.assertEqual(verdicts(lab.root / "figures"), stored)
        shown = (lab.root / "notebooks/demo.ipynb").read_text()
        self.assertIn("Over all set-ups: depends (holds in 1 of 2)", shown)

        # It has the default's size, so the notebook's claim alone could not tell the two apart.
        (lab.scratch / 'my "net".csv').write_text("from,to,delay_ms\na,b,1\nb,c,2\nc,d,3\n")
        run = lab.run("figures", "--network", 'my "net".csv', "--out", "mine")
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertEqual(verdicts(lab.scratch / "mine"), [("Steep", "4", "unknown")])
        self.assertEqual(verdicts(lab.root / "figures"), stored)

        write_demo(lab, PARAMETERS.replace("(4)", "(5)"), PLOT + FIGURE % "fig1")
        check = lab.run("figures", "--check")
        self.assertEqual(check.returncode, 1)
        self.assertRegex(check.stderr, 'disagree on "Steep": the notebook has 5 .* gave 4')

    def test_a_network_that_cannot_be_used_is_refused_before_any_run(self) -> None:
        lab = Installation(type(self))
        write_demo(lab, PARAMETERS)
        lab.write_notebook("plain", "1")
        (lab.scratch / "bad.gml").write_text("graph [ node [")
        for advice, arguments in {
            "name another folder": ["bad.gml"],
            "another folder with --out": ["bad.gml", "--out", str(lab.root / "figures/sub")],
            'no data set "nothing"': ["nothing", "--out", "mine"],
            "bad.gml": ["bad.gml", "--out", "mine"],
            "none in plain": ["bad.gml", "--out", "mine", "plain"],
        }.items():
            run = lab.run("figures", "--network", *arguments)
            self.assertEqual(run.returncode, 1)
            self.assertIn(advice, run.stderr)
        self.assertFalse((lab.scratch / "mine").exists() or (lab.root / "figures").exists())


class InKernelTest(unittest.TestCase):
    lab: Installation
    page: Frontend

    @classmethod
    def setUpClass(cls) -> None:
        cls.lab = Installation(cls)
        (cls.lab.root / "src").symlink_to(CHECKOUT / "toolkit/core/src")
        (cls.lab.root / "docs").symlink_to(CHECKOUT / "docs")
        cls.page = Frontend(*cls.lab.kernelspec(), cls.lab.root / "notebooks")
        cls.addClassCleanup(cls.page.close)
        cls.page.wait_until_ready()

    def help_at(self, code: str) -> str:
        """What Shift-Tab shows with the cursor at the bar."""
        reply = self.page.client.inspect(
            code.replace("|", ""), code.index("|"), reply=True, timeout=PATIENCE
        )
        return "".join(reply["content"]["data"].values())

    def offered_at(self, code: str) -> list[str]:
        reply = self.page.client.complete(
            code.replace("|", ""), code.index("|"), reply=True, timeout=PATIENCE
        )
        return list(reply["content"]["matches"])

    def test_shift_tab_explains_a_method_after_its_bracket(self) -> None:
        for call in ("overlap(|", "overlap(|)", "overlap(|0.8)", "over|lap(0.8)"):
            self.assertIn("must retrace", self.help_at(f"Passes.backwardDdl().{call}"), call)
        self.assertIn("See Controls.choice.", self.help_at("Interact.choice(|"))

    def test_tab_completes_names_inside_quotes(self) -> None:
        self.assertIn("link_gain", self.offered_at('Figure.lines(runs).y("link_|")'))
        self.assertEqual(self.offered_at('Sweep.over("zeal", 1); x("ze|")'), ["zeal"])
        self.page.run('var t = Table.create(tech.tablesaw.api.IntColumn.create("q" + "uux", 1));')
        self.assertEqual(self.offered_at('t.column("quu|'), ["quux"])
        self.assertIn("backwardDdl()", self.offered_at("Passes.back|"))

    def test_a_marked_cell_that_ran_unsaved_outdates_the_stored_file(self) -> None:
        marked = "// Also run by ./overlaylab variants" + SCRIPT
        self.lab.write_notebook("demo", marked)
        self.lab.run("variants").check_returncode()
        self.page.run(marked.replace("4, 2", "5, 2"))
        with self.assertRaisesRegex(AssertionError, "edited and run"):
            self.page.run('Gallery.of("demo").variants()')
        self.page.run(marked)
        self.assertIn("depends", str(self.page.run('Gallery.of("demo").variants()')))


@unittest.skipUnless(CHROMIUM or os.environ.get("CI"), "Chromium is not on the PATH")
class InBrowserTest(unittest.TestCase):
    def test_a_page_shows_one_setting_after_back_and_fits_a_phone(self) -> None:
        lab = Installation(type(self))
        write_demo(lab, PARAMETERS, PLOT + FIGURE % "fig1", FIGURE % "fig2")
        lab.run("pages").check_returncode()
        page = self.enterContext(browser_page())
        page.set_viewport_size({"width": 360, "height": 700})
        page.goto((lab.root / "pages/demo.html").as_uri())
        self.assertLessEqual(page.evaluate("document.documentElement.scrollWidth"), 360)
        expect(page.locator("section")).to_have_count(2)
        second = page.locator("section").last
        slider, menu = second.get_by_role("slider"), second.get_by_role("combobox")
        pictures = {"1": picture(second)}
        menu.select_option("true")
        slider.fill("3")
        expect(menu).to_have_value("0")
        expect(second.get_by_text("not judged")).to_be_visible()
        pictures["3"] = picture(second)
        self.assertNotEqual(pictures["3"], pictures["1"])

        page.goto("about:blank")
        page.go_back()
        slope = slider.input_value()
        self.assertEqual(second.locator("output").inner_text(), slope)
        self.assertEqual(picture(second), pictures[slope])
        self.assertIn(f"slope={slope}", second.get_by_role("link").inner_text())

    def test_a_link_leads_from_a_notebook_to_the_manual(self) -> None:
        lab = Installation(type(self))
        (lab.root / "docs").mkdir()
        (lab.root / "docs/topic.md").write_text("# A page of the manual\n")
        notebook = lab.write_notebook("demo")
        notebook.write_text(notebook.read_text().replace("# The", "[the topic](../docs/topic.md)"))
        address, token = self.enterContext(jupyterlab(lab, notebooks_only=False))
        page = self.enterContext(browser_page())
        page.goto(f"{address}lab?token={token}")
        page.locator(".jp-DirListing-item", has_text="demo.ipynb").dblclick()
        page.get_by_role("link", name="the topic").click()
        expect(page.get_by_role("heading", name="A page of the manual")).to_be_visible()
