package org.lockstepgraph.subgraph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.parallel.Job;

/** The graph's own elements, with vertices numbered as they are met, so that memory follows the neighbourhood's size. */
final class StoreGround extends Ground {
    private final String reason;
    private final Object2IntOpenHashMap<Object> numberById = new Object2IntOpenHashMap<>();
    private final List<Vertex> vertices = new ArrayList<>();

    /** Takes the reason why no view is used. */
    StoreGround(String reason, Job job) {
        super(job);
        this.reason = reason;
    }

    @Override
    String name() {
        return "the store, as " + reason;
    }

    @Override
    int number(Vertex vertex, boolean mayBeNew) {
        int number = numberById.getOrDefault(vertex.id(), UNNUMBERED);
        if (number != UNNUMBERED || !mayBeNew) {
            return number;
        }
        numberById.put(vertex.id(), vertices.size());
        vertices.add(vertex);
        return vertices.size() - 1;
    }

    @Override
    Vertex vertex(int number) {
        return vertices.get(number);
    }
}
