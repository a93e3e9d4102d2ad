package org.lockstepgraph.structure;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.Values;
import org.lockstepgraph.traversal.ArraySource;

/** What a graph with these options supports: whatever is not mentioned here. Internal; public for reflection. */
public final class LockstepFeatures implements Graph.Features, ArraySource.Holder {
    private final ArraySource arrays;
    private final GraphOptions options;
    private final OfGraph graph = new OfGraph();
    private final OfVertex vertex = new OfVertex();
    private final OfEdge edge = new OfEdge();

    public LockstepFeatures(GraphOptions options, ArraySource arrays) {
        this.options = options;
        this.arrays = arrays;
    }

    @Override
    public @Nullable ArraySource arraySource() {
        return options.accelerate() ? arrays : null;
    }

    @Override
    public GraphFeatures graph() {
        return graph;
    }

    @Override
    public VertexFeatures vertex() {
        return vertex;
    }

    @Override
    public EdgeFeatures edge() {
        return edge;
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    /** Features of the graph as a whole. */
    public final class OfGraph implements GraphFeatures {
        @Override
        public boolean supportsPersistence() {
            return options.store().directory() != null;
        }

        /** One graph object at a time has a directory. */
        @Override
        public boolean supportsConcurrentAccess() {
            return false;
        }

        @Override
        public boolean supportsServiceCall() {
            return true;
        }

        @Override
        public VariableFeatures variables() {
            return new OfValues();
        }
    }

    /** Features that all elements share. */
    public class OfElement implements ElementFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return options.allowNullPropertyValues();
        }

        @Override
        public boolean supportsCustomIds() {
            return false;
        }

        @Override
        public boolean willAllowId(@Nullable Object id) {
            return Values.isId(id);
        }

        /** An arbitrary object cannot be stored and compared. */
        @Override
        public boolean supportsAnyIds() {
            return false;
        }
    }

    /** Features of vertices. */
    public final class OfVertex extends OfElement implements VertexFeatures {
        @Override
        public VertexProperty.Cardinality getCardinality(String key) {
            return options.defaultCardinality();
        }

        @Override
        public VertexPropertyFeatures properties() {
            return new OfVertexProperty();
        }
    }

    /** Features of edges. */
    public final class OfEdge extends OfElement implements EdgeFeatures {
        @Override
        public EdgePropertyFeatures properties() {
            return new OfValues();
        }
    }

    /** The types of values. */
    public class OfValues implements VariableFeatures, EdgePropertyFeatures {
        @Override
        public boolean supportsSerializableValues() {
            return options.store().values() != Values.PLAIN;
        }
    }

    /** Features of vertex properties. */
    public final class OfVertexProperty extends OfValues implements VertexPropertyFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return vertex.supportsNullPropertyValues();
        }

        @Override
        public boolean supportsCustomIds() {
            return vertex.supportsCustomIds();
        }

        @Override
        public boolean supportsAnyIds() {
            return vertex.supportsAnyIds();
        }

        @Override
        public boolean willAllowId(Object id) {
            return vertex.willAllowId(id);
        }
    }
}
