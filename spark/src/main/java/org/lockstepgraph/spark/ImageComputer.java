package org.lockstepgraph.spark;

import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.GraphComputerHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.spark.process.computer.SparkGraphComputer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands before TinkerPop's computer, and keeps back what a {@link Submission} does instead: filters, splits and results.
 *
 * <p>Strategies go by a computer's class, so this one has not the shortcuts that TinkerPop registers for Spark. They
 * change answers: a sum of integers becomes a long, for one.
 */
@SuppressWarnings("rawtypes") // GraphComputer's own signatures are raw.
final class ImageComputer implements GraphComputer {
    private static final int MAX_WORKERS = 100_000;

    private final SparkGraph graph;
    private final @Nullable Image earlierResult;
    private final SparkGraphComputer spark;
    private final GraphFilter filter = new GraphFilter();
    private @Nullable VertexProgram<?> program;
    private @Nullable ResultGraph resultGraph;
    private @Nullable Persist persist;
    private int workers;
    private boolean hasMapReduce;
    private boolean submitted;

    /** A computer on the result of an earlier job or, if that is null, on the graph itself. */
    ImageComputer(SparkGraph graph, @Nullable Image earlierResult) {
        this.graph = graph;
        this.earlierResult = earlierResult;
        this.spark = new SparkGraphComputer(graph.driver.hadoopGraph());
    }

    static <C extends GraphComputer> C as(Class<C> type, SparkGraph graph, @Nullable Image earlierResult) {
        if (!type.isAssignableFrom(ImageComputer.class)) {
            throw Graph.Exceptions.graphDoesNotSupportProvidedGraphComputer(type);
        }
        return type.cast(new ImageComputer(graph, earlierResult));
    }

    @Override
    public GraphComputer result(ResultGraph resultGraph) {
        this.resultGraph = resultGraph;
        return this;
    }

    @Override
    public GraphComputer persist(Persist persist) {
        this.persist = persist;
        return this;
    }

    @Override
    public GraphComputer program(VertexProgram program) {
        this.program = program;
        spark.program(program instanceof TraversalVertexProgram traversal ? new MasterProgram(traversal) : program);
        return this;
    }

    @Override
    public GraphComputer mapReduce(MapReduce mapReduce) {
        hasMapReduce = true;
        spark.mapReduce(mapReduce);
        return this;
    }

    /** The number of splits, and so of tasks in each superstep. */
    @Override
    public GraphComputer workers(int workers) {
        if (workers < 1 || workers > MAX_WORKERS) {
            throw new IllegalArgumentException(
                    "The number of workers must be from 1 to " + MAX_WORKERS + ", but is " + workers + ".");
        }
        this.workers = workers;
        return this;
    }

    @Override
    public GraphComputer vertices(Traversal<Vertex, Vertex> vertexFilter) {
        filter.setVertexFilter(vertexFilter);
        return this;
    }

    @Override
    public GraphComputer edges(Traversal<Vertex, Edge> edgeFilter) {
        filter.setEdgeFilter(edgeFilter);
        return this;
    }

    @Override
    public GraphComputer vertexProperties(Traversal<Vertex, ? extends Property<?>> vertexPropertyFilter) {
        filter.setVertexPropertyFilter(vertexPropertyFilter);
        return this;
    }

    @Override
    public GraphComputer configure(String key, Object value) {
        if (key.startsWith("lockstep.")) {
            throw new IllegalArgumentException("A job on Spark has no option " + key + ".");
        }
        spark.configure(key, value);
        return this;
    }

    /** Refuses what TinkerPop's computer would, but before the work of an image. */
    @Override
    public Future<ComputerResult> submit() {
        if (submitted) {
            throw Exceptions.computerHasAlreadyBeenSubmittedAVertexProgram();
        }
        submitted = true;
        if (program != null) {
            GraphComputerHelper.validateProgramOnComputer(spark, program);
        } else if (!hasMapReduce) {
            throw Exceptions.computerHasNoVertexProgramNorMapReducers();
        }
        Optional<VertexProgram> given = Optional.ofNullable(program);
        return new Submission(
                        graph,
                        earlierResult,
                        program,
                        filter,
                        workers,
                        GraphComputerHelper.getResultGraphState(given, Optional.ofNullable(resultGraph)),
                        GraphComputerHelper.getPersistState(given, Optional.ofNullable(persist)))
                .start(spark);
    }

    @Override
    public Features features() {
        return spark.features();
    }

    @Override
    public String toString() {
        return StringFactory.graphComputerString(spark);
    }
}
