package org.overlaylab.notebook.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text behind Shift-Tab, and behind Tab inside quotes. */
public final class HelpText {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code\\s?(.*?)}</pre>");
  private static final Pattern CODE =
      Pattern.compile("\\{@(?:code|literal)\\s+((?:[^{}]|\\{(?:[^{}]|\\{[^{}]*})*+})*+)}");
  private static final Pattern LINK =
      Pattern.compile("\\{@link(?:plain)?\\s+#?([^\\s(}]+(?:\\([^)]*\\))?)\\s*([^}]*)}");
  private static final Pattern OPEN_QUOTE =
      Pattern.compile("(?:[^\"]|\"(?:[^\"\\\\]|\\\\.)*+\")*+\"(\\w*)");
  private static final Pattern QUOTED_NAME = Pattern.compile("[\"`](\\p{Alpha}\\w*)[\"`]");

  private HelpText() {}

  /** A Javadoc comment without its markup. */
  public static String plain(String javadoc) {
    String text = javadoc.replaceAll("</?(p|em|i|b|ul|li)>", "");
    text = EXAMPLE.matcher(text).replaceAll("$1").replaceAll("</?pre>", "");
    text = LINK.matcher(text).replaceAll(link -> Matcher.quoteReplacement(wordsOf(link)));
    return CODE.matcher(text)
        .replaceAll("$1")
        .replaceAll("@param\\s+(\\S+)", "$1:")
        .replaceAll("@(throws|return|see|since)\\b", "$1");
  }

  private static String wordsOf(MatchResult link) {
    return link.group(2).isEmpty() ? link.group(1).replace('#', '.') : link.group(2);
  }

  /** The beginning of a name, if this code ends in one inside quotes. */
  public static Optional<String> begunName(String code) {
    Matcher open = OPEN_QUOTE.matcher(code.substring(code.lastIndexOf('\n') + 1));
    return open.matches() ? Optional.of(open.group(1)) : Optional.empty();
  }

  /** The names that stand in quotes in these texts, or in Markdown's backticks. */
  public static List<String> quotedNames(Stream<String> texts) {
    return texts
        .flatMap(text -> QUOTED_NAME.matcher(text).results())
        .map(name -> name.group(1))
        .toList();
  }
}
