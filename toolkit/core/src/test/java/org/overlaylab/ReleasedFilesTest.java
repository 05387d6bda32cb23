package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.figure.Drawing;
import org.overlaylab.figure.Latex;
import org.overlaylab.notebook.Interact;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.sim.internal.files.OwnFiles;
import org.overlaylab.testing.RealData;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Opens a copy of each kind of file, as release 0.2.0 wrote it. */
class ReleasedFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Path released = RealData.root().resolve("toolkit/core/src/test/resources/released/0.2.0");
    FileUtils.copyDirectory(released.toFile(), folder.toFile());
  }

  @Test
  void theStoreListsMetricsRowsAndOwnCode() {
    Table stored = Sweep.stored(folder.resolve("store")).sortOn("latency_ms");
    assertThat(stored.stringColumn("version").asSet()).containsExactly("0.2.0");
    assertThat(stored.doubleColumn("latency_ms").asList())
        .containsExactly(
            45.78961691224873, 59.09993885473264, 63.962818470590776, 72.81551620723687);
    assertThat(stored.stringColumn("part").asList())
        .containsExactly("metrics", "table", "metrics", "metrics");
    assertThat(stored.intColumn("seed").asList()).containsExactly(1, 1, 1, 2);
    assertThat(stored.getString(0, "description")).contains("/* your code */");
    assertThat(stored.getString(0, "inputs")).isNotEmpty();
    assertThat(stored.doubleColumn("control_messages").get(0)).isEqualTo(438);
  }

  @ParameterizedTest
  @ValueSource(strings = {"graphml", "graphml.gz", "dot", "edges", "csv", "tsv"})
  void aNetworkHasItsNodesLinksAndDelays(String extension) {
    Topology net = Topologies.read(folder.resolve("networks/net." + extension)).build();
    assertThat(net.size()).isEqualTo(24);
    assertThat(net.linkCount()).isEqualTo(extension.endsWith("sv") ? 0 : 46);
    assertThat(net.delay(0, 23)).isCloseTo(25.138612327558683, within(1e-9));
    if (extension.matches("graphml.*|dot")) {
      assertThat(net.hosts()).hasSize(22);
    }
  }

  @Test
  void theVariantsHoldEveryMeasurement() {
    Claims claims = Claims.read(folder.resolve("variants/paper.json"));
    assertThat(claims.table().getString(0, "overall")).isEqualTo("depends");
    assertThat(claims.variants().doubleColumn("measured").asList()).containsExactly(1.0, -1.0);
  }

  @Test
  void aGalleryKeepsItsCaptionsAndKnowsAllItsFiles() {
    Path gallery = folder.resolve("figures/paper");
    Map<String, String> captions = Captions.read(gallery);
    assertThat(captions)
        .containsExactly(entry("ring", "A ring of Częstochowa"), entry("table1", "A table"));
    OwnFiles.update(gallery, own -> Captions.write(own, captions));
    assertThat(Captions.read(gallery)).isEqualTo(captions);
    assertThat(OwnFiles.names(gallery)).hasSize(7);
    OwnFiles.update(gallery, own -> own.delete(name -> true));
    assertThat(gallery.toFile().list()).containsOnly(".written.json", ".written.lock");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "hops.csv", "hops.txt"})
  void aFiguresCompanionsAreReplacedUnlessEdited(String edited) throws IOException {
    Path saved = folder.resolve("saved");
    if (!edited.isEmpty()) {
      Files.writeString(saved.resolve(edited), "mine\n" + Files.readString(saved.resolve(edited)));
    }
    Drawing.ring(4, 1).save(saved.resolve("hops.eps"));
    for (String name : List.of("hops.csv", "hops.txt")) {
      assertThat(saved.resolve(name))
          .content()
          .startsWith(name.equals(edited) ? "mine" : name.endsWith("csv") ? "kind" : "Drawing");
    }
  }

  @Test
  void aLatexTableIsReplacedUnlessEdited() throws IOException {
    Latex latex = Latex.table(Table.create(IntColumn.create("answer", new int[] {42})));
    Path table = folder.resolve("saved/table.tex");
    Path edited = Files.writeString(folder.resolve("edited.tex"), "%\n" + Files.readString(table));
    latex.save(table);
    assertThat(table).content().contains("$42$");
    assertThatThrownBy(() -> latex.save(edited)).hasMessageContaining("edited.tex");
  }

  /** Nothing shows whether it was edited. It needs only a browser, so whole means untouched. */
  @Test
  void aPageStaysAsItIs() throws IOException {
    Path page = folder.resolve("saved/page.html");
    byte[] released = Files.readAllBytes(page);
    Interact.toggle("t").panel(p -> p).save(page);
    assertThat(page).hasBinaryContent(released);
    assertThat(folder.resolve("saved/page.overlaylab.html")).exists();
  }
}
