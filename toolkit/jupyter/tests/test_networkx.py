"""What the toolkit writes, it and NetworkX read back the same, but for the documented losses."""

import csv
import json
import os
import re
import subprocess
import tempfile
import unittest
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx

from tests.support import CHECKOUT, QUICK_START

TOPOLOGIES = ("tiered", "awkward")
OVERLAYS = ("chord", "mesh")
FORMATS = ("graphml", "dot", "edges", "csv")

# Labels that need escapes, a repeated one, a lone node, and delays of 0, 1e-9 and a third.
AWKWARD = r"""graph [
  node [ id 0 label "=1+1" Latitude 39.9 Longitude -116.4 ]
  node [ id 1 label "&lt;b&gt; &amp; &quot;hi&quot;, twice" ]
  node [ id 2 label "back\slash" ]
  node [ id 3 label "# 北京 😀" ]
  node [ id 4 label "None" ]
  node [ id 5 label "None" ]
  node [ id 6 label "a;b -- {c" ]
  edge [ source 0 target 1 delay_ms 0 ]
  edge [ source 2 target 1 delay_ms 1.0E-9 ]
  edge [ source 2 target 3 delay_ms 0.3333333333333333 ]
  edge [ source 3 target 5 delay_ms 12345678.5 ]
  edge [ source 5 target 6 delay_ms 7 ]
]"""

# Writes each network in each format, and what the toolkit knows of it and of each file as JSON.
SCRIPT = """
import java.util.*;
import java.util.stream.*;
import org.jgrapht.Graph;

<E> List<List<Number>> links(Graph<Integer, E> g) {
  return g.edgeSet().stream()
      .map(e -> List.<Number>of(g.getEdgeSource(e), g.getEdgeTarget(e), g.getEdgeWeight(e)))
      .toList();
}

Map<String, Object> node(Topology net, int n) {
  var facts = new HashMap<String, Object>();
  facts.put("label", net.label(n));
  facts.put("host", Arrays.stream(net.hosts()).anyMatch(host -> host == n));
  net.position(n).ifPresent(p -> facts.put(p.geographic() ? "Longitude" : "x", p.x()));
  net.position(n).ifPresent(p -> facts.put(p.geographic() ? "Latitude" : "y", p.y()));
  for (Tier tier : Tier.values()) {
    if (net.domain(tier, n) >= 0) {
      facts.put(tier.name().toLowerCase(Locale.ROOT), net.domain(tier, n));
    }
  }
  return facts;
}

Map<String, Object> describe(Topology net, List<List<Number>> links) {
  var all = IntStream.range(0, net.size()).boxed().toList();
  return Map.of(
      "links", links,
      "nodes", all.stream().map(n -> node(net, n)).toList(),
      "delays", all.stream().map(a -> all.stream().map(b -> net.delay(a, b)).toList()).toList());
}

var known = new HashMap<String, Object>();

void save(String name, Topology net, Graph<Integer, ?> g, java.util.function.Consumer<Path> write) {
  known.put(name, describe(net, links(g)));
  for (String format : List.of("graphml", "dot", "edges", "csv")) {
    write.accept(Path.of(name + "." + format));
    Topology copy = Topologies.read(name + "." + format).build();
    known.put(name + "." + format, describe(copy, List.of()));
  }
}

var tiered = Topologies.transitStub()
    .transitDomains(2).transitNodes(2).stubs(2).stubNodes(2).seed(1).build();
var awkward = Topologies.read("awkward.gml").build();
var chord = Overlays.chord().seed(1).on(tiered).graph();
var mesh = Overlays.mesh().seed(1).on(tiered).graph();
save("tiered", tiered, tiered.graph(), tiered::write);
save("awkward", awkward, awkward.graph(), awkward::write);
// An overlay's file is read back with links that go both ways.
var twoWay = Topologies.from(new org.jgrapht.graph.AsUndirectedGraph<>(chord)).build();
save("chord", twoWay, chord, file -> Topologies.write(chord, file));
save("mesh", Topologies.from(mesh).build(), mesh, file -> Topologies.write(mesh, file));
new com.fasterxml.jackson.databind.ObjectMapper().writeValue(new java.io.File("known.json"), known);
"""

Arcs = dict[tuple[int, int], float]


def arcs(graph: Any, name: str = "weight") -> Arcs:
    """Each link's weight in each direction in which it works."""
    edges = graph.to_directed().edges(data=name)
    found = {(int(a), int(b)): float(weight) for a, b, weight in edges}
    assert len(found) == len(edges), "A link is listed twice."
    return found


def dot_value(text: str) -> Any:
    """pydot leaves every value as it is spelled in the file."""
    return re.sub(r'\\(["\\])', r"\1", text[1:-1]) if text[0] == '"' else json.loads(text)


