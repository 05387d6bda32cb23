package org.overlaylab.notebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.code.Variables;

/** Words an exception for a notebook's reader: first the line of their own cell that failed. */
final class CellErrors {
  /** Where a snippet, which is a statement or a declaration, starts in its cell. */
  private record Place(Cell cell, int offset) {}

  /** A snippet, and the source of the class that JShell compiled for it. */
  private record Compiled(Place place, SnippetWrapper wrapper) {}

  /** What follows the name of a snippet's class in those of its inner classes and copies. */
  private static final Pattern INNER = Pattern.compile("(\\$JShell\\$[0-9]+[A-Z]*)\\$.*");

  private static final int LINES_NAMED = 6;

  private static final Map<String, Compiled> CLASSES = new ConcurrentHashMap<>();

  private final Map<Snippet, Place> places = new HashMap<>();
  private @Nullable Place searchedTo;
  private volatile @Nullable Throwable thrown;

  private CellErrors() {}

  /** From now on, a cell of this JJava kernel that throws shows {@link #explain}'s text. */
  static void install(Kernel kernel, JShell shell, Object executionControl) {
    CellErrors errors = new CellErrors();
    Object threads = Reflect.field(executionControl, "executor");
    Reflect.replace(executionControl, "executor", errors.watching((ThreadPoolExecutor) threads));
    // One listener, since a failure that is thrown from it would keep any other from hearing.
    Runnable keeper = Variables.keeperOf(shell);
    shell.onSnippetEvent(
        event -> {
          keeper.run();
          kernel.cell().ifPresent(cell -> errors.evaluated(shell, cell, event));
        });
  }

  /** JShell reports only a copy of an exception, in which the lines are often wrong. */
  private ThreadPoolExecutor watching(ThreadPoolExecutor threads) {
    ThreadFactory factory = threads.getThreadFactory();
    return new ThreadPoolExecutor(
        0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), factory) {
      @Override
      protected <T> RunnableFuture<T> newTaskFor(Callable<T> snippet) {
        return super.newTaskFor(
            () -> {
              try {
                return snippet.call();
              } catch (ReflectiveOperationException e) {
                thrown = e.getCause();
                throw e;
              }
            });
      }
    };
  }

  private void evaluated(JShell shell, Cell cell, SnippetEvent event) {
    if (event.previousStatus() == Snippet.Status.NONEXISTENT && event.status().isActive()) {
      locate(event.snippet(), cell);
    }
    // JShell compiles earlier snippets again without a word.
    places.keySet().removeIf(snippet -> !shell.status(snippet).isActive());
    places.forEach(
        (snippet, place) -> {
          SnippetWrapper wrapper = shell.sourceCodeAnalysis().wrapper(snippet);
          CLASSES.putIfAbsent(wrapper.fullClassName(), new Compiled(place, wrapper));
        });
    Throwable failure = thrown;
    if (failure != null
        && event.exception() instanceof EvalException copy
        && failure.getClass().getName().equals(copy.getExceptionClassName())) {
      thrown = null;
      throw new CellError(explain(failure));
    }
  }

  private void locate(Snippet snippet, Cell cell) {
    // JShell adds a missing semicolon, and makes a snippet of each variable in int a, b.
    String text = snippet.source().replaceFirst(";$", "");
    int from = searchedTo != null && searchedTo.cell().equals(cell) ? searchedTo.offset() : 0;
    int next = cell.source.indexOf(text, from);
    int offset = next < 0 ? cell.source.lastIndexOf(text) : next;
    if (offset >= 0 && snippet.kind() != Snippet.Kind.IMPORT) {
      places.put(snippet, new Place(cell, offset));
      searchedTo = new Place(cell, offset + text.length());
    }
  }

  /** The user's line that failed, the messages, and the user's lines that led there. */
  static String explain(Throwable failure) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
    List<StackTraceElement> frames = new ArrayList<>();
    causes.forEach(cause -> frames.addAll(0, List.of(cause.getStackTrace())));
    Stream<String> usersLines = frames.stream().flatMap(frame -> line(frame).stream());
    List<String> lines = usersLines.distinct().limit(LINES_NAMED).toList();
    StringBuilder text = new StringBuilder(lines.isEmpty() ? "" : "In " + lines.get(0) + "\n");
    text.append(message(failure));
    for (Throwable cause : causes.subList(1, causes.size())) {
      if (cause.getMessage() == null || text.indexOf(cause.getMessage()) < 0) {
        text.append("\n  caused by ").append(message(cause));
      }
    }
    if (!lines.isEmpty() && line(frames.get(0)).isEmpty()) {
      text.append("\n  thrown at ").append(frames.get(0));
    }
    lines.stream().skip(1).forEach(line -> text.append("\n  called from ").append(line));
    Stream.of(failure.getSuppressed()).forEach(more -> text.append("\n").append(more.getMessage()));
    return text.toString();
  }

  private static String message(Throwable failure) {
    return failure.getClass().getSimpleName()
        + (failure.getMessage() == null ? "" : ": " + failure.getMessage());
  }

  private static Optional<String> line(StackTraceElement frame) {
    Compiled compiled = CLASSES.get(INNER.matcher(frame.getClassName()).replaceFirst("$1"));
    if (compiled == null || frame.getLineNumber() < 1) {
      return Optional.empty();
    }
    SnippetWrapper wrapper = compiled.wrapper();
    List<String> wrapped = List.of(wrapper.wrapped().split("\n", -1));
    int index = Math.min(frame.getLineNumber(), wrapped.size()) - 1;
    int start = wrapped.stream().limit(index).mapToInt(line -> line.length() + 1).sum();
    // A line may also hold JShell's own words, which are nowhere in the snippet.
    int position =
        IntStream.range(start, start + wrapped.get(index).length())
            .map(wrapper::wrappedToSourcePosition)
            .reduce(0, Math::max);
    Cell cell = compiled.place().cell();
    int end = compiled.place().offset() + position;
    int row = (int) cell.source.chars().limit(end).filter(c -> c == '\n').count();
    return Optional.of(
        cell + ", line " + (row + 1) + ": " + cell.source.split("\n", -1)[row].strip());
  }

  /** The kernel prints it as its text alone. */
  private static final class CellError extends RuntimeException {
    private static final long serialVersionUID = 1;

    CellError(String text) {
      super(text, null, false, false);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The class's name would come before the line.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
