"""A throwaway installation of the launcher, with notebooks that a test writes."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from run_notebook import METADATA

CHECKOUT = Path(__file__).resolve().parents[3]
LIB = CHECKOUT / "toolkit/core/target/lib"

# These JVMs live for seconds, and would spend half of them on compiling what never runs again.
QUICK_START = "-XX:TieredStopAtLevel=1"

# Declares plot(slope), a figure whose pixels and data depend on its argument.
PLOT = """
Figure plot(double slope) {
  var x = tech.tablesaw.api.DoubleColumn.create("x", 0, 1, 2);
  var table = Table.create(x, x.multiply(slope).setName("y"));
  return Figure.lines(table).x("x").y("y").yRange(0, 20);
}
"""


def without_jvm_notice(stderr: str) -> str:
    return stderr.replace(f"Picked up JAVA_TOOL_OPTIONS: {QUICK_START}\n", "")


def smaller(source: str, seeds: int) -> str:
    """A shipped notebook's cell, with fewer seeds and a short stream to few peers."""
    source = source.replace("mostPeers = 1000, seconds = 120", "mostPeers = 200, seconds = 40")
    return re.sub(r"(\bseeds = |\.seeds\()\d+", rf"\g<1>{seeds}", source)


def link_or_copy(source: str, target: str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy(source, target)


class Installation:
    """Laid out as the archive is, in a folder with a space in its name."""

    def __init__(self, case: type[unittest.TestCase]) -> None:
        self.scratch = Path(case.enterClassContext(tempfile.TemporaryDirectory())).resolve()
        self.root = self.scratch / "overlay lab"
        self.launcher = self.root / "overlaylab"
        shutil.copytree(LIB, self.root / "lib", copy_function=link_or_copy)
        caches = shutil.ignore_patterns(".*", "tests")
        shutil.copytree(CHECKOUT / "toolkit/jupyter", self.root / "toolkit/jupyter", ignore=caches)
        shutil.copy(CHECKOUT / "overlaylab", self.launcher)
        (self.root / "notebooks").mkdir()
        self.environment = os.environ | {
            "JAVA_TOOL_OPTIONS": QUICK_START,
            "OVERLAYLAB_VENV": sys.prefix,
            "JUPYTER_CONFIG_DIR": str(self.scratch / "config"),
            "JUPYTER_DATA_DIR": str(self.scratch / "data"),
            "JUPYTER_RUNTIME_DIR": str(self.scratch / "runtime"),
        }

    def run(
        self, *arguments: str, stdin: str = "", **variables: str
    ) -> subprocess.CompletedProcess[str]:
        run = subprocess.run(
            [self.launcher, *arguments],
            cwd=self.scratch,
            env=self.environment | variables,
            input=stdin,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )
        run.stderr = without_jvm_notice(run.stderr)
        return run

    def write_notebook(self, name: str, *sources: str) -> Path:
        """Cell 1 is a heading, and the sources follow."""
        cells = [new_markdown_cell(f"# The {name} notebook"), *map(new_code_cell, sources)]
        path = self.root / "notebooks" / f"{name}.ipynb"
        nbformat.write(new_notebook(cells=cells, metadata=METADATA), path)
        return path

    def kernelspec(self) -> tuple[list[str], dict[str, str]]:
        """The command and the variables of the kernel that install-kernel registers."""
        prefix = self.scratch / "prefix"
        self.run("install-kernel", "--prefix", str(prefix)).check_returncode()
        spec = json.loads((prefix / "share/jupyter/kernels/overlaylab/kernel.json").read_text())
        return spec["argv"], spec["env"] | {"JAVA_TOOL_OPTIONS": QUICK_START}
