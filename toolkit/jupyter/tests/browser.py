"""Starts real JupyterLab and headless Chromium, and works a panel with the mouse."""

import json
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from playwright.sync_api import Locator, Page, expect, sync_playwright

from tests.support import Installation

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 120


def server_info(lab: Installation, port: int) -> dict[str, str]:
    """Empty until the server has written all of its file, which it does after its log's banner."""
    for file in (lab.scratch / "runtime").glob("jpserver-*.json"):
        with suppress(json.JSONDecodeError):
            info = dict(json.loads(file.read_text()))
            if info["port"] == port:
                return info
    return {}


@contextmanager
def jupyterlab(lab: Installation, notebooks_only: bool = True) -> Iterator[tuple[str, str]]:
    """Runs ./overlaylab lab, by default on the notebooks' folder. Gives its address and token."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    log = lab.scratch / "lab.log"
    with log.open("w") as output:
        command = [str(lab.launcher), "lab", "--no-browser", f"--port={port}"]
        # Otherwise each stopped kernel gets seconds to end, and spends them on a panel's full run.
        command.append("--KernelManager.shutdown_wait_time=0.2")
        command += [str(lab.root / "notebooks")] if notebooks_only else []
        server = subprocess.Popen(command, env=lab.environment, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE
        while not (info := server_info(lab, port)):
            if server.poll() is not None or time.monotonic() > deadline:
                raise AssertionError("JupyterLab did not start:\n" + log.read_text())
            time.sleep(0.1)
        yield info["url"], info["token"]
    finally:
        server.terminate()
        server.wait()


@contextmanager
def browser_page() -> Iterator[Page]:
    flags = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        page = browser.new_page(viewport={"width": 1200, "height": 1000})
        page.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        yield page
        browser.close()


def notebook_of(page: Page, name: str) -> Locator:
    """Found by name, because Playwright takes the notebooks of hidden tabs for visible too."""
    return page.get_by_role("tabpanel", name=f"{name}.ipynb").and_(page.locator(".jp-Document"))


def choose(page: Page, *menus: str) -> None:
    """Picks a command from JupyterLab's menu bar."""
    page.get_by_role("menuitem", name=menus[0], exact=True).click()
    for label in menus[1:]:
        page.locator(".lm-Menu").get_by_text(label, exact=True).click()


def save(page: Page, name: str) -> None:
    with page.expect_response(
        lambda response: response.request.method == "PUT" and f"/{name}.ipynb" in response.url
    ):
        page.keyboard.press("ControlOrMeta+s")


def open_and_run(page: Page, name: str) -> Locator:
    """Runs a notebook from the file browser, and gives its first panel."""
    page.locator(".jp-DirListing-item", has_text=f"{name}.ipynb").dblclick()
    expect(page.locator(".jp-mod-current .lm-TabBar-tabLabel")).to_have_text(f"{name}.ipynb")
    expect(page.get_by_text("OverlayLab | Idle")).to_be_visible()
    choose(page, "Run", "Run All Cells")
    notebook = notebook_of(page, name)
    panel = notebook.locator(".widget-vbox")
    # The kernel may say Idle between two cells, but a cell that waits or runs shows a star.
    expect(panel.or_(notebook.locator("[data-mime-type$='jupyter.error']")).first).to_be_attached()
    expect(notebook.get_by_text("[*]:")).to_have_count(0)
    assert panel.count() > 0, notebook.locator(".jp-OutputArea").all_inner_texts()
    return panel.first


def drag(handle: Locator, track: Locator, fraction: float) -> None:
    """Drags a slider's handle to this fraction of its track."""
    handle.hover()
    box = track.bounding_box()
    assert box is not None
    mouse = handle.page.mouse
    mouse.down()
    mouse.move(box["x"] + box["width"] * fraction, box["y"] + box["height"] / 2, steps=3)
    mouse.up()


def drag_slider(panel: Locator, fraction: float) -> None:
    """Drags the first slider that a panel in JupyterLab shows."""
    track = panel.locator(".noUi-base:visible").first
    drag(track.locator(".noUi-handle"), track, fraction)


def picture(panel: Locator) -> str:
    """The first picture, which the browser must be able to show."""
    image = panel.locator("img").first
    assert image.evaluate("i => i.decode().then(() => i.naturalWidth)") > 100
    return image.get_attribute("src") or ""
