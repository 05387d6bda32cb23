"""Times how long a user waits for a picture in each notebook, and prints a Markdown table.

Each notebook gets a new kernel, and its first cell is sent as soon as that answers. The cells run
in order, up to the last panel. Each slider moves once, to the nearest value that neither it nor its
like in an earlier panel has had, since panels share their runs. A wait ends when the first new
picture arrives, which may be a draft. Standard error has every wait.
"""

import argparse
import re
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import nbformat
import psutil  # type: ignore[import-untyped]
from jupyter_client.kernelspec import get_kernel_spec

from frontend import Frontend, Message

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
PANEL = re.compile(r"\.(panel|show)\(")
HEAD = """\
| Notebook | Panels | Sliders | Median move | Worst move | First picture | Kernel's start |
|---|--:|--:|--:|--:|--:|--:|"""

# The hand takes this long to reach a slider. The full run of the move before goes on meanwhile.
PAUSE_SECONDS = 0.3

# The settings so far, for the panels that have these controls.
Seen = defaultdict[tuple[str, ...], set[str]]


class Clocks(NamedTuple):
    """Seconds on the wall, and of the kernel's CPU time, which a busy machine changes less."""

    wall: float
    cpu: float


class TimedPage(Frontend):
    """Notes when its first picture arrives, in a cell's output or in a widget."""

    first_picture: Clocks | None = None

    def now(self) -> Clocks:
        return Clocks(time.perf_counter(), sum(psutil.Process(self.process.pid).cpu_times()[:2]))

    def until(self, wanted: Callable[[Message], bool]) -> list[Message]:
        def watch(message: Message) -> bool:
            if not self.first_picture and "image/png" in str(message["content"].get("data")):
                self.first_picture = self.now()
            return wanted(message)

        return super().until(watch)


def logged(label: str, began: Clocks, ended: Clocks) -> float:
    """The seconds between two moments."""
    wall, cpu = ended.wall - began.wall, ended.cpu - began.cpu
    print(f"{label:44}{1000 * wall:7.0f} ms, CPU{1000 * cpu:7.0f} ms", file=sys.stderr)
    return wall


def unseen(slider: Message, seen: set[str]) -> tuple[float, str]:
    """The nearest value that is new, and how a caption names it. That is then seen."""
    seen.add(f"{slider['description']} = {slider['value']:.12g}")
    for steps in (sign * far for far in range(1, 100) for sign in (1, -1)):
        value = slider["value"] + steps * slider["step"]
        setting = f"{slider['description']} = {value:.12g}"
        if slider["min"] <= value <= slider["max"] and setting not in seen:
            seen.add(setting)
            return value, setting
    raise RuntimeError(f"The slider {slider['description']} has no new value left.")


def move(page: TimedPage, control: str, status: str, output: str, seen: set[str]) -> None:
    """Moves a slider, and waits for a picture whose caption names the new value."""
    value, setting = unseen(page.widgets[control], seen)
    caption = re.compile(rf"(Drafted|Drawn) with (.*, )?{re.escape(setting)}(,|\.$)")

    def is_drawn(message: Message) -> bool:
        changed = message["content"].get("comm_id")
        if changed == status and 'role="alert"' in page.widgets[status]["value"]:
            raise RuntimeError(page.text(status))
        return (
            changed == output
            and "image/png" in page.widgets[output]["value"]
            and caption.search(page.text(output)) is not None
        )

    page.change(control, value=value)
    page.until(is_drawn)


def time_panel(page: TimedPage, box: str, label: str, seen: Seen) -> list[float]:
    """The wait after each slider's move. The last full run is then stopped."""
    *rows, _buttons, status, output, _java, _files = page.children(box)
    controls = [page.children(row)[0] for row in rows]
    names = tuple(page.widgets[control]["description"] for control in controls)
    waits = []
    for control in controls:
        state = page.widgets[control]
        if state["_model_name"].endswith("SliderModel"):
            time.sleep(PAUSE_SECONDS)
            began = page.now()
            move(page, control, status, output, seen[names])
            waits.append(logged(f"{label}, {state['description']}", began, page.now()))
    page.send("interrupt_request", {})
    return waits


def time_notebook(name: str) -> str:
    """A notebook's row of the table."""
    cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4).cells
    sources = [cell.source for cell in cells if cell.cell_type == "code"]
    kernel = get_kernel_spec("overlaylab")
    panels: list[list[float]] = []
    seen: Seen = defaultdict(set)
    with closing(TimedPage(kernel.argv, kernel.env, NOTEBOOKS)) as page:
        opened = page.now()
        page.wait_until_ready()
        ready = page.now()
        while sources and (not page.first_picture or any(map(PANEL.search, sources))):
            for box in page.panels(sources.pop(0)):
                panels.append(time_panel(page, box, f"{name}, panel {len(panels) + 1}", seen))
    moves = [1000 * wait for panel in panels for wait in panel]
    row = [name, str(len(panels)), str(len(moves))]
    row += [f"{summary(moves):.0f} ms" if moves else "" for summary in (statistics.median, max)]
    first = page.first_picture
    row.append(f"{logged(f'{name}, first picture', ready, first):.1f} s" if first else "")
    row.append(f"{logged(f'{name}, start', opened, ready):.1f} s")
    return f"| {' | '.join(row)} |"


def main() -> None:
    known = sorted(file.stem for file in NOTEBOOKS.glob("*.ipynb"))
    parser = argparse.ArgumentParser(prog="overlaylab bench waits", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="notebooks; by default, all")
    names = parser.parse_args().names or known
    if unknown := [name for name in names if name not in known]:
        parser.error(f"There is no notebook {unknown[0]}. There are: {', '.join(known)}")
    print(HEAD, *[time_notebook(name) for name in names], sep="\n")


if __name__ == "__main__":
    main()
