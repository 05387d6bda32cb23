"""What is taken out of stored outputs, and what must stay."""

import tempfile
import unittest
from pathlib import Path
from unittest.mock import patch

from run_notebook import Node, main, scrub, stable_outputs


class StableOutputsTest(unittest.TestCase):
    def test_only_whole_folders_are_replaced(self) -> None:
        paths = {"/srv/lab": "..", "/srv/lab/notebooks": "."}
        self.assertEqual(
            scrub("/srv/lab/notebooks/a /srv/lab/b /srv/labs /x/srv/lab", paths),
            "./a ../b /srv/labs /x/srv/lab",
        )

    def test_identity_hashes_go_and_addresses_stay(self) -> None:
        self.assertEqual(
            scrub("[I@1b6d3586 A$$Lambda$14/0x0800c03000@4eec7777 me@facade.example", {}),
            "[I A$$Lambda me@facade.example",
        )

    def test_a_stream_is_joined_across_a_progress_bar(self) -> None:
        bar = {"output_type": "display_data", "metadata": {"overlaylab": {"passing": True}}}
        outputs: list[Node] = [
            {"output_type": "stream", "name": "stdout", "text": "a"},
            bar,
            {"output_type": "stream", "name": "stdout", "text": "b"},
            {"output_type": "stream", "name": "stderr", "text": "c"},
        ]
        self.assertEqual([output["text"] for output in stable_outputs(outputs, {})], ["ab", "c"])


class StoreTest(unittest.TestCase):
    def test_a_notebook_that_is_edited_while_it_runs_stays(self) -> None:
        file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "own.ipynb"
        file.write_text("before")

        def edit(source: Path, _override: str) -> Node:
            source.write_text("my edit")
            return {"cells": [], "nbformat": 4, "nbformat_minor": 5}

        with patch("run_notebook.execute", edit), patch("sys.argv", ["", *[str(file)] * 3]):
            self.assertEqual(main(), 1)
        self.assertEqual(file.read_text(), "my edit")
