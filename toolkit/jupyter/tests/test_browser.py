"""Panels in a browser: a user's own, each paper's, and one that was saved as a page."""

import os
import unittest
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page, expect

from tests.browser import (
    CHROMIUM,
    browser_page,
    choose,
    drag,
    drag_slider,
    jupyterlab,
    notebook_of,
    open_and_run,
    picture,
    save,
)
from tests.support import CHECKOUT, PLOT, Installation, smaller

PAPERS = ("ddl", "dechord", "vns", "locality", "mrbd")

# The mean of y over the three seeds is slope * x, and no single seed gives that.
OWN_PANEL = """
var panel = Interact.figures("Line", "Words")
    .intSlider("slope", 0, 10).explain("How <steep> it is").stops(0, 10).toggle("loud")
    .panel(p -> {
      if (p.getString("figure").equals("Words")) return p.getBoolean("loud") ? "HELLO" : "hello";
      double slope = p.get("slope");
      var runs = Sweep.over("x", 1, 2).seeds(3).run(q ->
          Result.of("Line").metric("y", slope * q.get("x") + q.seed() - 2).build());
      return List.of(Figure.lines(runs).x("x").y("y"), Claims.of("own").above("Steep", 6, slope));
    });
"""

# At a slope of 0 the peers draw random numbers for ever.
LASTING_PANEL = """
Interact.intSlider("slope", 0, 10).show(p -> {
  if (p.getInt("slope") == 0) {
    class Spin implements Protocol {
      public void start(Peer me) { while (me.random().nextDouble() < 2) {} }
      public void receive(Peer me, int from, Object message) {}
    }
    Overlays.mesh().on(Topologies.plane().nodes(20).build()).protocol(Spin::new).run();
  }
  double slope = scale() * p.get("slope");
  return List.of(plot(slope), Claims.of("own").above("Steep", 6, slope), plot(slope).data());
});
"""


def copy_opening_cells(paper: str, lab: Installation) -> None:
    notebook = nbformat.read(CHECKOUT / f"notebooks/{paper}.ipynb", as_version=4)
    panels = [n for n, c in enumerate(notebook.cells) if ".panel(" in c.source]
    assert panels, f"{paper} declares no panel"
    del notebook.cells[panels[0] + 1 :]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(source=smaller(cell.source, seeds=2), outputs=[], execution_count=None)
    nbformat.write(notebook, lab.root / f"notebooks/{paper}.ipynb")


def download(button: Locator) -> tuple[str, bytes]:
    with button.page.expect_download() as started:
        button.click()
    return started.value.suggested_filename, Path(started.value.path()).read_bytes()


def figure(panel: Locator, slope: int) -> str:
    """The picture of OWN_PANEL, once the full run for this slope is there."""
    expect(panel.get_by_text(f"Measured {slope};")).to_be_visible()
    return picture(panel)


