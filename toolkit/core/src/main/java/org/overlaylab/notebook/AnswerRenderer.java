package org.overlaylab.notebook;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.Steady;

/** Shows a panel's answers: each figure on axes that only widen, over the ghost of its start. */
final class AnswerRenderer {
  private record Slot(String figure, int picture) {}

  /** How many are left in this kernel. */
  private static final AtomicInteger WARM_UPS = new AtomicInteger(15);

  private final PanelFunction<?> function;
  private final Map<Slot, Steady> axes = new ConcurrentHashMap<>();

  AnswerRenderer(PanelFunction<?> function) {
    this.function = function;
  }

  /**
   * Draws an answer a few times unseen, while the user reads. Java draws at a third of its speed
   * until it has compiled that code, and the first moves would otherwise wait for it.
   */
  static void warmUp(Answer answer, BooleanSupplier idle) {
    // In a notebook that runs through, the next cell has begun by then.
    LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
    while (idle.getAsBoolean() && !answer.pictures().isEmpty() && WARM_UPS.getAndDecrement() > 0) {
      Picture picture = answer.pictures().get(0);
      new Steady().preview(picture, picture);
    }
  }

  /** Widens the axes for an answer that is shown later. */
  void include(Answer answer) {
    List<Picture> pictures = answer.pictures();
    for (int i = 0; i < pictures.size(); i++) {
      axes(answer, i).include(pictures.get(i));
    }
  }

  /** Lets the axes fit the next pictures again. */
  void reset() {
    axes.clear();
  }

  /** The answer, beside what the same figure gave at the start, if that is known. */
  View view(Answer answer, @Nullable Answer start) {
    Answer ghost =
        start == null || start.setting().covers(answer.setting().values()) ? null : start;
    List<Picture> ghosts = ghost == null ? List.of() : ghost.pictures();
    List<View> views = new ArrayList<>();
    int pictures = 0;
    for (Object part : answer.parts()) {
      if (part instanceof Picture picture) {
        // One seed's outlier must not widen the axes for good.
        Steady steady = answer.isDraft() ? axes(answer, pictures).copy() : axes(answer, pictures);
        Picture behind = pictures < ghosts.size() ? ghosts.get(pictures) : null;
        views.add(View.picture(steady.preview(picture, behind)));
        pictures++;
      } else if (part instanceof Verdicts verdicts) {
        String html =
            verdicts.html(
                answer.setting(),
                function.startOf(answer.setting().values()),
                ghost == null ? List.of() : ghost.parts(Verdicts.class));
        views.add(new View("Claims", html, null));
      } else {
        views.add(View.of(part));
      }
    }
    View all = views.size() == 1 ? views.get(0) : View.sideBySide(views);
    String key = ghost == null || ghosts.isEmpty() ? "" : key(ghost, answer);
    String below = key + (answer.isDraft() ? "" : notes(answer, all.html()));
    return below.isEmpty() ? all : new View(all.text(), all.html() + below);
  }

  /** The answer's notes, but for those that a table in it has shown already. */
  private static String notes(Answer answer, String shown) {
    Stream<String> ofPictures =
        answer.pictures().stream().flatMap(picture -> picture.notes().stream());
    return Stream.concat(answer.notes().stream(), ofPictures)
        .distinct()
        .map(note -> Html.notes(List.of(note)))
        .filter(note -> !shown.contains(note))
        .collect(Collectors.joining());
  }

  private static String key(Answer ghost, Answer answer) {
    Map<String, Object> moved = new LinkedHashMap<>(ghost.setting().used());
    moved.entrySet().removeAll(answer.setting().values().entrySet());
    return Html.note("Anything faint is the start: " + Setting.text(moved) + ".");
  }

  private Steady axes(Answer answer, int picture) {
    Slot slot = new Slot(function.figure(answer.setting().values()), picture);
    return axes.computeIfAbsent(slot, unused -> new Steady());
  }
}
