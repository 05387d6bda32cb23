package org.overlaylab.cli;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.UnresolvedReferenceException;
import org.jspecify.annotations.Nullable;
import org.overlaylab.notebook.internal.Imports;
import org.overlaylab.notebook.internal.PanelCall;
import org.overlaylab.notebook.internal.Terminal;
import org.overlaylab.sim.internal.code.Variables;

/** Runs Java in a JShell as a kernel runs a cell: cut into statements, not into lines. */
final class Script implements AutoCloseable {
  /** JShell 17 loses its place at this, so it looks for a statement's end without the word. */
  private static final Pattern THROW_AFTER_ARROW = Pattern.compile("(->\\s*)throw\\b");

  private final String name;

  // With line numbers, a late import would change earlier classes, and reset their variables.
  private final JShell shell =
      JShell.builder().executionEngine("local").compilerOptions("-g:none").build();

  /** The line on which each snippet's source starts, by the snippet's id. */
  private final Map<String, Integer> firstLines = new HashMap<>();

  /** Starts a shell with the toolkit imported. Errors will name the script so. */
  Script(String name) {
    this.name = name;
    shell.addToClasspath(System.getProperty("java.class.path"));
    Runnable keeper = Variables.keeperOf(shell);
    shell.onSnippetEvent(event -> keeper.run());
    prelude().lines().forEach(shell::eval);
  }

  /** The imports, and a stand-in for the kernel's {@code display}; one snippet a line. */
  static String prelude() {
    return Imports.source()
        + "void display(Object value) { %s.display(value); }\n".formatted(Terminal.class.getName());
  }

  /**
   * Runs the source, and returns its last statement's value if that is an expression.
   *
   * @throws Failure at the first compile error or exception, naming its line
   */
  Optional<String> run(String source) {
    Optional<String> value = Optional.empty();
    String rest = source;
    while (true) {
      int line = 1 + newlines(source, source.length() - rest.length());
      String masked = THROW_AFTER_ARROW.matcher(rest).replaceAll("$1     ");
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(masked);
      if (next.completeness() == Completeness.EMPTY) {
        break;
      } else if (next.completeness() == Completeness.UNKNOWN || !next.completeness().isComplete()) {
        // The compiler explains a statement that is unfinished or malformed, but reads only one.
        evaluate(rest, line);
        throw new Failure(
            name + ":" + line + ": JShell cannot find this statement's end. Rewrite it.");
      }
      int end = Math.min(next.source().length(), rest.length() - next.remaining().length());
      value = evaluate(rest.substring(0, end) + next.source().substring(end), line);
      rest = rest.substring(rest.length() - next.remaining().length());
    }
    // A declaration may use a later one, but at the end none may be missing.
    shell.snippets().filter(this::isUnresolved).findFirst().ifPresent(this::failUnresolved);
    return value;
  }

  private Optional<String> evaluate(String source, int line) {
    Optional<String> value = Optional.empty();
    PanelCall.running(source);
    for (SnippetEvent event : shell.eval(source)) {
      Snippet snippet = event.snippet();
      if (event.causeSnippet() != null) {
        continue;
      }
      firstLines.put(snippet.id(), line);
      if (event.status() == Snippet.Status.REJECTED) {
        throw compileError(snippet);
      }
      if (snippet.kind() == Snippet.Kind.VAR && isUnresolved(snippet)) {
        failUnresolved(snippet);
      }
      if (event.exception() != null) {
        failThrown(snippet, event.exception());
      }
      value =
          switch (snippet.subKind()) {
            case VAR_VALUE_SUBKIND, OTHER_EXPRESSION_SUBKIND, TEMP_VAR_EXPRESSION_SUBKIND ->
                Optional.ofNullable(event.value());
            default -> Optional.empty();
          };
    }
    return value;
  }

  private Failure compileError(Snippet snippet) {
    return shell
        .diagnostics(snippet)
        .filter(Diag::isError)
        .findFirst()
        .map(error -> failure(snippet, error.getPosition(), explanation(error)))
        .orElseGet(() -> failure(snippet, -1, "This is not a complete statement."));
  }

  private static String explanation(Diag error) {
    return error.getMessage(Locale.ROOT).replaceAll("\\s+location: class\\s*$", "");
  }

  private void failThrown(Snippet snippet, JShellException thrown) {
    if (thrown instanceof UnresolvedReferenceException unresolved) {
      failUnresolved(unresolved.getSnippet());
    }
    StringBuilder message = new StringBuilder(describe(thrown));
    for (Throwable cause = thrown.getCause(); cause != null; cause = cause.getCause()) {
      message.append("\n  caused by ").append(describe(cause));
    }
    Snippet inner = snippetThatThrew(thrown);
    if (inner != null && !inner.equals(snippet)) {
      message.append("\n  ").append(failure(inner, -1, "thrown in this declaration").getMessage());
    }
    // The lines in JShell's stack frames are often wrong, so the statement's own is named.
    throw failure(snippet, -1, message.toString());
  }

  /** JShell gives a snippet's frames its id as their file. */
  private @Nullable Snippet snippetThatThrew(Throwable thrown) {
    Snippet inner = thrown.getCause() == null ? null : snippetThatThrew(thrown.getCause());
    if (inner != null) {
      return inner;
    }
    return Stream.of(thrown.getStackTrace())
        .map(StackTraceElement::getFileName)
        .flatMap(file -> shell.snippets().filter(own -> ("#" + own.id()).equals(file)))
        .filter(own -> firstLines.containsKey(own.id()))
        .findFirst()
        .orElse(null);
  }

  private static String describe(Throwable thrown) {
    String type =
        thrown instanceof EvalException eval
            ? eval.getExceptionClassName()
            : thrown.getClass().getName();
    return thrown.getMessage() == null ? type : type + ": " + thrown.getMessage();
  }

  private boolean isUnresolved(Snippet snippet) {
    Snippet.Status status = shell.status(snippet);
    return status == Snippet.Status.RECOVERABLE_DEFINED
        || status == Snippet.Status.RECOVERABLE_NOT_DEFINED;
  }

  private void failUnresolved(Snippet snippet) {
    DeclarationSnippet declaration = (DeclarationSnippet) snippet;
    String missing = String.join(", ", shell.unresolvedDependencies(declaration).toList());
    throw missing.isEmpty()
        ? compileError(snippet)
        : failure(snippet, -1, declaration.name() + " uses what is not declared: " + missing);
  }

  /** A failure at an offset in a snippet, or at its first code if the offset is negative. */
  private Failure failure(Snippet snippet, long offset, String message) {
    String source = snippet.source();
    int start =
        source.length() - source.replaceFirst("^(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)++", "").length();
    int end = source.stripTrailing().length();
    int position = (int) Math.min(offset < 0 ? start : offset, end);
    int line = firstLines.getOrDefault(snippet.id(), 1) + newlines(source, position);
    return new Failure(name + ":" + line + ": " + message);
  }

  private static int newlines(String text, int end) {
    return (int) text.chars().limit(end).filter(character -> character == '\n').count();
  }

  @Override
  public void close() {
    shell.close();
  }
}