@unittest.skipUnless(CHROMIUM or os.environ.get("CI"), "Chromium is not on the PATH")
class BrowserTest(unittest.TestCase):
    """The tests share one server and one page, which are slow to start."""

    lab: Installation
    page: Page
    address: str
    token: str

    @classmethod
    def setUpClass(cls) -> None:
        assert CHROMIUM, "CI must install Chromium"
        cls.lab = Installation(cls)
        cls.lab.write_notebook("own", OWN_PANEL, '"The slope is " + panel.setting().get("slope")')
        cls.lab.write_notebook("lasting", PLOT + "int scale() { return 1; }", LASTING_PANEL, "")
        for paper in PAPERS:
            copy_opening_cells(paper, cls.lab)
        cls.address, cls.token = cls.enterClassContext(jupyterlab(cls.lab))
        cls.page = cls.enterClassContext(browser_page())
        cls.page.on("dialog", lambda leaving: leaving.accept())
        cls.page.goto(f"{cls.address}lab?token={cls.token}")

    def stop_kernels(self) -> None:
        headers = {"Authorization": f"token {self.token}"}
        sessions = f"{self.address}api/sessions"
        for session in self.page.request.get(sessions, headers=headers).json():
            self.page.request.delete(f"{sessions}/{session['id']}", headers=headers)

    def test_the_server_is_on_loopback_and_wants_its_token(self) -> None:
        self.assertTrue(self.address.startswith("http://127.0.0.1:"))
        assert self.page.context.browser is not None
        with self.page.context.browser.new_context() as stranger:
            self.assertEqual(stranger.request.get(f"{self.address}api/contents").status, 403)

    def test_a_slider_moves_the_opening_figure_of_each_paper(self) -> None:
        for paper in PAPERS:
            with self.subTest(paper):
                panel = open_and_run(self.page, paper)
                first = picture(panel)
                handle = panel.locator(".noUi-handle:visible").first
                now, low, high = (
                    float(handle.get_attribute(f"aria-value{end}") or "nan")
                    for end in ("now", "min", "max")
                )
                drag_slider(panel, 0.8 if now < (low + high) / 2 else 0.2)
                # A draft will do: the full run is the same function, and takes seconds.
                moved = panel.get_by_text("is the start:")
                expect(moved.or_(panel.get_by_role("alert")).first).to_be_visible()
                self.assertEqual(panel.get_by_role("alert").all_inner_texts(), [])
                self.assertNotEqual(picture(panel), first)
            self.stop_kernels()

    def test_a_users_panel_is_moved_taken_away_reloaded_and_reset(self) -> None:
        self.addCleanup(self.stop_kernels)
        page, panel = self.page, open_and_run(self.page, "own")
        first = figure(panel, slope=5)
        expect(panel.get_by_text("How <steep> it is", exact=True)).to_be_visible()
        expect(panel.get_by_role("checkbox")).to_be_hidden()
        drag_slider(panel, 1.0)
        steep = figure(panel, slope=10)
        self.assertNotEqual(steep, first)
        expect(panel.get_by_text("(at the start: fails)")).to_be_visible()

        for kind, content in (("pdf", b"%PDF"), ("png", b"\x89PNG"), ("csv", b"2,20,3,")):
            name, saved = download(panel.get_by_role("button", name=kind.upper()))
            self.assertEqual(name, f"Line_slope=10.{kind}")
            self.assertIn(content, saved)
        panel.get_by_role("button", name="Java").click()
        expect(panel.get_by_text('.at("slope", 10)')).to_be_visible()
        notebook_of(page, "own").locator(".jp-CodeCell .cm-content").nth(1).click()
        page.keyboard.press("ControlOrMeta+Enter")
        expect(page.get_by_text("The slope is 10.0")).to_be_visible()

        save(page, "own")
        # Opens this notebook alone: the others' tabs would start their kernels again.
        page.goto(f"{self.address}lab/tree/own.ipynb?reset")
        self.assertEqual(figure(panel, slope=10), steep)
        expect(panel.locator(".widget-readout")).to_have_text("10")
        panel.get_by_role("button", name="Reset").click()
        self.assertEqual(figure(panel, slope=5), first)
        expect(panel.locator(".widget-readout")).to_have_text("5")
        panel.get_by_role("combobox").select_option("Words")
        panel.get_by_role("checkbox").check()
        expect(panel.get_by_text("HELLO", exact=True)).to_be_visible()

    def test_a_panel_is_stopped_redefined_and_outlasts_its_kernel(self) -> None:
        self.addCleanup(self.stop_kernels)
        page, panel = self.page, open_and_run(self.page, "lasting")
        notebook = notebook_of(page, "lasting")
        expect(notebook.locator(".jp-OutputArea img:visible")).to_have_count(1)

        drag_slider(panel, 0.0)
        expect(panel.get_by_text("Drawing…")).to_be_visible()
        notebook.get_by_title("Interrupt the kernel").first.click()
        expect(panel.get_by_role("alert")).to_contain_text("Stopped")
        drag_slider(panel, 1.0)
        steep = figure(panel, slope=10)

        notebook.locator(".jp-CodeCell .cm-content").last.fill("int scale() { return 2; }")
        page.keyboard.press("ControlOrMeta+Enter")
        expect(panel.get_by_role("alert")).to_contain_text("Out of date since cell [3] ran")
        expect(panel.get_by_text("Steep")).to_have_count(0)
        expect(panel.locator("[style*=grayscale] img")).to_be_visible()
        panel.get_by_role("button", name="Redraw").click()
        expect(panel.get_by_text("is the start:")).to_be_visible()
        last = figure(panel, slope=20)
        self.assertNotEqual(last, steep)
        expect(notebook.get_by_text("Measured 20;")).to_have_count(2)

        def shows_the_last_drawing_alone(place: Locator) -> None:
            for text in ("Drawn with slope = 10.", "Measured 20;", "Claims, at slope = 10"):
                expect(place.get_by_text(text).filter(visible=True)).to_have_count(1)
            image = place.locator(".jp-OutputArea img:visible")
            expect(image).to_have_count(1)
            self.assertEqual(image.get_attribute("src"), last)
            expect(place.locator(".jupyter-widgets:visible")).to_have_count(0)
            self.assertNotRegex(place.inner_text(), "model not found|base64|</?[a-z]")

        choose(page, "Kernel", "Restart Kernel…")
        page.get_by_role("button", name="Confirm Kernel Restart").click()
        expect(panel).to_be_hidden()
        shows_the_last_drawing_alone(notebook)

        save(page, "lasting")
        self.addCleanup(page.goto, f"{self.address}lab?reset&token={self.token}")
        choose(page, "File", "Save and Export Notebook As", "HTML")
        _, export = download(page.locator(".jp-Dialog .jp-mod-accept"))
        (self.lab.scratch / "export.html").write_bytes(export)
        page.goto((self.lab.scratch / "export.html").as_uri())
        shows_the_last_drawing_alone(page.locator("body"))

        saved = self.lab.root / "notebooks/lasting.ipynb"
        untrusted = saved.read_text().replace("The lasting notebook", "Somebody else's")
        saved.with_name("untrusted.ipynb").write_text(untrusted)
        with jupyterlab(self.lab) as (address, token):
            for name, errors in (("lasting", 1), ("untrusted", 0)):
                page.goto(f"{address}lab/tree/{name}.ipynb?reset&token={token}")
                reopened = notebook_of(page, name)
                expect(reopened.get_by_text("model not found")).to_have_count(errors)
                shows_the_last_drawing_alone(reopened)

    def test_a_saved_page_works_offline(self) -> None:
        run = self.lab.run("pages", "own", "--out", "some pages")
        self.assertEqual((run.returncode, run.stdout), (0, ""), run.stderr)
        assert self.page.context.browser is not None
        page = self.enterContext(self.page.context.browser.new_context(offline=True)).new_page()
        page.goto((self.lab.scratch / "some pages/own.html").as_uri())
        expect(page.get_by_role("heading")).to_have_text("The own notebook")
        body, slider = page.locator("body"), page.get_by_role("slider")
        first = figure(body, slope=5)
        drag(slider, slider, 1.0)
        self.assertNotEqual(figure(body, slope=10), first)
        self.assertIn(b"2,20,3,", download(page.get_by_role("link"))[1])
        page.get_by_role("button", name="Reset").click()
        self.assertEqual(figure(body, slope=5), first)
        page.get_by_role("combobox").select_option("Words")
        expect(slider).to_be_hidden()
        page.get_by_role("combobox", name="loud").select_option("true")
        expect(page.get_by_text("HELLO", exact=True)).to_be_visible()
