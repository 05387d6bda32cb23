package org.overlaylab.figure.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Provenance;

/** The Java behind a picture: its chain, the tables that the chain names, and what it lacks. */
public final class PictureSource {
  /** Text of the chain, or a table's place in it. */
  private record Token(String text, @Nullable Source table) {}

  /** Tables that the Java rebuilds are the same if it is. Others may differ, so each has a name. */
  private record Source(
      String java, boolean rebuilds, List<String> notes, List<String> remarks, Object identity) {}

  private final List<Token> tokens;
  private final List<String> obstacles;

  private PictureSource(List<Token> tokens, List<String> obstacles) {
    this.tokens = tokens;
    this.obstacles = obstacles;
  }

  /** A chain that starts with this text. */
  public static PictureSource of(String text) {
    return new PictureSource(List.of(new Token(text, null)), List.of());
  }

  /** With more text. */
  public PictureSource then(String text) {
    return then(of(text));
  }

  /** With the name of a table. */
  public PictureSource then(Provenance table) {
    Source source =
        new Source(
            table.java(),
            table.rebuilds(),
            table.notes(),
            table.remarks(),
            table.rebuilds() ? "" : new Object());
    return then(new PictureSource(List.of(new Token("", source)), List.of()))
        .blocked(table.obstacle());
  }

  /** With another chain. */
  public PictureSource then(PictureSource more) {
    return new PictureSource(
        Stream.concat(tokens.stream(), more.tokens.stream()).toList(),
        Stream.concat(obstacles.stream(), more.obstacles.stream()).distinct().toList());
  }

  /** With a chained call. */
  public PictureSource call(String method, Object... arguments) {
    return then(JavaSource.call(method, arguments));
  }

  /** With a call that has other chains as its arguments, a line each. */
  public PictureSource around(List<PictureSource> arguments) {
    PictureSource all = this;
    for (int i = 0; i < arguments.size(); i++) {
      all = all.then(i == 0 ? "(\n  " : ",\n  ").then(arguments.get(i));
    }
    return all.then(")");
  }

  /** With a reason why running it would not give the picture, unless the reason is empty. */
  public PictureSource blocked(String reason) {
    return reason.isEmpty() ? this : then(new PictureSource(List.of(), List.of(reason)));
  }

  /** The notes of the runs behind its tables. */
  public List<String> notes() {
    return tables().stream().flatMap(table -> table.notes().stream()).distinct().toList();
  }

  /** The chain alone. */
  public String chain() {
    List<Source> tables = tables();
    return tokens.stream()
        .map(token -> token.table() == null ? token.text() : name(tables.indexOf(token.table())))
        .collect(Collectors.joining());
  }

  /**
   * A script whose last expression is the picture, under any notes and any reason why it is not.
   */
  public String program(List<String> notes) {
    StringBuilder java = new StringBuilder();
    obstacles.forEach(
        why -> java.append(comment("This cannot rebuild the plotted data: " + why + ".")));
    List<Source> tables = tables();
    Stream.concat(notes.stream(), tables.stream().flatMap(table -> table.remarks().stream()))
        .distinct()
        .forEach(note -> java.append(comment("Note: " + note)));
    for (int i = 0; i < tables.size(); i++) {
      String line = "Table " + name(i) + " = " + tables.get(i).java() + ";";
      // As a comment, so that running it fails, and cannot give other numbers without a word.
      java.append(tables.get(i).rebuilds() ? line + "\n" : comment(line));
    }
    return java + chain();
  }

  private List<Source> tables() {
    return tokens.stream().flatMap(token -> Stream.ofNullable(token.table())).distinct().toList();
  }

  private static String name(int table) {
    return table == 0 ? "table" : "table" + (table + 1);
  }

  /** Java reads a backslash and a "u" as an escape even in a comment, unless it is doubled. */
  private static String comment(String text) {
    return text.lines()
        .map(line -> "// " + line.replaceAll("(?<!\\\\)((?:\\\\\\\\)*\\\\)u", "$1\\\\u") + "\n")
        .collect(Collectors.joining());
  }
}
