"""The variants command, run as a user runs it."""

import json
import unittest

from tests.support import Installation

CLAIMS = """// Also run by ./overlaylab variants
double value(Setup s) {
  try {
    return s.get("sign") * Double.parseDouble(java.nio.file.Files.readString(Path.of("size.txt")));
  } catch (java.io.IOException e) {
    throw new java.io.UncheckedIOException(e);
  }
}
var claims = Claims.of("demo").choice("sign", 1, -1)
    .above("It is positive", 0, s -> Interval.exact(value(s))).checkedUnder("sign", -1);
"""


class VariantsTest(unittest.TestCase):
    def test_marked_cells_are_measured_and_a_check_sees_a_change(self) -> None:
        lab = Installation(type(self))
        lab.write_notebook("demo", "not Java, and not run", CLAIMS)
        size, results = lab.root / "notebooks/size.txt", lab.root / "variants/demo.json"
        size.write_text("2")

        run = lab.run("variants")
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertIn("depends on sign (holds in 1 of 2): It is positive", run.stdout)
        saved = results.read_text()
        readings = json.loads(saved)["claims"][0]["readings"]
        self.assertEqual([reading["mean"] for reading in readings], ["2", "-2"])

        size.write_text("3")
        check = lab.run("variants", "--check")
        self.assertEqual(check.returncode, 1)
        self.assertRegex(check.stderr, r"\(sign: -1\) was -2 .* is now -3")

        lab.write_notebook("demo", CLAIMS.replace("1, -1", "1, -1, 0"))
        self.assertIn("have changed", lab.run("variants", "--check").stderr)
        self.assertEqual(results.read_text(), saved)
