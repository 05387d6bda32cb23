package org.overlaylab.topology.format.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of GML or DOT, with their lines. */
final class Tokens {
  private final String text;
  private final Matcher token;
  private int counted;
  private int line = 1;

  /** The pattern passes over any space and comments, and has the next token as its group. */
  Tokens(String text, Pattern pattern, int start) {
    this.text = text;
    token = pattern.matcher(text).region(start, text.length());
    countLines(start);
  }

  /** The next token; empty at the end. */
  String next() {
    boolean found = counted < text.length() && token.find();
    countLines(found ? token.start(1) : text.length());
    return found ? token.group(1) : "";
  }

  /** The line of the last token. */
  int line() {
    return line;
  }

  private void countLines(int end) {
    for (; counted < end; counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
  }
}
