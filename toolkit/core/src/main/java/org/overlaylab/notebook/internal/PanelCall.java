package org.overlaylab.notebook.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The user's own text of the chain that makes a panel.
 *
 * @param controls all before {@code .panel(} or {@code .show(}
 * @param function all between that call's parentheses
 */
public record PanelCall(String controls, String function) {
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "//.*|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'");
  private static final Pattern CALL = Pattern.compile("\\.\\s*(panel|show)\\s*\\(");

  private static Iterator<PanelCall> ahead = Collections.emptyIterator();

  /** Says which cell or statement runs from now on. */
  public static synchronized void running(String source) {
    ahead = in(source).iterator();
  }

  /** That of the panel being made; empty if it may use the local variables of a method or loop. */
  public static synchronized Optional<PanelCall> next() {
    boolean direct =
        StackWalker.getInstance()
            .walk(frames -> frames.filter(f -> f.getClassName().startsWith("REPL.")).findFirst())
            .filter(frame -> frame.getMethodName().startsWith("do_it$"))
            .isPresent();
    return direct && ahead.hasNext() ? Optional.of(ahead.next()) : Optional.empty();
  }

  /** The calls in order; none if one of them may not run exactly once. */
  static List<PanelCall> in(String source) {
    String code = NOT_CODE.matcher(source).replaceAll(text -> " ".repeat(text.group().length()));
    List<PanelCall> calls = new ArrayList<>();
    for (Matcher call = CALL.matcher(code); call.find(); ) {
      int start = chainStart(code, call.start());
      int end = partner(code, call.end() - 1, 1);
      String before = code.substring(0, start).strip();
      boolean inBlock = before.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum() != 0;
      if (inBlock || end < 0 || !before.matches("(?s)|.*[;}=(,]")) {
        return List.of();
      }
      int last = code.substring(0, call.start()).stripTrailing().length();
      calls.add(new PanelCall(source.substring(start, last), source.substring(call.end(), end)));
    }
    return calls;
  }

  /** Goes back from a dot over names and calls, for as long as another dot comes before them. */
  private static int chainStart(String code, int dot) {
    int at = lastBefore(code, dot);
    if (at >= 0 && code.charAt(at) == ')') {
      at = lastBefore(code, partner(code, at, -1));
    }
    while (at >= 0 && Character.isJavaIdentifierPart(code.charAt(at))) {
      at--;
    }
    int previous = lastBefore(code, at + 1);
    return previous >= 0 && code.charAt(previous) == '.' ? chainStart(code, previous) : at + 1;
  }

  private static int lastBefore(String code, int end) {
    return code.substring(0, Math.max(0, end)).stripTrailing().length() - 1;
  }

  /** The parenthesis that pairs with this one, or -1. */
  private static int partner(String code, int from, int step) {
    int depth = 0;
    for (int at = from; at >= 0 && at < code.length(); at += step) {
      depth += code.charAt(at) == '(' ? 1 : code.charAt(at) == ')' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }
}
