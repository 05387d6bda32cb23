package org.overlaylab.notebook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Progress;

/**
 * Follows a panel's controls, off the kernel's thread: a draft, the full answer, then its ghost if
 * that is missing. The newest move cancels the work before it.
 */
final class Redrawer {
  /** The places of a panel that hold HTML. */
  enum Area {
    STATUS,
    OUTPUT,
    JAVA,
    FILES
  }

  /** What a panel shows. */
  interface Screen {
    void set(Area area, String html);

    /** Gives the drawing that is to outlast the kernel. */
    void keep(View view, boolean faded);

    /** Says which controls the function has read for the figure in view. */
    void uses(String figure, Set<String> controls);
  }

  /** The full run takes every core, so the server and the browser get this long to show a draft. */
  private static final long HEAD_START_MILLIS = 50;

  private final PanelFunction<?> function;
  private final Answers answers;
  private final AnswerRenderer renderer;
  private final Screen screen;
  private final ExecutorService worker =
      new ThreadPoolExecutor(
          0, 1, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Kernel::daemon);
  private volatile Move newest;

  /** The last output, with the setting that it was drawn for as its text. */
  private View last = new View("", "");

  Redrawer(PanelFunction<?> function, Answers answers, Screen screen) {
    this.function = function;
    this.answers = answers;
    this.screen = screen;
    renderer = new AnswerRenderer(function);
    newest = new Move(function.opening());
  }

  /** Shows the first answer, whose run began at this {@link System#nanoTime()}. */
  synchronized void begin(Answer first, long began) {
    newest.began = began;
    newest.showFull(first, first.setting().covers(function.start()) ? first : null, false);
  }

  Map<String, Object> values() {
    return newest.values;
  }

  /** The full answer where the controls stand, worked out on this thread if it is not yet shown. */
  Answer answer() {
    return newest.answer();
  }

  synchronized void move(String control, Object value) {
    Map<String, Object> values = new LinkedHashMap<>(newest.values);
    if (!value.equals(values.put(control, value))) {
      start(values);
    }
  }

  /** Returns to the start of the figure in view, and to axes that fit it. */
  synchronized void reset() {
    start(function.startOf(newest.values), renderer::reset);
  }

  /** Runs the function again where the controls stand. */
  synchronized void redraw() {
    answers.forget();
    start(newest.values);
  }

  /** Ends the work in hand, if there is any. */
  synchronized void stop() {
    Future<?> work = newest.work;
    if (work != null && work.cancel(true) && newest.shown == null) {
      withdraw(Html.alert("Stopped. Press Redraw, or move a control."));
    }
  }

  /** Withdraws all that was drawn so far, since the function would now give something else. */
  synchronized void outdate(String reason) {
    withdraw(Html.alert(reason));
    answers.forget();
    renderer.reset();
  }

  /** Fades the picture and drops the rest, or it would pass for the result of this setting. */
  private void withdraw(String reason) {
    replace(newest.values);
    String faded = Html.faded(last.html());
    String setting = Html.images(faded).isEmpty() ? "" : Html.note(last.text());
    screen.set(Area.OUTPUT, faded + setting);
    screen.set(Area.STATUS, reason);
    screen.keep(new View("No current drawing.", faded + setting + reason), true);
  }

  /** Puts what {@code links} makes of the full answer under the picture, once that is there. */
  synchronized void offer(Function<Answer, String> links) {
    Move move = newest.shown == null && newest.work == null ? start(newest.values) : newest;
    screen.set(Area.FILES, Html.note("The download follows the full run…"));
    // Never interrupted: that could close a font's file for good.
    worker.execute(
        () -> {
          try {
            if (move == newest) {
              move.set(Area.FILES, links.apply(move.answer()));
            }
          } catch (Throwable failure) {
            move.set(Area.FILES, Html.error(failure));
          }
        });
  }

  private Move start(Map<String, Object> values) {
    return start(values, () -> {});
  }

  /** The worker takes the first step when it has left the move before, and then draws. */
  private Move start(Map<String, Object> values, Runnable first) {
    Move move = replace(values);
    screen.set(Area.STATUS, Html.note("Drawing…"));
    move.work = worker.submit(() -> move.draw(first));
    return move;
  }

