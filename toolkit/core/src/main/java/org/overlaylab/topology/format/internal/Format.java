package org.overlaylab.topology.format.internal;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * One format. A new one is a file with one of these, and a line in {@link NetworkReader}.
 *
 * @param fits whether a text is in this format
 * @param reader puts the text's nodes, links and raw attributes into the parsed network
 */
record Format(String name, Predicate<Source> fits, BiConsumer<Source, ParsedNetwork> reader) {
  /** A format that is told by a pattern near the start of the text. */
  static Format marked(String name, String pattern, BiConsumer<Source, ParsedNetwork> reader) {
    Pattern mark = Pattern.compile(pattern);
    return new Format(name, source -> mark.matcher(source.head).find(), reader);
  }

  /** As {@link #marked}, for a format whose cells are parted by spaces. */
  static Format ofWords(String name, String pattern, BiConsumer<Rows, ParsedNetwork> reader) {
    return marked(name, pattern, (source, parsed) -> reader.accept(source.words(), parsed));
  }

  /** What looks like a network file but is none, and the reason to give. */
  static Format refused(String pattern, String reason) {
    return marked(
        "",
        pattern,
        (source, parsed) -> {
          throw source.reading.error(reason);
        });
  }
}
