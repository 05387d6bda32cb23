package org.overlaylab.topology.format.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text, in the forms in which the formats look at it. */
final class Source {
  private static final int HEAD = 1 << 16;
  private static final Pattern COMMENT = Pattern.compile("[\"\\s]*+(?:#|%|//)[#%/\\s]*+(.*)");

  final String text;
  final Reading reading;

  /** The start of the text. */
  final String head;

  /** The first line that is neither empty nor a comment. */
  final String start;

  private @Nullable TextRows lines;

  /** Keeps the comments at the top as the reading's remarks. */
  Source(String text, Reading reading) {
    this.text = text;
    this.reading = reading;
    head = text.substring(0, Math.min(HEAD, text.length()));
    String first = "";
    for (String line : head.lines().filter(line -> !line.matches("[,;\"\\s]*+")).toList()) {
      Matcher comment = COMMENT.matcher(line);
      if (!comment.matches()) {
        first = line.strip();
        break;
      }
      reading.remarks.add(comment.group(1));
    }
    start = first;
  }

  TextRows lines() {
    if (lines == null) {
      lines = new TextRows(text, reading);
    }
    return lines;
  }

  /** The rows of a table, whether it is drawn with bars or parted by separators. */
  Rows table() {
    return Markdown.rows(this).orElseGet(() -> lines().table());
  }

  /** The rows of a format whose cells are parted by spaces. */
  Rows words() {
    return lines().words();
  }
}
