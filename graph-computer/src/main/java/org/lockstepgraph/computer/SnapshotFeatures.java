package org.lockstepgraph.computer;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** The features of a {@link SnapshotGraph}: it holds anything, and nothing can be added or removed. Internal. */
public final class SnapshotFeatures implements Graph.Features {
    private final boolean nullValues;

    public SnapshotFeatures(boolean nullValues) {
        this.nullValues = nullValues;
    }

    @Override
    public GraphFeatures graph() {
        return new OfGraph();
    }

    @Override
    public VertexFeatures vertex() {
        return new OfVertices();
    }

    @Override
    public EdgeFeatures edge() {
        return new OfEdges();
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    /** Public because TinkerPop reads features by reflection. */
    public static final class OfGraph implements GraphFeatures {
        @Override
        public boolean supportsPersistence() {
            return false;
        }

        @Override
        public boolean supportsTransactions() {
            return false;
        }

        @Override
        public boolean supportsThreadedTransactions() {
            return false;
        }

        @Override
        public VariableFeatures variables() {
            return new NoVariables();
        }

        @Override
        public boolean supportsIoRead() {
            return false;
        }
    }

    /** Public because TinkerPop reads features by reflection. */
    public static final class NoVariables implements VariableFeatures {
        @Override
        public boolean supportsVariables() {
            return false;
        }
    }

    /** What vertices and edges share. */
    public abstract class OfElements implements ElementFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return nullValues;
        }

        @Override
        public boolean supportsAddProperty() {
            return false;
        }

        @Override
        public boolean supportsRemoveProperty() {
            return false;
        }
    }

    /** Public because TinkerPop reads features by reflection. */
    public final class OfVertices extends OfElements implements VertexFeatures {
        @Override
        public boolean supportsAddVertices() {
            return false;
        }

        @Override
        public boolean supportsRemoveVertices() {
            return false;
        }
    }

    /** Public because TinkerPop reads features by reflection. */
    public final class OfEdges extends OfElements implements EdgeFeatures {
        @Override
        public boolean supportsAddEdges() {
            return false;
        }

        @Override
        public boolean supportsRemoveEdges() {
            return false;
        }
    }
}
