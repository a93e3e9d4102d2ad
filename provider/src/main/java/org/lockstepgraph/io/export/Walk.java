package org.lockstepgraph.io.export;

import java.io.IOException;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.lockstepgraph.parallel.Job;

/** Passes over a graph's elements that keep none of them, report progress and can be cancelled. */
record Walk(Graph graph, Job job) {
    interface Action<E> {
        void accept(E element) throws IOException;
    }

    /** How many elements a writer wrote. */
    record Counts(long vertices, long edges) {}

    long vertices(String stage, Action<? super Vertex> action) throws IOException {
        job.stage(stage + " vertices", 0);
        return each(graph.vertices(), action);
    }

    long edges(String stage, Action<? super Edge> action) throws IOException {
        job.stage(stage + " edges", 0);
        return each(graph.edges(), action);
    }

    <E> long each(Iterator<E> elements, Action<? super E> action) throws IOException {
        long count = 0;
        try (CloseableIterator<E> all = CloseableIterator.of(elements)) {
            for (; all.hasNext(); count++) {
                job.checkCancelled();
                job.advance(1);
                action.accept(all.next());
            }
        }
        return count;
    }
}
