package org.lockstepgraph.spark;

import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.computer.SnapshotFeatures;

/**
 * A job's result graph: an image, on which further jobs run. Without a computer it is read from end to end, and of a
 * vertex's neighbours it gives only the ids.
 */
final class ImageGraph implements Graph {
    private final SparkGraph origin;
    private final Image image;

    ImageGraph(SparkGraph origin, Image image) {
        this.origin = origin;
        this.image = image;
    }

    @Override
    public GraphComputer compute() {
        return new ImageComputer(origin, image);
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> type) {
        return ImageComputer.as(type, origin, image);
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        return withIds(stars(), ids);
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        return withIds(IteratorUtils.flatMap(stars(), star -> star.edges(Direction.OUT)), ids);
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        throw Graph.Exceptions.vertexAdditionsNotSupported();
    }

    @Override
    public Transaction tx() {
        throw Graph.Exceptions.transactionsNotSupported();
    }

    @Override
    public Variables variables() {
        throw Graph.Exceptions.variablesNotSupported();
    }

    @Override
    public Configuration configuration() {
        return new BaseConfiguration();
    }

    @Override
    public Features features() {
        return new SnapshotFeatures(origin.features().vertex().supportsNullPropertyValues());
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return StringFactory.graphString(this, "vertices:" + image.vertices());
    }

    private ImageReader stars() {
        return new ImageReader(image.blocks(), origin.workspace.hadoop());
    }

    private static <E extends Element> Iterator<E> withIds(Iterator<E> all, Object[] given) {
        Object[] ids = Stream.of(given)
                .map(id -> id instanceof Element element ? element.id() : id)
                .toArray();
        return IteratorUtils.filter(all, element -> ElementHelper.idExists(element.id(), ids));
    }
}
