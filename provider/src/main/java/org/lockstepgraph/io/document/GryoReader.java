package org.lockstepgraph.io.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoClassResolverV3;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoVersion;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.KryoException;
import org.apache.tinkerpop.shaded.kryo.Registration;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.apache.tinkerpop.shaded.kryo.util.MapReferenceResolver;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;

/**
 * Gryo 1 and 3: for each vertex a header, the vertex with its edges, and a terminator. Internal.
 *
 * <p>TinkerPop's own mapper also takes traversers, strategies and classes, some by Java serialization, and needs
 * {@code --add-opens} to register them. This one knows plain values alone, so it makes nothing else and needs no option.
 */
public final class GryoReader implements FormatReader {
    private static final String HEADER = new String(GryoMapper.HEADER, ISO_8859_1);
    private static final int MAX_DEPTH = 200;
    private static final Pattern PLAIN_CLASSES = Pattern.compile("\\[[BCSIJFD]|\\[Ljava.lang.(String|Object);"
            + "|java.math.\\w+|java.time.\\w+|java.sql.Timestamp|java.nio.ByteBuffer|java.net.(URI|InetAddress)"
            + "|java.util.(Date|UUID|(Array|Linked)List|(Linked)?Hash(Map|Set)|Tree(Map|Set)|Arrays.ArrayList)"
            + "|java.util.Collections.(Empty|Singleton)\\w+|.*\\.(StarGraph|VertexTerminator)");

    private final TextFile file;

    /** An edge is listed at both its ends, unless the file was written with one direction alone. */
    private Direction listed = Direction.IN;

    public GryoReader(TextFile file) {
        this.file = file;
    }

    /** Whether a file that begins with these bytes, one to a character, is Gryo. */
    public static boolean begins(String bytes) {
        return bytes.startsWith(HEADER);
    }

    @Override
    public long read(boolean edges, Receiver into) {
        Kryo kryo = plainKryo();
        var place = new Place(file.path(), 0, 0);
        long added = 0;
        long number = 1;
        try (InputStream in = file.openBytes(into::advance)) {
            for (var input = new Input(in); !input.eof(); number++) {
                Vertex vertex = next(kryo, input);
                if (edges) {
                    for (var incident = vertex.edges(listed); incident.hasNext(); ) {
                        Edge edge = incident.next();
                        added += place.attempt(into, () -> add(edge, into));
                    }
                } else {
                    listed = vertex.edges(Direction.OUT).hasNext() ? Direction.OUT : listed;
                    added += place.attempt(into, () -> add(vertex, into));
                }
            }
            return added;
        } catch (IOException e) {
            throw Fault.unreadable(file.path(), e);
        } catch (KryoException e) {
            throw place.fault(
                    "Vertex " + number + " of the file is damaged, or holds a class that is not a plain value ("
                            + Wording.line(String.valueOf(e.getMessage())) + ").");
        }
    }

    private static Vertex next(Kryo kryo, Input input) {
        try {
            if (!begins(new String(input.readBytes(HEADER.length()), ISO_8859_1))) {
                throw new KryoException("it has no Gryo header");
            }
            Vertex vertex = kryo.readObject(input, StarGraph.class).getStarVertex();
            kryo.readClassAndObject(input);
            // The maps behind properties come from the file unchecked, and so are read once where a fault is caught.
            Elements.keyValues(vertex, (id, value, meta) -> meta);
            vertex.edges(Direction.BOTH).forEachRemaining(Elements::keyValues);
            return vertex;
        } catch (KryoException | CancellationException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // Kryo believes every length and reference that it reads.
            throw new KryoException(e.getClass().getSimpleName(), e);
        }
    }

    private static void add(Vertex vertex, Receiver into) {
        into.addVertex(Elements.id(vertex.id()), vertex.label(), Elements.keyValues(vertex, into::detailed));
    }

    private static void add(Edge edge, Receiver into) {
        long from = into.vertex(Elements.id(edge.outVertex().id()), false);
        long to = into.vertex(Elements.id(edge.inVertex().id()), false);
        into.addEdge(Elements.id(edge.id()), from, to, edge.label(), Elements.keyValues(edge), false);
    }

    private static Kryo plainKryo() {
        var byNumberOnly = new GryoClassResolverV3() {
            @Override
            protected Registration readName(Input input) {
                throw new KryoException("it names a Java class");
            }
        };
        var kryo = new Kryo(byNumberOnly, new MapReferenceResolver());
        kryo.setRegistrationRequired(true);
        kryo.setMaxDepth(MAX_DEPTH);
        GryoVersion.V3_0.getRegistrations().stream()
                .filter(type ->
                        PLAIN_CLASSES.matcher(type.getTargetClass().getName()).matches())
                .forEach(type -> type.registerWith(kryo));
        return kryo;
    }
}
