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
import java.util.function.Consumer;
import org.overlaylab.experiment.Claims;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.figure.internal.export.Companions;
import org.overlaylab.notebook.internal.Captions;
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
  /** The system property that names the galleries' folder. */
  static final String FOLDER = "overlaylab.figures";

  private final String name;
  private final Path folder;
  private final StoredVariants stored;
  private final boolean committed;
  private final Map<String, List<Verdicts>> verdicts = new LinkedHashMap<>();
  private final Map<String, OfflinePage.Section> panels = new LinkedHashMap<>();
  private boolean saidSo;

  Gallery(Path root, String name) {
    this(root, name, root.toAbsolutePath().resolveSibling(""));
  }

  private Gallery(Path root, String name, Path project) {
    this.name = checked(name);
    this.folder = root.resolve(name);
    this.stored = new StoredVariants(project, name);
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
    Path project = StoredVariants.of(name).project();
    String root = System.getProperty(FOLDER, project.resolve("figures").toString());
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
    forgetPanel(entry);
    return picture;
  }

  /** Saves a table as {@code ENTRY.csv}. */
  public Table add(String entry, String caption, Table table) {
    requireFree(entry);
    Map<String, byte[]> files =
        Map.of(entry + ".csv", Csv.of(table).getBytes(StandardCharsets.UTF_8));
    update(Map.of(entry, caption), own -> GalleryFiles.replace(own, entry, files));
    forgetPanel(entry);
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
    panels.put(entry, new OfflinePage.Section(caption, panel.function()));
    if (!start.parts(Verdicts.class).isEmpty()) {
      verdicts.put(entry, start.parts(Verdicts.class));
      saveVerdicts();
    }
  }

  /**
   * Saves these verdicts and the panels' as {@code claims.csv} and {@code claims.asides.csv}, in
   * place of those of an earlier call, and returns them as measured. The default is measured now.
   * For marked cells, the other variants and a claim that {@link Claims#takesLong} come from {@code
   * variants/NAME.json}, unless that is out of date.
   */
  public Claims add(Claims claims) {
    Claims measured = stored.completing(claims);
    verdicts.put(Captions.CLAIMS, List.of(Verdicts.of(measured)));
    saveVerdicts();
    return measured;
  }

  /** What {@code overlaylab variants NAME} measured; refused if its code has changed since. */
  public Claims variants() {
    return stored.read();
  }

  /** A table of the {@link #variants}, which {@link Claims#keeping} named. */
  public Table kept(String table) {
    return variants().kept(table);
  }

  /**
   * Writes all the panels that were added as one page, like {@link Panel#save}. To keep it small,
   * only one control of a panel leaves its start at a time.
   */
  public void savePage(Path file, String... text) {
    if (panels.isEmpty()) {
      throw new IllegalStateException(
          this + " has no panel. Add one with add(entry, caption, panel).");
    }
    new OfflinePage(
            List.copyOf(panels.values()), AnswerGrid.Moves.ONE_CONTROL, OfflinePage.MOST_BYTES)
        .write(file, List.of(text));
  }

  /** An entry that is replaced takes its claims with it. */
  private void forgetPanel(String entry) {
    panels.remove(entry);
    if (verdicts.remove(entry) != null) {
      saveVerdicts();
    }
  }

  private void saveVerdicts() {
    Verdicts measured =
        verdicts.values().stream()
            .flatMap(List::stream)
            .reduce(Verdicts.of(Claims.of(name)), Verdicts::with);
    update(
        Map.of(),
        own -> {
          Verdicts all = stored.toSave(measured, this::sayOnce);
          own.put(Captions.CLAIMS, Csv.of(all.table()));
          if (all.asides().isEmpty()) {
            own.delete(Captions.ASIDES::equals);
          } else {
            own.put(Captions.ASIDES, Csv.of(all.asides()));
          }
        });
  }

  private void sayOnce(String note) {
    if (!saidSo) {
      saidSo = true;
      Notes.say(note);
    }
  }

  private void update(Map<String, String> added, Consumer<OwnFiles> writing) {
    if (committed) {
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
