package org.overlaylab.notebook;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claims;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.figure.internal.export.Companions;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.ClaimsSource;
import org.overlaylab.notebook.internal.GalleryFiles;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.files.OwnFiles;
import tech.tablesaw.api.Table;

/**
 * Where a notebook saves its figures and verdicts, for {@code overlaylab figures} to collect. Each
 * {@code add} returns its argument, so a cell that ends with one displays it. A file that a gallery
 * did not write is never replaced: the new one takes another name.
 *
 * <pre>{@code
 * var gallery = Gallery.of("ddl");
 * gallery.add("fig4", "Link gain against the overlap threshold", figure)
 * }</pre>
 */
public final class Gallery {
  private final String name;
  private final Path folder;
  private final Path results;
  private final Path project;
  private final boolean committed;
  private final Map<String, List<Verdicts>> verdicts = new LinkedHashMap<>();
  private final AtomicBoolean toldSo = new AtomicBoolean();

  Gallery(Path root, String name) {
    this(root, name, root.toAbsolutePath().resolveSibling(""));
  }

  private Gallery(Path root, String name, Path project) {
    this.name = checked(name);
    this.folder = root.resolve(name);
    this.results = project.resolve("variants").resolve(name + ".json");
    this.project = project;
    this.committed = isListed(root.resolve(".committed"), name);
  }

  private static boolean isListed(Path list, String name) {
    try {
      return Files.exists(list) && Files.readAllLines(list).contains(name);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + list + " (" + e + ").", e);
    }
  }

  /**
   * The gallery in {@code figures/NAME}. That is under the working folder, or beside it if it is
   * called {@code notebooks}. The system property {@code overlaylab.figures} names another place. A
   * gallery that {@code figures/.committed} lists, as it does those of the toolkit's notebooks, is
   * saved only under {@code overlaylab figures}.
   */
  public static Gallery of(String name) {
    Path project = Path.of(Path.of("").toAbsolutePath().endsWith("notebooks") ? ".." : "");
    String root = System.getProperty("overlaylab.figures", project.resolve("figures").toString());
    return new Gallery(Path.of(root), name, project);
  }

  /** Saves a picture as {@code ENTRY.png}, with its data and description beside it. */
  public <P extends Picture> P add(String entry, String caption, P picture) {
    requireFree(entry);
    Map<String, byte[]> files = new TreeMap<>();
    for (String format : ("png," + System.getProperty("overlaylab.formats", "")).split(",", -1)) {
      if (!format.isEmpty()) {
        files.put(entry + "." + format, picture.bytes(format));
      }
    }
    Companions companions = new Companions(Csv.of(picture.data()), picture.description());
    update(
        Map.of(entry, caption),
        own -> {
          // This goes first, since it spares a file that the picture was plotted from.
          companions.putIn(own, entry);
          GalleryFiles.replace(own, entry, files);
        });
    return picture;
  }

  /** Saves a table as {@code ENTRY.csv}. */
  public Table add(String entry, String caption, Table table) {
    requireFree(entry);
    Map<String, byte[]> files =
        Map.of(entry + ".csv", Csv.of(table).getBytes(StandardCharsets.UTF_8));
    update(Map.of(entry, caption), own -> GalleryFiles.replace(own, entry, files));
    return table;
  }

  /**
   * Saves the first picture, or else the first table, that a panel showed at its starting setting.
   * Its claims join the gallery's verdicts.
   */
  public void add(String entry, String caption, Panel<?> panel) {
    Answer start = panel.start();
    if (!start.pictures().isEmpty()) {
      add(entry, caption, start.pictures().get(0));
    } else if (!start.parts(Table.class).isEmpty()) {
      add(entry, caption, start.parts(Table.class).get(0));
    } else {
      throw new IllegalArgumentException(
          "The panel of \""
              + entry
              + "\" shows no picture and no table. Return one from its function.");
    }
    List<Verdicts> before = verdicts.put(entry, start.parts(Verdicts.class));
    if (before != null || !start.parts(Verdicts.class).isEmpty()) {
      saveVerdicts();
    }
  }

  /**
   * Saves the gallery's verdicts as {@code claims.csv} and {@code claims.asides.csv}, in place of
   * any earlier ones, and returns them as measured. The default is measured now. The other
   * variants, and a claim that {@link Claims#takesLong}, come from {@code variants/NAME.json},
   * unless that is out of date.
   */
  public Claims add(Claims claims) {
    Claims measured = withVariants(claims);
    verdicts.put(Captions.CLAIMS, List.of(Verdicts.of(measured)));
    saveVerdicts();
    return measured;
  }

  private void saveVerdicts() {
    Verdicts all = Verdicts.of(Claims.of(name));
    for (Verdicts some : verdicts.values().stream().flatMap(List::stream).toList()) {
      all.table().append(some.table());
      all.asides().append(some.asides());
    }
    update(
        Map.of(),
        own -> {
          own.put(Captions.CLAIMS, Csv.of(all.table()));
          if (all.asides().isEmpty()) {
            own.delete(Captions.ASIDES::equals);
          } else {
            own.put(Captions.ASIDES, Csv.of(all.asides()));
          }
        });
  }

  /** What {@code overlaylab variants NAME} measured; refused if its cells have changed since. */
  public Claims variants() {
    if (!Files.exists(results)) {
      throw new IllegalStateException(results + " is missing. " + remedy());
    } else if (isStale()) {
      throw new IllegalStateException(
          results + " is out of date: the cells that gave it have changed. " + remedy());
    }
    return Claims.read(results);
  }

  /** A table of the {@link #variants}, which {@link Claims#keeping} named. */
  public Table kept(String table) {
    return variants().kept(table);
  }

  private Claims withVariants(Claims claims) {
    if (Files.exists(results) && !isStale()) {
      return claims.withVariantsFrom(results);
    }
    Claims measured = claims.runDefault();
    if (Stream.of(measured.table(), measured.asides())
        .anyMatch(table -> table.stringColumn("overall").contains("unknown"))) {
      String state = Files.exists(results) ? " is out of date" : " is missing";
      Notes.say(results + state + ", so overall verdicts are unknown. " + remedy());
    }
    return measured;
  }

  private boolean isStale() {
    ClaimsSource source = ClaimsSource.of(project, name);
    return !source.parts().isEmpty() && source.changedSince(results);
  }

  private String remedy() {
    return "Run ./overlaylab variants " + name + ".";
  }

  private void update(Map<String, String> added, Consumer<OwnFiles> writing) {
    if (committed) {
      if (!toldSo.getAndSet(true)) {
        Notes.say(
            "figures/%s stays as it is. To save there, run ./overlaylab figures %s; to save elsewhere, give Gallery.of another name."
                .formatted(name, name));
      }
      return;
    }
    OwnFiles.update(
        folder,
        own -> {
          Map<String, String> captions = Captions.read(folder);
          captions.putAll(added);
          writing.accept(own);
          Captions.write(own, captions);
        });
  }

  private static void requireFree(String entry) {
    if (checked(entry).equalsIgnoreCase("claims")) {
      throw new IllegalArgumentException("\"claims\" is the name of the verdicts. Use another.");
    }
  }

  private static String checked(String name) {
    if (!Captions.NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\"" + name + "\" cannot name a file. Use letters, digits, - and _, as in \"fig4\".");
    }
    return name;
  }

  @Override
  public String toString() {
    return "Gallery" + JavaSource.call("of", name);
  }
}
