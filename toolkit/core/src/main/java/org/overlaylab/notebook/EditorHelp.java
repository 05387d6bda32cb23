package org.overlaylab.notebook;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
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
          Thread.getAllStackTraces().keySet().stream()
              .filter(kernel.type("channels.Loop")::isInstance)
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
    Object kind = Reflect.get(kernel.type("messages.MessageType"), "getType", message);
    Object own = Reflect.get(connection, "getHandler", kind);
    Object handler =
        Reflect.implement(
            kernel.type("channels.ShellHandler"),
            arguments -> {
              Object request = Reflect.get(arguments[1], "getContent");
              Optional<Object> ours;
              try {
                ours =
                    reply.apply(
                        (String) Reflect.get(request, "getCode"),
                        (Integer) Reflect.get(request, "getCursorPos"));
              } catch (RuntimeException unreadable) {
                ours = Optional.empty();
              }
              if (ours.isEmpty()) {
                return Reflect.call(own, "handle", arguments);
              }
              Reflect.call(arguments[0], "setBusyDeferIdle");
              return Reflect.call(arguments[0], "reply", ours.get());
            });
    Reflect.call(connection, "setHandler", kind, handler);
  }

  private Optional<Object> documentation(String code, int cursor) {
    // JJava looks one character beyond the position, and so past a bracket that was just typed.
    Object found = Reflect.call(jjava, "inspect", code, cursor - 1, false);
    if (found == null) {
      return Optional.empty();
    }
    Object text = ((Map<?, ?>) Reflect.field(found, "data")).get("text/plain");
    Object data = Reflect.make(kernel.type("kernel.display.DisplayData"));
    Kernel.fill(data, Map.of("text/plain", HelpText.plain(String.valueOf(text))));
    return Optional.of(Reflect.make(kernel.type("messages.reply.InspectReply"), true, data));
  }

  private Optional<Object> completions(String code, int cursor) {
    return HelpText.begunName(code.substring(0, cursor))
        .map(
            begun -> {
              int start = cursor - begun.length();
              List<String> names =
                  names(code.substring(0, start) + code.substring(cursor))
                      .filter(name -> name.startsWith(begun))
                      .distinct()
                      .sorted()
                      .toList();
              return Reflect.make(
                  kernel.type("messages.reply.CompleteReply"), names, start, cursor, Map.of());
            });
  }

  /**
   * The toolkit's metrics, the columns of the user's tables, and what the user's code has named.
   */
  private Stream<String> names(String cell) {
    Stream<String> texts =
        Stream.of(
                Stream.of(cell),
                shell.snippets().map(Snippet::source),
                Sources.linesOfMetrics().stream())
            .flatMap(some -> some);
    List<String> quoted = HelpText.quotedNames(texts);
    Stream<String> columns =
        shell
            .variables()
            .filter(variable -> variable.typeName().endsWith("Table"))
            .toList()
            .stream()
            .map(variable -> kernel.eval(variable.name()))
            .flatMap(
                value ->
                    value instanceof Table table ? table.columnNames().stream() : Stream.empty());
    return Stream.concat(quoted.stream(), columns);
  }
}
