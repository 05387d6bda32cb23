package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabCommandTest {
  private static final String LOOPBACK = "--ServerApp.ip=127.0.0.1";
  private static final String NOTEBOOKS = "--ServerApp.root_dir=ours";

  private static List<String> arguments(String... options) {
    return LabCommand.arguments(List.of(options), new Home(Path.of("ours")), Path.of("settings"));
  }

  @Test
  void anAddressReplacesOursInAnySpelling() {
    assertThat(arguments("--no-browser", "--port", "9000")).contains(LOOPBACK, NOTEBOOKS);
    assertThat(arguments("--ServerApp.ip=::1")).doesNotContain(LOOPBACK).contains(NOTEBOOKS);
    assertThat(arguments("--ip", "::1")).doesNotContain(LOOPBACK).endsWith("--ip", "::1");
  }

  @Test
  void aFolderOrANotebookReplacesOurNotebooks(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("mine.ipynb")).toString();
    assertThat(arguments(folder.toString())).doesNotContain(NOTEBOOKS).contains(LOOPBACK);
    assertThat(arguments("--no-browser", file)).doesNotContain(NOTEBOOKS);
    assertThat(arguments("--notebook-dir=" + folder)).doesNotContain(NOTEBOOKS);
    assertThat(arguments("--certfile", file)).contains(NOTEBOOKS);
  }

  @Test
  void oneOfOurNotebooksOpensWithTheManualInReach(@TempDir Path root) throws IOException {
    Home home = new Home(root);
    Path file = Files.createFile(Files.createDirectory(home.notebooks()).resolve("ddl.ipynb"));
    assertThat(LabCommand.arguments(List.of(file.toString()), home, root))
        .contains("--ServerApp.root_dir=" + root);
  }

  @Test
  void theTokenStaysOn() {
    assertThat(arguments("--IdentityProvider.token=mine")).contains(LOOPBACK);
    assertThatThrownBy(() -> arguments("--IdentityProvider.token="))
        .hasMessageContaining("stays on");
    assertThatThrownBy(() -> arguments("--ServerApp.token", "")).hasMessageContaining("stays on");
  }
}
