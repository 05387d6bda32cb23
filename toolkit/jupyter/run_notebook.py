"""Runs a notebook in the OverlayLab kernel and stores it so that a rerun gives the same bytes."""

import argparse
import asyncio
import atexit
import os
import re
import signal
import sys
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import accumulate
from pathlib import Path
from typing import IO, Any

if __name__ == "__main__":
    # Until there is a kernel to end, Ctrl-C needs no traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # This optional check of addresses takes seconds to load, and notebooks do not use it.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

INJECTED = "injected-parameters"
METADATA = {
    "kernelspec": {"display_name": "OverlayLab", "language": "java", "name": "overlaylab"},
    "language_info": {"file_extension": ".jshell", "mimetype": "text/x-java", "name": "java"},
}
DISPLAY_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
IDENTITY = re.compile(r"(?<=\$\$Lambda)[$/]\S*@[0-9a-f]+|(?<=[\w;])@[0-9a-f]{6,8}\b(?!\.\w)")
COLOUR = re.compile(r"\x1b\[[0-9;]*m")

Node = dict[str, Any]


class NotebookError(Exception):
    """A failure whose message is all that the user needs."""


def scrub(text: str, paths: Mapping[str, str]) -> str:
    """The text without this machine's folders and Java's identity hashes."""
    for path in sorted(paths, key=len, reverse=True):
        text = re.sub(rf"(?<![\w./-]){re.escape(path)}(?![\w-])", paths[path], text)
    return IDENTITY.sub("", text)


def is_passing(output: Node) -> bool:
    """Whether it is a progress bar, a live widget, or the random id that display() returns."""
    if output["output_type"] == "execute_result":
        return DISPLAY_ID.fullmatch(output["data"].get("text/plain", "")) is not None
    return bool(output.get("metadata", {}).get("overlaylab", {}).get("passing"))


def stable_outputs(outputs: list[Node], paths: Mapping[str, str]) -> list[Node]:
    """A cell's outputs without what differs from run to run."""
    kept: list[Node] = []
    for output in outputs:
        if is_passing(output):
            continue
        if "name" in output and kept and kept[-1].get("name") == output["name"]:
            kept[-1]["text"] += output["text"]  # Timing decides how a stream is cut into pieces.
            continue
        kept.append(output)
    for output in kept:
        if "text" in output:
            output["text"] = scrub(output["text"], paths)
        for mime, value in output.get("data", {}).items():
            if mime.startswith("text/"):
                output["data"][mime] = scrub(value, paths)
    return kept


def describe_failure(notebook: Node) -> str:
    """Which cell failed, and the kernel's message without the kernel's own stack frames."""
    for number, cell in numbered(notebook):
        for output in cell.get("outputs", []):
            if output["output_type"] == "error":
                trace = COLOUR.sub("", "\n".join(output["traceback"])).splitlines()
                lines = [line for line in trace if line.strip("- ") and not is_kernel_frame(line)]
                first = cell["source"].strip().partition("\n")[0]
                return f"cell {number} ({first}):\n" + "\n".join(lines[:30])
    return "a cell failed"


def is_kernel_frame(line: str) -> bool:
    return re.match(r"\s*(at (org\.dflib\.|java\.base/)|\.\.\. \d+ more)", line) is not None


def run_until_signalled(client: NotebookClient, log: IO[bytes]) -> None:
    """Runs the cells. Ctrl-C or a request to end kills the kernel, however often it comes."""
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _frame: signals.append(received))
    # In the main thread nbclient would take the signals, and race itself to close the kernel.
    with ThreadPoolExecutor(max_workers=1) as thread:
        running = thread.submit(client.execute, stdout=log, stderr=log)
        while wait([running], timeout=0.1).not_done:
            manager = client.km
            if signals and manager and manager.provisioner and manager.has_kernel:
                client.log.disabled = True
                asyncio.run(manager.provisioner.kill())
                break
    # If the kernel ended as it started, nbclient would close it again at exit, with a traceback.
    atexit.unregister(client._cleanup_kernel)
    if signals:
        raise NotebookError("interrupted")
    running.result()


def numbered(notebook: Node) -> list[tuple[int, Node]]:
    """The cells with their numbers in the user's file. An added one shares that of the last."""
    own = (INJECTED not in cell["metadata"].get("tags", []) for cell in notebook["cells"])
    return list(zip(accumulate(map(int, own)), notebook["cells"], strict=True))


def inject(notebook: Node, code: str) -> None:
    """Adds a cell after the last that has the tag "parameters", as papermill does."""
    cells = notebook["cells"]
    last = max(n for n, c in enumerate(cells) if "parameters" in c["metadata"].get("tags", []))
    cell = nbformat.v4.new_code_cell(code, id=INJECTED, metadata={"tags": [INJECTED]})
    cells.insert(last + 1, cell)


def execute(source: Path, override: str) -> Node:
    try:
        notebook = nbformat.read(source, as_version=4)
    except (OSError, ValueError, nbformat.ValidationError) as error:
        raise NotebookError(f"not a notebook: {error}") from error
    if override:
        inject(notebook, override)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
            cell.metadata.pop("execution", None)
    client = NotebookClient(
        notebook,
        kernel_name="overlaylab",
        timeout=None,
        startup_timeout=300,
        iopub_timeout=60,
        raise_on_iopub_timeout=True,
        force_raise_errors=True,
        record_timing=False,
        store_widget_state=False,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(source.parent)}},
    )
    with tempfile.TemporaryFile() as log:
        try:
            run_until_signalled(client, log)
        except CellExecutionError as error:
            raise NotebookError(describe_failure(notebook)) from error
        except RuntimeError as error:
            log.seek(0)
            tail = log.read().decode(errors="replace")[-3000:]
            started = [n for n, c in numbered(notebook) if c.get("execution_count")]
            where = f"cell {started[-1]}" if started else "start"
            raise NotebookError(f"{where}: {error}. The kernel's log ends:\n{tail}") from error
    return dict(notebook)


def store(notebook: Node, target: Path, paths: Mapping[str, str]) -> None:
    notebook["metadata"] = METADATA
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell["outputs"] = stable_outputs(cell["outputs"], paths)
    text = nbformat.writes(nbformat.from_dict(notebook)) + "\n"
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    draft.write_text(text, encoding="utf-8", newline="\n")
    draft.replace(target)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("target", type=Path)
    parser.add_argument("figures", type=Path, help="the folder that the kernel's galleries use")
    parser.add_argument("--override", default="", help="Java to run after the parameters")
    arguments = parser.parse_args()
    source: Path = arguments.source.resolve()
    paths = {
        str(arguments.figures): "../figures",
        str(source.parent): ".",
        str(source.parent.parent): "..",
        str(Path.home()): "~",
    }
    try:
        before = source.read_bytes()
        notebook = execute(source, arguments.override)
        if source.read_bytes() != before:
            raise NotebookError("edited while it ran, so it stays as it is. Run it again.")
        store(notebook, arguments.target, paths)
    except (NotebookError, OSError) as error:
        print(f"{source.name}, {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
