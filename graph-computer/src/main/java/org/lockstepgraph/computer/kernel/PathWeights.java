package org.lockstepgraph.computer.kernel;

import java.util.function.IntToDoubleFunction;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.operator.NotCovered;

/** The distances of {@code shortestPath()} as doubles, where doubles add up exactly as Gremlin's own numbers do. */
final class PathWeights {
    /** Whole numbers below this add without rounding. */
    private static final double EXACT = 0x1p53;

    private PathWeights() {}

    /** The property that holds the distance, or null where each edge counts one. */
    static @Nullable String key(Traversal.@Nullable Admin<?, ?> distance) {
        if (distance == null || distance.equals(ShortestPathVertexProgram.DEFAULT_DISTANCE_TRAVERSAL.getPure())) {
            return null;
        } else if (distance.getSteps().size() == 1
                && distance.getStartStep() instanceof PropertiesStep<?> step
                && step.getReturnType() == PropertyType.VALUE
                && step.getPropertyKeys().length == 1
                && step.getPropertyKeys()[0] != null) {
            return step.getPropertyKeys()[0];
        }
        throw new NotCovered("the distance is more than one property");
    }

    /** By edge index. A missing weight is 0. */
    static IntToDoubleFunction of(Snapshot snapshot, String key, Job job) {
        Column column = snapshot.edgeColumn(key);
        IntToDoubleFunction weights;
        if (column instanceof DoubleColumn doubles) {
            weights = edge -> doubles.has(edge) ? doubles.getDouble(edge) : 0;
        } else if (column instanceof IntColumn ints) {
            weights = edge -> ints.has(edge) ? ints.getInt(edge) : 0;
        } else {
            weights = edge -> column.has(edge) ? widen(column.get(edge), key) : 0;
        }
        double most = EXACT / Math.max(1, snapshot.vertexCount());
        job.forEach(column.size(), (from, to) -> {
            for (int edge = from; edge < to; edge++) {
                double weight = weights.applyAsDouble(edge);
                if (!(weight >= 0 && weight < most)) {
                    throw new NotCovered("'" + key + "' holds a distance that is negative, huge or not a number");
                }
            }
        });
        return weights;
    }

    private static double widen(@Nullable Object value, String key) {
        if (value instanceof Double || value instanceof Long || value instanceof Integer || value instanceof Short) {
            return ((Number) value).doubleValue();
        }
        throw new NotCovered("'" + key + "' holds a distance that is neither a whole number nor a double");
    }
}
