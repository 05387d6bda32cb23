package org.overlaylab.notebook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one run of a panel's function prints and displays, on its thread and those it starts. */
final class CapturedOutput {
  private static final int MOST_BYTES = 20_000;
  private static final InheritableThreadLocal<@Nullable CapturedOutput> CURRENT =
      new InheritableThreadLocal<>();

  private final List<View> views = new ArrayList<>();
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private int room = MOST_BYTES;
  // A pool's thread that was born during the run inherits this, and outlives it.
  private volatile boolean over;

  /** Does the work, and keeps its output. If it throws, the exception carries that as text. */
  <T> T during(Supplier<T> work) {
    if (Kernel.current().isPresent()) {
      // The kernel puts in streams of its own for each cell.
      System.setOut(System.out instanceof Diverted ? System.out : new Diverted(System.out));
      System.setErr(System.err instanceof Diverted ? System.err : new Diverted(System.err));
    }
    CapturedOutput outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } catch (RuntimeException | Error failure) {
      views().forEach(view -> failure.addSuppressed(new Throwable("Printed: " + view.text())));
      throw failure;
    } finally {
      over = true;
      CURRENT.set(outer);
    }
  }

  /** Gives a MIME bundle to the run that this thread works for; false if there is none. */
  static boolean takes(Map<?, ?> bundle) {
    Optional<CapturedOutput> run = current();
    run.ifPresent(printed -> printed.add(View.ofBundle(bundle)));
    return run.isPresent();
  }

  private static Optional<CapturedOutput> current() {
    return Optional.ofNullable(CURRENT.get()).filter(run -> !run.over);
  }

  /** All so far, in order. */
  synchronized List<View> views() {
    if (text.size() > 0) {
      String lines = text.toString(StandardCharsets.UTF_8).stripTrailing() + (room > 0 ? "" : "…");
      views.add(new View(lines, Html.code(lines)));
      text.reset();
    }
    return List.copyOf(views);
  }

  private synchronized void add(View view) {
    views();
    views.add(view);
  }

  private synchronized void write(byte[] bytes, int from, int length) {
    int kept = Math.min(length, room);
    text.write(bytes, from, kept);
    room -= kept;
  }

  /** Passes on what threads print that work for no panel. */
  private static final class Diverted extends PrintStream {
    Diverted(PrintStream former) {
      super(
          new OutputStream() {
            @Override
            public void write(int one) throws IOException {
              write(new byte[] {(byte) one});
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
              current()
                  .ifPresentOrElse(
                      run -> run.write(bytes, from, length),
                      () -> former.write(bytes, from, length));
            }
          },
          true,
          StandardCharsets.UTF_8);
    }
  }
}
