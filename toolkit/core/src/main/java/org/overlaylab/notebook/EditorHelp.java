package org.overlaylab.notebook;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
import org.overlaylab.notebook.internal.HelpText;
import org.overlaylab.notebook.internal.Sources;
import tech.tablesaw.api.Table;

/** Answers Shift-Tab, and Tab inside quotes, in JJava's place. It has no hook for either. */
final class EditorHelp {
  private static final Duration PAUSE = Duration.ofMillis(20);
  private static final int TRIES = 3000;

  private final Kernel kernel;
  private final Object jjava;
  private final JShell shell;

  private EditorHelp(Kernel kernel, Object jjava) {
    this.kernel = kernel;
    this.jjava = jjava;
    shell = (JShell) Reflect.get(jjava, "getJShell");
  }

  /** JJava connects to Jupyter only after its start-up script, so this waits on another thread. */
  static void install(Kernel kernel, Object jjava) {
    EditorHelp help = new EditorHelp(kernel, jjava);
    Kernel.daemon(help::takeOverOnceConnected).start();
  }

  private void takeOverOnceConnected() {
    for (int i = 0; i < TRIES; i++) {
      Optional<Object> channel =
          kernel
              .loops()
              .flatMap(loop -> captured(Reflect.field(loop, "loopBody")))
              .filter(kernel.type("channels.ShellChannel")::isInstance)
              .findAny();
      if (channel.isPresent()) {
        Object connection = Reflect.field(channel.get(), "connection");
        answer(connection, "inspect_request", this::documentation);
        answer(connection, "complete_request", this::completions);
        return;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /** What a lambda holds. Nothing else leads from the kernel to its connection. */
  private static Stream<Object> captured(Object value) {
    return !value.getClass().isSynthetic()
        ? Stream.of(value)
        : Stream.of(value.getClass().getDeclaredFields())
            .map(Field::getName)
            .flatMap(name -> Reflect.optionalField(value, name).stream())
            .flatMap(EditorHelp::captured);
  }

  /**
   * The function gets the code and the cursor. Where it gives no reply, the kernel gives its own.
   */
  private void answer(
      Object connection, String message, BiFunction<String, Integer, Optional<Object>> reply) {
    kernel.intercept(
        connection,
        message,
        (arguments, own) -> {
          Object request = Reflect.get(arguments[1], "getContent");
          String code = (String) Reflect.get(request, "getCode");
          Object ours;
          try {
            ours = reply.apply(code, (Integer) Reflect.get(request, "getCursorPos")).orElse(null);
          } catch (RuntimeException unreadable) {
            ours = null;
          }
          if (ours == null) {
            own.run();
          } else {
            Reflect.call(arguments[0], "setBusyDeferIdle");
            Reflect.call(arguments[0], "reply", ours);
          }
        });
  }

  private Optional<Object> documentation(String code, int cursor) {
    // JJava looks one character beyond the position, and so past a bracket that was just typed.
    Object found = Reflect.call(jjava, "inspect", code, cursor - 1, false);
    if (found == null) {
      return Optional.empty();
    }
    Object text = ((Map<?, ?>) Reflect.field(found, "data")).get("text/plain");
    Object data = kernel.displayData(Map.of("text/plain", HelpText.plain(String.valueOf(text))));
    return Optional.of(Reflect.make(kernel.type("messages.reply.InspectReply"), true, data));
  }

  private Optional<Object> completions(String code, int cursor) {
    String begun = HelpText.begunName(code.substring(0, cursor)).orElse(null);
    if (begun == null) {
      return Optional.empty();
    }
    int start = cursor - begun.length();
    Stream<String> known = names(code.substring(0, start) + code.substring(cursor));
    List<String> names = known.filter(name -> name.startsWith(begun)).distinct().sorted().toList();
    Class<?> reply = kernel.type("messages.reply.CompleteReply");
    return Optional.of(Reflect.make(reply, names, start, cursor, Map.of()));
  }

  /**
   * The toolkit's metrics, the columns of the user's tables, and what the user's code has named.
   */
  private Stream<String> names(String cell) {
    List<String> texts = new ArrayList<>(Sources.linesOfMetrics());
    texts.add(cell);
    shell.snippets().forEach(snippet -> texts.add(snippet.source()));
    List<String> names = new ArrayList<>(HelpText.quotedNames(texts.stream()));
    for (VarSnippet variable : shell.variables().toList()) {
      if (variable.typeName().endsWith("Table")
          && kernel.eval(variable.name()) instanceof Table table) {
        names.addAll(table.columnNames());
      }
    }
    return names.stream();
  }
}
