package org.lockstepgraph.io.document;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.io.document.GraphMlKeys.Datum;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;

/** GraphML as TinkerPop, NetworkX, Gephi and yEd write it. Nested graphs are flattened; ports are ignored. Internal. */
public final class GraphMlReader implements FormatReader {
    private final TextFile file;

    /** How many edges have the id 0. NetworkX numbers the edges between each pair of a multigraph's nodes from 0. */
    private long zeroIds;

    public GraphMlReader(TextFile file) {
        this.file = file;
    }

    @Override
    public long read(boolean edges, Receiver into) {
        try (InputStream in = file.open(into::advance)) {
            var xml = new XmlCursor(file.path(), in);
            if (!xml.name().equals("graphml")) {
                throw xml.place().fault("It is XML, but begins with " + Wording.quote(xml.name()) + ", not graphml.");
            }
            var pass = new Pass(edges, xml, into);
            pass.children(false, false);
            // The parser has yet to see that nothing follows.
            xml.nextChild();
            return pass.added;
        } catch (XMLStreamException e) {
            throw XmlCursor.fault(file.path(), e);
        } catch (IOException e) {
            throw Fault.unreadable(file.path(), e);
        }
    }

    /** One reading, of the nodes or of the edges. */
    private final class Pass {
        private final boolean edges;
        private final XmlCursor xml;
        private final Receiver into;
        private final GraphMlKeys keys;
        private final String defaultLabel;
        private long added;

        Pass(boolean edges, XmlCursor xml, Receiver into) {
            this.edges = edges;
            this.xml = xml;
            this.into = into;
            this.keys = new GraphMlKeys(edges, file.options());
            this.defaultLabel = edges ? file.edgeLabel(Edge.DEFAULT_LABEL) : file.vertexLabel(Vertex.DEFAULT_LABEL);
        }

        /** Reads all within an element, and returns its data if that is {@code wanted}. */
        List<Datum> children(boolean undirected, boolean wanted) throws XMLStreamException {
            List<Datum> data = new ArrayList<>();
            while (xml.nextChild()) {
                switch (xml.name()) {
                    case "key" -> keys.declare(xml);
                    case "graph" -> children(says("edgedefault", "undirected", "directed", undirected), false);
                    case "node" -> node(undirected);
                    case "edge" -> edge(says("directed", "false", "true", undirected));
                    case "hyperedge" -> {
                        if (edges) {
                            into.reject(xml.place().fault("A hyperedge cannot be loaded; an edge has two ends."));
                        }
                        xml.skip();
                    }
                    default -> {
                        if (wanted && xml.name().equals("data")) {
                            data.add(keys.read(xml));
                        } else {
                            xml.skip();
                        }
                    }
                }
            }
            return data;
        }

        private void node(boolean undirected) throws XMLStreamException {
            Place place = xml.place();
            String id = xml.attribute("id", "");
            List<Datum> data = children(undirected, !edges);
            if (!edges) {
                added += place.attempt(
                        into,
                        () -> into.addVertex(
                                vertexId(id, "id"), keys.label(data, defaultLabel), keys.properties(data)));
            }
        }

        private void edge(boolean undirected) throws XMLStreamException {
            Place place = xml.place();
            String id = xml.attribute("id", "");
            String source = xml.attribute("source", "");
            String target = xml.attribute("target", "");
            List<Datum> data = children(undirected, edges);
            if (!edges) {
                zeroIds += id.equals("0") ? 1 : 0;
                return;
            } else if (zeroIds > 1) {
                into.note("edge ids generated, since those of the file repeat");
            }
            added += place.attempt(into, () -> {
                Object from = vertexId(source, "source");
                Object to = vertexId(target, "target");
                into.addEdge(
                        id.isEmpty() || zeroIds > 1 ? null : into.edgeIds().read(id),
                        into.vertex(from, false),
                        into.vertex(to, false),
                        keys.label(data, defaultLabel),
                        keys.properties(data),
                        undirected);
            });
        }

        private Object vertexId(String text, String attribute) {
            if (text.isEmpty()) {
                throw new IllegalArgumentException("The attribute " + attribute + " is missing or empty.");
            }
            return into.vertexIds().read(text);
        }

        /** Whether an attribute has the value {@code yes}. */
        private boolean says(String attribute, String yes, String no, boolean otherwise) {
            String value = xml.attribute(attribute, otherwise ? yes : no).strip();
            if (!value.equalsIgnoreCase(yes) && !value.equalsIgnoreCase(no)) {
                throw xml.place()
                        .fault(attribute + " must be " + no + " or " + yes + ", but is " + Wording.quote(value) + ".");
            }
            return value.equalsIgnoreCase(yes);
        }
    }
}
