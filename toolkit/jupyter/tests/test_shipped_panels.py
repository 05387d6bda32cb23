"""The Java button of every panel in the shipped notebooks."""

import re
import unittest

import nbformat

from frontend import Frontend
from tests.support import CHECKOUT, Installation, smaller

PANEL = re.compile(r"\.(panel|show)\(")


def cells_for_panels(name: str) -> list[str]:
    """The cells that a notebook's panels need, with one seed and a small network."""
    notebook = nbformat.read(CHECKOUT / f"notebooks/{name}.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    while cells and not PANEL.search(cells[-1].source):
        cells.pop()
    if cells and "parameters" in cells[0].metadata.get("tags", []):
        cells[0].source = re.sub(r"\.nodes\([\d_]+\)", ".nodes(200)", cells[0].source)
        cells[1:] = [cell for cell in cells[1:] if PANEL.search(cell.source)]
    return [smaller(cell.source, seeds=1) for cell in cells]


class ShippedPanelsTest(unittest.TestCase):
    def test_the_java_of_each_panel_draws_the_same_again(self) -> None:
        lab = Installation(type(self))
        page = Frontend(*lab.kernelspec(), lab.root / "notebooks")
        self.addCleanup(page.close)
        page.wait_until_ready()
        tried = 0
        for file in sorted((CHECKOUT / "notebooks").glob("*.ipynb")):
            outputs: dict[str, str] = {}
            sources = cells_for_panels(file.stem)
            for number, source in enumerate(sources):
                for box in page.panels(source, str(number)):
                    *_, output, java, _files = page.children(box)
                    code = page.text(java)
                    outputs[output] = page.widgets[output]["value"]
                    with self.subTest(file.stem, panel=len(outputs)):
                        self.assertIn(".at(", code)
                        again = page.widgets[page.panel(code, "again")[-1]]["value"]
                        self.assertTrue(again == outputs[output], code)
            for output, drawn in outputs.items():
                self.assertTrue(page.widgets[output]["value"] == drawn, f"{file.stem} has faded")
            for number in range(len(sources)):
                page.run("", str(number))  # Ends its panel, which the next notebook would fade.
            tried += len(outputs)
        self.assertGreater(tried, 20)
