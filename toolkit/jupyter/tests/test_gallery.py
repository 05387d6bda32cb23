"""A gallery of panels: on another network, against its variants' script, and as a page."""

import csv
import os
import unittest
from pathlib import Path

import nbformat
from playwright.sync_api import expect

from tests.browser import CHROMIUM, browser_page, jupyterlab, picture
from tests.support import PLOT, Installation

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
