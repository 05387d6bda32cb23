package org.overlaylab.cli;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.overlaylab.experiment.internal.Build;

/** The checkout or unpacked archive that the launcher runs from. */
record Home(Path root) {
  private static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";

  private static final String OUTSIDE =
      " is outside a checkout or an unpacked archive. Run it from one.";
  static final boolean WINDOWS = File.separatorChar == '\\';

  /** The nearest folder above the toolkit's jar that holds the launcher's Python. */
  static Home find() {
    return Build.folderWith("toolkit/jupyter")
        .map(Home::new)
        .orElseThrow(() -> new Failure(Build.locationOf(Home.class) + OUTSIDE));
  }

  Path notebooks() {
    return root.resolve("notebooks");
  }

  Path figures() {
    return root.resolve("figures");
  }

  Path variants() {
    return root.resolve("variants");
  }

  Path python() {
    return root.resolve("toolkit").resolve("jupyter");
  }

  /** Runs Maven on the sources. */
  void maven(String... arguments) {
    if (!Files.exists(root.resolve("pom.xml"))) {
      throw new Failure("This command needs the sources, which the archive lacks. Use a clone.");
    }
    List<String> command = new ArrayList<>(List.of(WINDOWS ? "mvn.cmd" : "mvn", "-B"));
    command.addAll(List.of(arguments));
    System.err.println("Running " + String.join(" ", command));
    Child maven = new Child(command).in(root).with("JAVA_HOME", System.getProperty("java.home"));
    if (Runtime.version().feature() >= 24) {
      // Java would warn of what Maven's own libraries do.
      String quiet = "--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ";
      maven.with("MAVEN_OPTS", quiet + System.getenv().getOrDefault("MAVEN_OPTS", ""));
    }
    maven.ifMissing("Install Maven 3.8 or later (Debian: apt install maven).");
    maven.runOrFail("Maven failed; its messages are above.");
  }

  /**
   * For a JVM that runs a notebook. By default half its time goes to optimising the Java compiler
   * and the plots, which are done before that pays. Simulations soon pass these counts.
   */
  static List<String> optimiseOnlyHotCode() {
    return List.of(
        "-XX:Tier4InvocationThreshold=500000",
        "-XX:Tier4MinInvocationThreshold=60000",
        "-XX:Tier4CompileThreshold=1500000",
        "-XX:Tier4BackEdgeThreshold=4000000");
  }

  /**
   * The start of a command for a JVM like this one, with the same heap, collector and page size.
   */
  static List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx" + (Runtime.getRuntime().maxMemory() >> 20) + "m");
    command.add("-XX:+UseParallelGC");
    command.add("-Djava.awt.headless=true");
    // These two let a sweep tell apart the lambdas of one class.
    command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    command.add("--add-exports=java.base/jdk.internal.reflect=ALL-UNNAMED");
    if (ManagementFactory.getRuntimeMXBean().getInputArguments().contains(HUGE_PAGES)) {
      command.add(HUGE_PAGES);
    }
    return command;
  }

  /** This JVM's class path for another. The toolkit's folder is a wildcard, to outlive upgrades. */
  static String classPath() {
    Path lib = Build.locationOf(Home.class).getParent();
    Predicate<Path> isInLib =
        jar -> Files.isRegularFile(jar) && Objects.equals(jar.getParent(), lib);
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath().normalize())
        .map(entry -> isInLib.test(entry) ? lib + File.separator + "*" : entry.toString())
        .distinct()
        .collect(Collectors.joining(File.pathSeparator));
  }
}
