package org.overlaylab.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.testing.RealData;
import org.overlaylab.topology.Topology;

class DatasetsTest {
  static final String CONTENT = "0 0.25\n0.25 0\n";
  static final Dataset TINY =
      new Dataset(
          "tiny",
          "A test",
          2,
          "s",
          "rtt",
          "MIT",
          "a test",
          "owner/repo",
          "abc",
          "data/tiny.txt",
          CONTENT.length(),
          DigestUtils.sha256Hex(CONTENT));

  @TempDir Path cache;
  @TempDir Path folder;

  private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
  private volatile String served = CONTENT;
  private volatile int status = 200;
  private volatile long stallMillis;
  private HttpServer server;
  private DatasetStore store;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          try (exchange) {
            Thread.sleep(stallMillis);
            if (status > 0) {
              exchange.sendResponseHeaders(status, 0);
              exchange.getResponseBody().write(served.getBytes(StandardCharsets.UTF_8));
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    server.start();
    store =
        new DatasetStore(
            URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"),
            cache,
            new Proxies(Map.of()));
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @Test
  void downloadsOnceAndNeverReplacesAFileThatDiffers() throws IOException {
    Topology net = Datasets.load(TINY, store, null);
    assertThat(net.rtt(0, 1)).isEqualTo(250);
    assertThat(net)
        .hasToString("Datasets.load(\"tiny\")")
        .isEqualTo(Datasets.load(TINY, store, folder));
    assertThat(net.notes()).contains("Data by a test. Licence: MIT.");
    assertThat(requests).containsExactly("/owner/repo/abc/data/tiny.txt");
    Files.writeString(cache.resolve("tiny/tiny.txt"), "0 9\n9 0\n");
    assertThat(store.find(TINY, null)).hasContent(CONTENT).isEqualTo(store.find(TINY, null));
    assertThat(cache.resolve("tiny/tiny.txt")).hasContent("0 9\n9 0\n");
    assertThat(requests).hasSize(2);
  }

  @Test
  void theUsersFolderComesFirstAndIsCheckedToo() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectories(folder.resolve("a/b")).resolve("tiny.txt"), CONTENT);
    assertThat(store.find(TINY, folder)).isEqualTo(own);
    Files.writeString(own, CONTENT + "\n");
    assertThatThrownBy(() -> store.find(TINY, folder))
        .hasMessageContainingAll(own.toString(), "SHA-256");
    assertThat(requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"200, 0 0.26, SHA-256", "404, Not found, 404", "0, the line drops, Cannot download"})
  void aFailedDownloadKeepsNothingAndSaysWhichFileToPutWhere(int code, String body, String cause) {
    status = code;
    served = body.repeat(3);
    assertThatThrownBy(() -> store.find(TINY, null))
        .hasMessageContainingAll(
            cause, "/owner/repo/abc/data/tiny.txt", cache.resolve("tiny/tiny.txt").toString());
    assertThat(cache).isEmptyDirectory();
  }

  /** Loads from the server that it is given, and prints what a progress bar is told. */
  static final class Loader implements Progress.Bar {
    public static void main(String[] arguments) {
      Progress.displayWith(Loader::new);
      URI server = URI.create(arguments[0]);
      System.out.println("rtt " + Datasets.load(TINY, server).rtt(0, 1));
      System.out.println(Datasets.read(TINY, server).build().inputs().get(0).name());
    }

    @Override
    public void show(String label, long done, long total) {
      System.out.println(label + " " + done + "/" + total);
    }

    @Override
    public void clear() {
      System.out.println("cleared");
    }
  }

  /** Variables and the choice of a bar belong to a whole JVM, so each case gets its own. */
  private List<String> loadWith(String data, String caches)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Loader.class.getName(),
            store.server().toString());
    builder.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    builder.environment().putAll(Map.of("OVERLAYLAB_DATA", data, "XDG_CACHE_HOME", caches));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  @Test
  void aSlowDownloadShowsABarAndGoesToTheNamedCache() throws IOException, InterruptedException {
    stallMillis = 600; // A bar appears after half a second.
    Path cached = cache.resolve("overlaylab/datasets/tiny/tiny.txt");
    assertThat(loadWith("", cache.toString()))
        .endsWith("Downloading tiny 14/14", "cleared", "rtt 250.0", cached.toString());
    assertThat(cached).hasContent(CONTENT);
    assertThat(requests).hasSize(1);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void blankVariablesLeaveTheCacheInTheHomeFolder() throws IOException, InterruptedException {
    assertThat(loadWith(" ", ""))
        .endsWith(folder.resolve(".cache/overlaylab/datasets/tiny/tiny.txt").toString());
  }

  @Test
  void theDataVariableNamesTheFolderThatComesFirst() throws IOException, InterruptedException {
    Path own = Files.writeString(folder.resolve("tiny.txt"), CONTENT);
    assertThat(loadWith(folder.toString(), cache.toString())).endsWith("rtt 250.0", own.toString());
    assertThat(requests).isEmpty();
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void theCatalogueIsATableAndIsPublished() {
    assertThat(Datasets.list().stringColumn("name").asList())
        .contains("cernet", "planetlab")
        .doesNotHaveDuplicates();
    assertThat(Datasets.list().stringColumn("source").asList())
        .allMatch(url -> url.matches("https://.*/[0-9a-f]{40}/.*"));
    assertThatThrownBy(() -> Dataset.named("cerent")).hasMessageContaining("cernet");
    assertThat(RealData.root().resolve("datasets/catalogue.tsv"))
        .hasSameBinaryContentAs(
            RealData.root()
                .resolve("toolkit/core/src/main/resources/org/overlaylab/dataset/catalogue.tsv"));
  }

  @Test
  void everyEntryFitsTheRealFile() throws IOException {
    Path data = RealData.file("");
    for (Dataset dataset : Dataset.all()) {
      List<String> counted = new ArrayList<>();
      // These copies were saved under other names.
      for (String line : Files.readAllLines(data.resolve("files.tsv"))) {
        String file = line.substring(0, line.indexOf('\t'));
        if (line.endsWith(dataset.sha256())) {
          counted.add(line.split("\t", -1)[1]);
        }
        if (line.endsWith(dataset.sha256()) && !file.contains("/" + dataset.fileName())) {
          Files.copy(
              data.resolve(file),
              folder.resolve(dataset.fileName() + (file.endsWith(".gz") ? ".gz" : "")));
        }
      }
      boolean copied =
          Files.exists(folder.resolve(dataset.fileName()))
              || Files.exists(folder.resolve(dataset.fileName() + ".gz"));
      Path file = store.find(dataset, copied ? folder : data);
      assertThat(counted).containsExactly(Integer.toString(dataset.nodes()));
      // RealFilesTest reads every file; here only the catalogue's options are new.
      if (!dataset.values().isEmpty()) {
        assertThat(dataset.read(file).build().size()).isEqualTo(dataset.nodes());
      }
    }
    assertThat(requests).isEmpty();
  }
}
