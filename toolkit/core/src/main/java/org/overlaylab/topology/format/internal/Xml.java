package org.overlaylab.topology.format.internal;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML. No DTD or outside entity is ever loaded. */
final class Xml {
  private static final Pattern DECLARATION = Pattern.compile("\\A(\\s*+)<\\?xml[^>\n]*+>");

  private Xml() {}

  /** The root element. */
  static Tree parse(String text, Reading reading) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Newer JDKs count each "&amp;" against these; with no DTD, no entity can grow.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    // The text is decoded already. Without its declaration it may start with blank lines.
    String document = DECLARATION.matcher(text).replaceFirst("$1");
    try {
      return element(factory.createXMLStreamReader(new StringReader(document)), reading, 0)
          .items()
          .get(0);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
      throw reading.error(line, "it is not well-formed XML. " + cause);
    }
  }

  /** Reads to the end of the current element, or at depth 0 of the document. */
  private static Tree element(XMLStreamReader xml, Reading reading, int depth)
      throws XMLStreamException {
    int line = xml.getLocation().getLineNumber();
    if (depth > Tree.MOST_DEPTH) {
      throw reading.error(line, Tree.TOO_DEEP);
    }
    String name = depth == 0 ? "" : xml.getLocalName();
    List<Tree> items = new ArrayList<>();
    for (int at = 0; depth > 0 && at < xml.getAttributeCount(); at++) {
      items.add(Tree.scalar(line, xml.getAttributeLocalName(at), xml.getAttributeValue(at)));
    }
    reading.reserve(Tree.BYTES * (1L + items.size()));
    StringBuilder text = new StringBuilder();
    for (xml.next(); xml.hasNext() && !xml.isEndElement(); xml.next()) {
      if (xml.isStartElement()) {
        items.add(element(xml, reading, depth + 1));
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      } else if (xml.getEventType() == XMLStreamReader.ENTITY_REFERENCE) {
        throw reading.error(line, "entities are never loaded. Write the text itself.");
      }
    }
    return new Tree(line, Tree.Kind.OBJECT, name, text.toString().strip(), List.copyOf(items));
  }
}
