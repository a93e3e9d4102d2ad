package org.lockstepgraph.spark;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.util.KnownSizeEstimation;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;

/** Two things that a star needs on Spark, and that TinkerPop's final class offers no method for. */
final class StarFields {
    private static final Field NEXT_ID = field(StarGraph.class, "nextId");
    private static final Field[] MAPS = {
        field(StarGraph.StarVertex.class, "outEdges"),
        field(StarGraph.StarVertex.class, "inEdges"),
        field(StarGraph.StarVertex.class, "vertexProperties"),
        field(StarGraph.class, "edgeProperties"),
        field(StarGraph.class, "metaProperties")
    };

    private StarFields() {}

    /**
     * Every star numbers the properties that a program adds from 0. They would then equal those of other vertices, and
     * take on the meta-properties of any stored property with the same number.
     */
    static void setIdsApart(StarGraph star) {
        try {
            NEXT_ID.set(star, ThreadLocalRandom.current().nextLong(Long.MIN_VALUE, Long.MIN_VALUE / 2));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * To know when to spill, Spark measures a partition by reflection, several times over in every superstep. That is
     * most of a job's time, unless the walk ends at maps that state their size.
     */
    static void declareSize(StarGraph star, long heapBytes) {
        long undeclared = heapBytes;
        try {
            for (Field field : MAPS) {
                Object owner = field.getDeclaringClass() == StarGraph.class ? star : star.getStarVertex();
                if (field.get(owner) instanceof Map<?, ?> map) {
                    field.set(owner, new Sized(map, undeclared));
                    undeclared = 0;
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field field(Class<?> type, String name) {
        return FieldUtils.getDeclaredField(type, name, true);
    }

    private static final class Sized extends HashMap<Object, Object> implements KnownSizeEstimation {
        private static final long serialVersionUID = 1L;

        private final long bytes;

        Sized(Map<?, ?> entries, long bytes) {
            super(entries);
            this.bytes = bytes;
        }

        @Override
        public long estimatedSize() {
            return bytes;
        }
    }
}