class ReadBackTest(unittest.TestCase):
    folder: Path
    known: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.folder / "awkward.gml").write_text(AWKWARD, encoding="utf-8")
        (cls.folder / "write.jsh").write_text(SCRIPT, encoding="utf-8")
        command = [str(CHECKOUT / "overlaylab"), "run", "write.jsh"]
        quick = os.environ | {"JAVA_TOOL_OPTIONS": QUICK_START}
        subprocess.run(command, cwd=cls.folder, env=quick, timeout=600, check=True)
        cls.known = json.loads((cls.folder / "known.json").read_text(encoding="utf-8"))

    def original(self, name: str) -> Any:
        graph: Any = nx.DiGraph() if name in OVERLAYS else nx.Graph()
        for number, facts in enumerate(self.known[name]["nodes"]):
            graph.add_node(number, **({"label": str(number)} if name in OVERLAYS else facts))
        graph.add_weighted_edges_from(self.known[name]["links"])
        self.assertGreater(graph.number_of_edges(), 4)
        return graph

    def delays(self, name: str) -> list[list[float]]:
        return [[float(delay) for delay in row] for row in self.known[name]["delays"]]

    def labels(self, name: str) -> list[str]:
        return [node["label"] for node in self.known[name]["nodes"]]

    def matrix(self, name: str) -> Iterator[tuple[int, int, float]]:
        with (self.folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            _, header, *rows = csv.reader(file)
        labels = ["'" + label if label[0] == "=" else label for label in self.labels(name)]
        self.assertEqual(header[1:], labels)
        self.assertEqual([row[0] for row in rows], labels)
        return ((a, b, float(cell)) for a, row in enumerate(rows) for b, cell in enumerate(row[1:]))

    def assert_same_delays(self, file: str, name: str) -> None:
        """A search for routes rounds each link to 1e-12 ms, and a generator's own sums do not."""
        for got, wanted in zip(self.delays(file), self.delays(name), strict=True):
            for one, other in zip(got, wanted, strict=True):
                self.assertAlmostEqual(one, other, delta=1e-10)

    def test_the_toolkit_reads_back_every_format(self) -> None:
        for name in TOPOLOGIES + OVERLAYS:
            for suffix in FORMATS:
                file = f"{name}.{suffix}"
                with self.subTest(file):
                    self.assertEqual(self.labels(file), self.labels(name))
                    self.assert_same_delays(file, name)
                    if suffix in ("graphml", "dot"):
                        self.assertEqual(self.known[file]["nodes"], self.known[name]["nodes"])

    def test_graphml_keeps_everything(self) -> None:
        for name in TOPOLOGIES + OVERLAYS:
            with self.subTest(name):
                original = self.original(name)
                copy = nx.read_graphml(self.folder / f"{name}.graphml", node_type=int)
                self.assertEqual(copy.is_directed(), original.is_directed())
                self.assertEqual(list(copy.nodes(data=True)), list(original.nodes(data=True)))
                self.assertEqual(arcs(copy), arcs(original))

    def test_dot_keeps_everything_as_text(self) -> None:
        self.enterContext(warnings.catch_warnings())
        warnings.filterwarnings("ignore", module="pydot")  # It calls pyparsing by old names.
        for name in TOPOLOGIES + OVERLAYS:
            with self.subTest(name), (self.folder / f"{name}.dot").open(encoding="utf-8") as file:
                original = self.original(name)
                copy = nx.nx_pydot.read_dot(file)
                nodes = [
                    (int(node), {key: dot_value(text) for key, text in facts.items()})
                    for node, facts in copy.nodes(data=True)
                ]
                self.assertEqual(copy.is_directed(), original.is_directed())
                self.assertEqual(nodes, list(original.nodes(data=True)))
                self.assertEqual(arcs(copy, "delay"), arcs(original))

    def test_an_edge_list_keeps_the_links_and_loses_lone_nodes(self) -> None:
        for name in TOPOLOGIES + OVERLAYS:
            with self.subTest(name):
                original = self.original(name)
                copy = nx.read_weighted_edgelist(
                    self.folder / f"{name}.edges", nodetype=int, create_using=type(original)
                )
                self.assertEqual(arcs(copy), arcs(original))
                self.assertEqual(set(original) - set(copy), {4} if name == "awkward" else set())

    def test_a_topologys_matrix_holds_the_shortest_paths(self) -> None:
        for name in TOPOLOGIES:
            with self.subTest(name):
                shortest = dict(nx.all_pairs_dijkstra_path_length(self.original(name)))
                for a, b, delay in self.matrix(name):
                    self.assertEqual(delay, self.delays(name)[a][b])
                    self.assertAlmostEqual(delay, shortest[a].get(b, float("inf")), delta=1e-7)

    def test_an_overlays_matrix_holds_its_links(self) -> None:
        for name in OVERLAYS:
            with self.subTest(name):
                copy: Any = nx.DiGraph()
                copy.add_weighted_edges_from(e for e in self.matrix(name) if e[2] != float("inf"))
                self.assertEqual(arcs(copy), arcs(self.original(name)))
