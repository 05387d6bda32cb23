package org.overlaylab.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Other programs, which judge what the toolkit writes. */
public final class Programs {
  private Programs() {}

  /**
   * The output of a program that succeeds. Where it is not installed the test is skipped, but fails
   * in CI, which installs all of them.
   */
  public static String output(Path folder, String... command)
      throws IOException, InterruptedException {
    boolean required = System.getenv("CI") != null;
    assumeTrue(required || isInstalled(command[0]), command[0] + " is not installed");
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place).resolve(program)));
  }
}
