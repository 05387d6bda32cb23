package org.overlaylab.experiment.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rebuilds a description from the Java that it prints: literals, constants, constructors and
 * chained calls on the toolkit's public types. It needs no compiler, which a cluster's workers
 * seldom have.
 */
public final class Chain {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(L|(\\.[0-9]+)?(E[-+]?[0-9]+)?)");

  /** An expression's value, given the strings to replace. */
  private interface Term extends Function<Map<String, String>, Object> {}

  private final String text;
  private final Term term;
  private int at;

  private Chain(String text) {
    this.text = text;
    term = expression();
    if (at < text.length()) {
      throw expected("the end");
    }
  }

  /**
   * Checks the syntax and the names of types, and calls nothing.
   *
   * @throws IllegalArgumentException if the text is not such a chain
   */
  public static Chain parse(String text) {
    return new Chain(text);
  }

  /**
   * Makes the calls.
   *
   * @param moved strings to replace: where each input file is on this machine
   */
  public Object evaluate(Map<String, String> moved) {
    return term.apply(moved);
  }

  private Term expression() {
    if (accept("\"")) {
      String value = restOfString();
      return moved -> moved.getOrDefault(value, value);
    } else if (matcher(NUMBER).lookingAt()) {
      Object value = number(take(NUMBER, "a number"));
      return moved -> value;
    }
    String name = take(NAME, "a value");
    if (name.equals("true") || name.equals("false")) {
      return moved -> Boolean.valueOf(name);
    }
    Term chain = name.equals("new") ? creation() : staticMember(Overloads.type(name));
    while (accept(".")) {
      Term target = chain;
      String method = take(NAME, "a method");
      List<Term> arguments = arguments();
      chain = moved -> Overloads.call(target.apply(moved), method, values(arguments, moved));
    }
    return chain;
  }

  private Term staticMember(Class<?> type) {
    require(".");
    String name = take(NAME, "a member");
    if (text.startsWith("(", at)) {
      List<Term> arguments = arguments();
      return moved -> Overloads.callStatic(type, name, values(arguments, moved));
    }
    return Overloads.nested(type, name)
        .map(this::staticMember)
        .orElse(moved -> Overloads.constant(type, name));
  }

  private Term creation() {
    require(" ");
    Class<?> type = innermost(Overloads.type(take(NAME, "a type")));
    List<Term> arguments = arguments();
    return moved -> Overloads.construct(type, values(arguments, moved));
  }

  private Class<?> innermost(Class<?> type) {
    return accept(".")
        ? innermost(
            Overloads.nested(type, take(NAME, "a type"))
                .orElseThrow(() -> expected("a nested type")))
        : type;
  }

  private List<Term> arguments() {
    require("(");
    List<Term> arguments = new ArrayList<>();
    while (!accept(")")) {
      if (!arguments.isEmpty()) {
        require(", ");
      }
      arguments.add(expression());
    }
    return arguments;
  }

  private static List<Object> values(List<Term> terms, Map<String, String> moved) {
    return terms.stream().map(term -> term.apply(moved)).toList();
  }

  private static Object number(String literal) {
    if (literal.endsWith("L")) {
      return Long.valueOf(literal.substring(0, literal.length() - 1));
    } else if (literal.contains(".") || literal.contains("E")) {
      return Double.valueOf(literal);
    }
    return Integer.valueOf(literal);
  }

  private String restOfString() {
    int start = at;
    while (!accept("\"")) {
      if (at >= text.length()) {
        throw expected("a closing quote");
      }
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return text.substring(start, at - 1).translateEscapes();
  }

  private Matcher matcher(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }

  private String take(Pattern pattern, String what) {
    Matcher matcher = matcher(pattern);
    if (!matcher.lookingAt()) {
      throw expected(what);
    }
    at = matcher.end();
    return matcher.group();
  }

  private boolean accept(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void require(String token) {
    if (!accept(token)) {
      throw expected("\"" + token + "\"");
    }
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "Expected " + what + " at column " + (at + 1) + " of " + text);
  }
}
