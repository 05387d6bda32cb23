package org.overlaylab.sim.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Notes;

@Timeout(120)
class OwnFilesTest {
  @TempDir Path folder;

  /** Saves files of its own name and a shared one, from two threads. */
  static final class Writer {
    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      IntStream.range(0, 40)
          .parallel()
          .forEach(
              i -> {
                OwnFiles.write(folder.resolve(arguments[1] + i + ".csv"), "x");
                OwnFiles.write(folder.resolve("shared.csv"), arguments[1] + i);
              });
    }
  }

  private Process writer(String name) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Writer.class.getName(),
            folder.toString(),
            name)
        .inheritIO()
        .start();
  }

  private String[] visible() {
    return folder.toFile().list((parent, name) -> !name.startsWith("."));
  }

  @Test
  void processesAndThreadsLoseNoEntry() throws Exception {
    for (Process process : List.of(writer("a"), writer("b"))) {
      assertThat(process.waitFor()).isZero();
    }
    assertThat(OwnFiles.names(folder)).hasSize(81).containsExactlyInAnyOrder(visible());
  }

  /** Each kill leaves the old ledger, and this many of the two files new. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void killsInARowLeaveNoOldDataForGood(int written) throws IOException {
    List<String> names = List.of("a.csv", "a.txt");
    OwnFiles.update(folder, own -> names.forEach(name -> own.put(name, "first")));
    for (String text : List.of("second", "third")) {
      Map<Path, String> before = new HashMap<>();
      OwnFiles.update(
          folder,
          own -> {
            List<String> unwritten = new ArrayList<>(names.subList(written, 2));
            unwritten.add(".written.json");
            unwritten.stream().map(folder::resolve).forEach(file -> before.put(file, read(file)));
            names.forEach(name -> own.put(name, text));
          });
      before.forEach(AtomicFiles::write);
    }
    OwnFiles.write(folder.resolve("other.csv"), "");
    OwnFiles.update(folder, own -> names.forEach(name -> own.put(name, "last")));
    assertThat(visible()).containsOnly("a.csv", "a.txt", "other.csv");
    names.forEach(name -> assertThat(folder.resolve(name)).hasContent("last"));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aJournalThatWasCutShortDoesNoHarm() throws IOException {
    Path file = OwnFiles.write(folder.resolve("12:30.csv"), "old");
    Files.writeString(folder.resolve(".written.lock"), "{\"version\": 2, \"writ");
    assertThat(OwnFiles.write(file, "new")).isEqualTo(file).hasContent("new");
  }

  @Test
  void noOrderOfSavesEditsAndDeletionsLosesAnEditOrTheNewestData() throws IOException {
    Random random = new Random(1);
    List<String> names = List.of("a.csv", "a.overlaylab.csv", "a.overlaylab2.csv", ".written.json");
    Map<Path, String> mine = new HashMap<>();
    for (int step = 0; step < 200; step++) {
      String text = "step " + step;
      Path file = folder.resolve(names.get(random.nextInt(names.size())));
      int action = random.nextInt(5);
      if (action == 0 && file.toString().endsWith(".csv")) {
        mine.put(Files.writeString(file, text), text);
      } else if (action == 1) {
        Files.deleteIfExists(file);
        mine.remove(file);
      } else if (action == 2) {
        OwnFiles.update(folder, own -> own.delete(name -> true));
      } else {
        Path wanted = folder.resolve("a.csv");
        assertThat(Notes.collecting(new ArrayList<>(), () -> OwnFiles.write(wanted, text)))
            .hasContent(text);
      }
      mine.forEach((kept, content) -> assertThat(kept).hasContent(content));
    }
  }

  @Test
  void aFileThatCannotGiveWayIsRefusedOnceEdited() throws IOException {
    Path file = folder.resolve("table.tex");
    OwnFiles.writeOrRefuse(file, "first");
    OwnFiles.writeOrRefuse(file, "second");
    assertThat(file).hasContent("second");
    Files.writeString(file, "mine");
    assertThatThrownBy(() -> OwnFiles.writeOrRefuse(file, "third"))
        .hasMessageContainingAll("table.tex", "Move it");
    assertThat(file).hasContent("mine");
  }

  @Test
  void lineEndsDoNotCountAnywhereInALongFile() {
    String text = "x\n".repeat(100_000);
    assertThat(WrittenRecord.digest(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(WrittenRecord.digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<<<<<<< HEAD",
        "{\"version\": 3, \"written\": {}}",
        "{\"version\": 2, \"written\": {\"../a.csv\": \"\"}}"
      })
  void aLedgerThatCannotBeReadStopsTheSave(String ledger) throws IOException {
    Files.writeString(folder.resolve(".written.json"), ledger);
    assertThatThrownBy(() -> OwnFiles.write(folder.resolve("a.csv"), ""))
        .hasMessageContaining(".written.json");
    assertThat(visible()).isEmpty();
  }
}