  private Move replace(Map<String, Object> values) {
    if (newest.work != null) {
      newest.work.cancel(true);
    }
    newest = new Move(values);
    screen.set(Area.FILES, "");
    screen.set(Area.JAVA, "");
    return newest;
  }

  /** The work for one setting, and its progress bar. Only the newest changes the screen. */
  private final class Move implements Progress.Bar {
    final Map<String, Object> values;
    long began = System.nanoTime();

    @Nullable Future<?> work;
    private volatile String status = "";
    private volatile @Nullable Answer shown;

    Move(Map<String, Object> values) {
      this.values = values;
    }

    Answer answer() {
      Answer known = shown;
      return known != null ? known : Progress.divertedTo(this, () -> answers.full(values));
    }

    void draw(Runnable first) {
      try {
        ifNewest(first);

        Progress.divertedTo(this, this::refine);
      } catch (Throwable failure) {
        ifNewest(
            () -> {
              screen.uses(function.figure(values), Set.of());
              withdraw(Html.error(failure));
            });
      }
    }

    private Answer refine() {
      Map<String, Object> start = function.startOf(values);
      Answer ghost = answers.remembered(start).orElse(null);
      boolean remembered = answers.remembered(values).isPresent();
      Answer full = answers.refined(values, draft -> showDraft(draft, ghost));
      showFull(full, ghost, remembered);
      if (ghost == null && !full.setting().covers(start)) {
        addGhost(full, start);
      }
      return full;
    }

    private void addGhost(Answer full, Map<String, Object> start) {
      String done = status;
      status(done + " Adding the start, to compare…");
      try {
        present(full, answers.full(start), "");
        status(done);
        ifNewest(() -> screen.keep(last, false));
      } catch (RuntimeException failure) {
        status(done + " The start could not be drawn: " + failure.getMessage());
      }
    }

    private void showDraft(Answer draft, @Nullable Answer ghost) {
      present(draft, ghost, draft.label());
      try {
        Thread.sleep(HEAD_START_MILLIS);
      } catch (InterruptedException e) {
        throw new CancellationException("Interrupted");
      }
    }

    void showFull(Answer full, @Nullable Answer ghost, boolean remembered) {
      shown = full;
      present(full, ghost, "");
      long millis = (System.nanoTime() - began) / 1_000_000;
      String unused = function.hasFigures() ? "" : unused(full.setting());
      set(Area.JAVA, Html.code(function.java(full)));
      status("Drawn in " + millis + " ms" + (remembered ? ", from memory." : ".") + unused);
      ifNewest(() -> screen.keep(last, false));
    }

    private void present(Answer answer, @Nullable Answer ghost, String label) {
      String setting =
          (answer.isDraft() ? "Drafted with " : "Drawn with ")
              + Setting.text(function.hasFigures() ? answer.setting().used() : values)
              + ".";
      View view = new View(setting, renderer.view(answer, ghost).html() + Html.note(setting), null);
      ifNewest(
          () -> {
            // The label comes first, so that a draft never stands without it.
            if (!label.isEmpty()) {
              status(label);
            }
            last = view;
            screen.set(Area.OUTPUT, view.html());
            screen.uses(function.figure(values), answer.setting().read());
          });
    }

    private String unused(Setting setting) {
      List<String> names =
          values.keySet().stream().filter(name -> !setting.read().contains(name)).toList();
      return names.isEmpty() ? "" : " Not used here: " + String.join(", ", names) + ".";
    }

    private void status(String text) {
      status = text;
      clear();
    }

    @Override
    public void show(String label, long done, long total) {
      set(Area.STATUS, Html.row(List.of(Html.note(status), Html.progress(label, done, total))));
    }

    @Override
    public void clear() {
      String warning = answers.keepsDrafts() ? Html.alert(Answers.KEEPS_DRAFTS) : "";
      set(Area.STATUS, Html.note(status.isEmpty() ? "Drawing…" : status) + warning);
    }

    void set(Area area, String html) {
      ifNewest(() -> screen.set(area, html));
    }

    private void ifNewest(Runnable update) {
      synchronized (Redrawer.this) {
        if (newest == this) {
          update.run();
        }
      }
    }
  }
}
