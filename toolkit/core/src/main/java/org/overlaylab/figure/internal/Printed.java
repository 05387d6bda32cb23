package org.overlaylab.figure.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.export.Companions;
import org.overlaylab.figure.internal.export.Export;
import org.overlaylab.figure.internal.export.Png;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

/** How figures, drawings and panels are shown and saved. Each is computed and painted once. */
public abstract class Printed implements Picture {
  private static final String JOB = "The picture";

  /** The Java behind it. */
  protected final PictureSource script;

  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Composition composition;
  private volatile @Nullable Sheet print;

  protected Printed(PictureSource script) {
    this.script = script;
  }

  /** Computes its panels. */
  protected abstract Composition compose();

  /** A picture's panels. */
  protected static Composition compositionOf(Picture any) {
    Printed picture = (Printed) any;
    Composition known = picture.composition;
    if (known == null) {
      known = Heap.guard(JOB, picture::compose);
      picture.composition = known;
    }
    return known;
  }

  /** The Java behind another picture. */
  protected static PictureSource scriptOf(Picture picture) {
    return ((Printed) picture).script;
  }

  @Override
  public byte[] png() {
    return Export.PNG.bytes(sheet());
  }

  @Override
  public byte[] preview() {
    return Png.of(sheet(), Png.SCREEN_DPI);
  }

  @Override
  public byte[] bytes(String format) {
    Sheet sheet = sheet();
    return Heap.guard(JOB, () -> Export.named(format).bytes(sheet));
  }

  @Override
  public void save(Path file) {
    // All three are made before any is written, so that a failure leaves no mixed set.
    byte[] image = bytes(Export.of(file).name());
    new Companions(Csv.of(data()), description()).writeWith(file, image);
  }

  @Override
  public Table data() {
    Table data = compositionOf(this).data();
    say(compositionOf(this).notes());
    return Provenance.of("picture.data()").blocked("it is another picture's data").stamp(data);
  }

  @Override
  public List<String> notes() {
    return Stream.of(script.notes(), compositionOf(this).notes(), print().text().notes())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public String description() {
    List<String> notes;
    try {
      notes = notes();
    } catch (IllegalStateException | IllegalArgumentException cannotBeDrawnYet) {
      notes = script.notes();
    }
    return script.program(notes);
  }

  /** The first rows of its data in aligned columns, and its notes, for a terminal. */
  protected String brief() {
    try {
      Composition all = compositionOf(this);
      return Csv.brief(all.data())
          + all.notes().stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
    } catch (IllegalArgumentException e) {
      return "  " + e.getMessage();
    }
  }

  /** Tells the user of its own notes, each once. Those of its runs were said when they ran. */
  protected void say(List<String> notes) {
    notes.stream().filter(said::add).forEach(Notes::say);
  }

  private Sheet sheet() {
    Sheet done = print();
    say(compositionOf(this).notes());
    say(done.text().notes());
    return done;
  }

  private Sheet print() {
    Sheet known = print;
    if (known == null) {
      known = Heap.guard(JOB, compositionOf(this)::print);
      print = known;
    }
    return known;
  }
}
