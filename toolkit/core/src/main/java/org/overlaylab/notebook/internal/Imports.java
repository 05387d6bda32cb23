package org.overlaylab.notebook.internal;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.function.Failable;

/** What the shell, scripts and the kernel import. */
public final class Imports {
  private static final String ROOT = "org/overlaylab";
  private static final List<String> OTHERS =
      List.of("java.util.*", "java.time.*", "java.nio.file.Path", "tech.tablesaw.api.Table");
  private static final Pattern HIDDEN = Pattern.compile("/(internal|cli)/|package-info");

  private Imports() {}

  /** The import declarations, one a line. */
  public static String source() {
    Stream<String> packages =
        classes().stream().map(name -> name.substring(0, name.lastIndexOf('.')) + ".*").distinct();
    return Stream.concat(OTHERS.stream(), packages)
        .map(name -> "import " + name + ";\n")
        .collect(Collectors.joining());
  }

  /** The sorted names of the classes in the toolkit's supported packages, from all its jars. */
  public static List<String> classes() {
    List<String> files = new ArrayList<>();
    ClassLoader loader = Imports.class.getClassLoader();
    for (URL root : Collections.list(Uncheck.apply(loader::getResources, ROOT))) {
      files.addAll(
          Failable.call(() -> root.getProtocol().equals("jar") ? inJar(root) : inFolder(root)));
    }
    return files.stream()
        .filter(file -> file.startsWith(ROOT + "/") && file.lastIndexOf('/') > ROOT.length())
        .filter(file -> file.endsWith(".class") && !HIDDEN.matcher(file).find())
        .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
        .sorted()
        .toList();
  }

  private static List<String> inJar(URL root) throws IOException {
    JarURLConnection connection = (JarURLConnection) root.openConnection();
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      return jar.stream().map(JarEntry::getName).toList();
    }
  }

  private static List<String> inFolder(URL root) throws IOException, URISyntaxException {
    Path folder = Path.of(root.toURI());
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> ROOT + "/" + folder.relativize(file).toString().replace(File.separator, "/"))
          .toList();
    }
  }
}
