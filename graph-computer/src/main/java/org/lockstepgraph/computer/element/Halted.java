package org.lockstepgraph.computer.element;

import java.util.Map;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.ObjectColumn;
import org.lockstepgraph.snapshot.Snapshot;

/** The traversers that one job of a chain leaves at vertices for the next: a column of {@code TraverserSet}. */
public final class Halted {
    public static final ColumnName COLUMN = ColumnName.vertexValues(TraversalVertexProgram.HALTED_TRAVERSERS);

    private final @Nullable Object[] sets;
    private final long[] present;

    /** An empty column, for one thread to fill. */
    public Halted(int vertexCount) {
        sets = new Object[vertexCount];
        present = Bits.create(vertexCount);
    }

    /** The traversers that the master held, which a program's state carries, each placed at its vertex. */
    public static Halted fromMaster(Configuration state, Snapshot snapshot) {
        var halted = new Halted(snapshot.vertexCount());
        for (Traverser.Admin<Object> traverser : TraversalVertexProgram.loadHaltedTraversers(state)) {
            int index = traverser.get() instanceof Vertex vertex
                    ? snapshot.vertexIds().indexOf(vertex.id())
                    : IdMap.NONE;
            if (index != IdMap.NONE) {
                halted.at(index).add(traverser);
            }
        }
        return halted;
    }

    /** The traversers in a row of the column, or null. */
    @SuppressWarnings("unchecked") // The column holds nothing else.
    public static @Nullable TraverserSet<Object> in(Column column, int vertex) {
        return (TraverserSet<Object>) column.get(vertex);
    }

    /** How many traversers wait at each vertex. */
    public static double[] bulks(Snapshot snapshot) {
        Column column = snapshot.column(COLUMN);
        double[] bulks = new double[column.size()];
        for (int vertex = 0; vertex < bulks.length; vertex++) {
            TraverserSet<Object> traversers = in(column, vertex);
            bulks[vertex] = traversers == null ? 0 : (double) traversers.bulkSize();
        }
        return bulks;
    }

    /** The vertex's set, which is then present even if it stays empty. */
    @SuppressWarnings("unchecked") // The array holds nothing else.
    public TraverserSet<Object> at(int vertex) {
        if (sets[vertex] == null) {
            sets[vertex] = new TraverserSet<>();
            Bits.set(present, vertex);
        }
        return (TraverserSet<Object>) sets[vertex];
    }

    public Column column() {
        return new ObjectColumn(sets, present);
    }

    /** The column as a job's results, or nothing if it is empty. */
    public Map<ColumnName, Column> results() {
        return Bits.count(present) == 0 ? Map.of() : Map.of(COLUMN, column());
    }
}
