package org.lockstepgraph.computer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.util.DefaultComputerResult;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.bsp.MapReduceRun;
import org.lockstepgraph.computer.bsp.SharedMemory;
import org.lockstepgraph.computer.bsp.Supersteps;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.Halted;
import org.lockstepgraph.computer.kernel.Kernel;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Cut;
import org.lockstepgraph.snapshot.ResultColumns;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.operator.NotCovered;

/** One submitted job, from its snapshot to its result: filters, the program, MapReduce, the result graph. */
record Computation(
        ComputerHost host,
        @Nullable VertexProgram<?> program,
        List<MapReduce<?, ?, ?, ?, ?>> mapReduces,
        GraphFilter filter,
        ResultGraph resultGraph,
        Persist persist,
        JobReports reports) {

    /** What a program wrote, and the graph whose vertices its rows are. */
    private record Outcome(Elements input, Map<ColumnName, Column> columns) {
        Elements withResults() {
            return input.with(columns);
        }
    }

    String name() {
        return program == null ? "MapReduce" : JobReports.nameOf(program);
    }

    /** Computes everything, and returns the last step, for the caller's thread. */
    Supplier<ComputerResult> run(Snapshot snapshot, Job job) {
        SharedMemory memory = newMemory();
        Elements input = GraphFilters.apply(filter, new Elements(host.graph(), snapshot), job);
        Outcome outcome = program == null ? new Outcome(input, Map.of()) : runProgram(program, input, memory, job);
        for (MapReduce<?, ?, ?, ?, ?> mapReduce : mapReduces) {
            MapReduceRun.run(mapReduce, outcome.withResults(), memory, job);
        }
        Supplier<Graph> graph = resultGraph == ResultGraph.NEW ? newGraph(outcome, job) : original(snapshot, outcome);
        memory.dropTransient();
        memory.setRuntime(job.elapsed().toMillis());
        return () -> new DefaultComputerResult(graph.get(), memory.asImmutable());
    }

    private Outcome runProgram(VertexProgram<?> program, Elements input, SharedMemory memory, Job job) {
        if (program instanceof TraversalVertexProgram traversal) {
            var run = new TraversalRun(traversal, input, memory, job);
            return new Outcome(input, run.run(host.accelerate(), reports));
        }
        String why = null;
        try {
            Kernel kernel = host.accelerate() ? Kernel.of(program, host.graph()) : null;
            if (kernel != null) {
                if (!input.visibility().isSymmetric()) {
                    throw new NotCovered("the edge filter shows an edge to only one of its ends");
                }
                Elements visible = input.cut(job);
                var outcome = new Outcome(visible, kernel.run(visible, memory, job));
                reports.add(job, JobReports.KERNEL, null, List.of());
                return outcome;
            }
        } catch (NotCovered e) {
            why = e.reason();
        }
        Elements withSets = Halted.asSets(input, job);
        var outcome = new Outcome(withSets, Supersteps.run(program, withSets, memory, job));
        reports.add(job, JobReports.SUPERSTEPS, why, List.of());
        return outcome;
    }

    private Supplier<Graph> newGraph(Outcome outcome, Job job) {
        if (persist == Persist.NOTHING) {
            return EmptyGraph::instance;
        }
        Snapshot visible = outcome.withResults().cut(job).snapshot();
        Graph graph = SnapshotGraph.result(persist == Persist.EDGES ? visible : Cut.withoutEdges(visible), host, false);
        return () -> graph;
    }

    private Supplier<Graph> original(Snapshot snapshot, Outcome outcome) {
        if (persist == Persist.NOTHING) {
            return host::graph;
        }
        return () -> {
            var vertices = outcome.input().snapshot().vertexIds();
            Map<ColumnName, Column> stored = new HashMap<>(outcome.columns());
            stored.remove(Halted.COLUMN);
            if (!stored.isEmpty()) {
                host.write(vertices, stored);
            }
            // Traversers on their way to the next job are never stored, so a stand-in for the graph carries them.
            boolean carriesTraversers = outcome.columns().containsKey(Halted.COLUMN)
                    || snapshot.vertexKeys().contains(Halted.COLUMN.key());
            return carriesTraversers
                    ? SnapshotGraph.result(ResultColumns.over(snapshot, vertices, outcome.columns()), host, true)
                    : host.graph();
        };
    }

    private SharedMemory newMemory() {
        List<MemoryComputeKey<?>> keys = new ArrayList<>();
        if (program != null) {
            program.getMemoryComputeKeys().forEach(keys::add);
        }
        if (program instanceof TraversalVertexProgram traversal) {
            keys.addAll(TraversalRun.linearKeys(traversal));
        }
        for (MapReduce<?, ?, ?, ?, ?> mapReduce : mapReduces) {
            keys.add(MemoryComputeKey.of(mapReduce.getMemoryKey(), Operator.assign, false, false));
        }
        return new SharedMemory(keys);
    }
}
