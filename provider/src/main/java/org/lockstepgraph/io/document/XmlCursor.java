package org.lockstepgraph.io.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.Wording;

/** Walks the elements of an XML file. It reads no DTD and resolves no entity, and bounds nesting and length. */
final class XmlCursor {
    static final int MAX_DEPTH = 200;

    /** Stands for bytes that are not UTF-8. XML forbids it, so the parser reports its exact place. */
    private static final String NOT_A_CHARACTER = "\uFFFF";

    private final Path path;
    private final XMLStreamReader xml;

    /** The characters read since the last tag. */
    private long unbroken;

    /** Takes UTF-8, and moves to the root element. */
    XmlCursor(Path path, InputStream in) throws XMLStreamException {
        this.path = path;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
        // With no DTD, these would only count each &amp; of a large file.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        this.xml = factory.createXMLStreamReader(new Bounded(in));
        nextChild();
    }

    static Fault fault(Path path, XMLStreamException e) {
        if (e.getNestedException() instanceof IOException failed && !(failed instanceof TooLong)) {
            return Fault.unreadable(path, failed);
        }
        String message = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: (JAXP\\d+: )?", "");
        Location at = e.getLocation();
        return new Fault(
                path,
                at == null ? 0 : at.getLineNumber(),
                at == null ? 0 : at.getColumnNumber(),
                message.contains("0xffff")
                        ? "There is something that is " + Fault.NOT_IN_ENCODING
                        : Wording.line(message));
    }

    /** Moves to the next child of the element that the cursor is in, or else to that element's end. */
    boolean nextChild() throws XMLStreamException {
        return nextChild(null);
    }

    /** The same, adding the text on the way to {@code text}. */
    boolean nextChild(@Nullable StringBuilder text) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                unbroken = 0;
                return event == XMLStreamConstants.START_ELEMENT;
            } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw place().fault("The entity " + Wording.quote(xml.getLocalName()) + " is not resolved.");
            } else if (text != null && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return false;
    }

    /** Moves to the element's end, and returns its own text, without that of its children. */
    String text() throws XMLStreamException {
        var text = new StringBuilder();
        while (nextChild(text)) {
            skip();
        }
        return text.toString();
    }

    void skip() throws XMLStreamException {
        while (nextChild()) {
            skip();
        }
    }

    String name() {
        return xml.getLocalName();
    }

    String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
    }

    Place place() {
        Location at = xml.getLocation();
        return new Place(path, at.getLineNumber(), at.getColumnNumber());
    }

    private static final class TooLong extends IOException {
        private static final long serialVersionUID = 1L;

        TooLong() {
            super("A tag or a text is longer than the limit of " + (Rows.MAX_ROW_BYTES >> 20) + " MiB.");
        }
    }

    private final class Bounded extends InputStreamReader {
        Bounded(InputStream in) {
            super(
                    in,
                    UTF_8.newDecoder()
                            .onMalformedInput(CodingErrorAction.REPLACE)
                            .replaceWith(NOT_A_CHARACTER));
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (unbroken > Rows.MAX_ROW_BYTES) {
                throw new TooLong();
            }
            int count = super.read(into, offset, length);
            unbroken += count;
            return count;
        }
    }
}
