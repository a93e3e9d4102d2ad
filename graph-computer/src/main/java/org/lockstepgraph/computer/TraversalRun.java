package org.lockstepgraph.computer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.HaltedTraverserStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.bsp.SharedMemory;
import org.lockstepgraph.computer.bsp.TraversalSupersteps;
import org.lockstepgraph.computer.element.Attachment;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.Halted;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.ArrayPlan;
import org.lockstepgraph.traversal.Cursor;
import org.lockstepgraph.traversal.IdsByText;
import org.lockstepgraph.traversal.operator.Batch;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.Run;

/**
 * Runs a {@code TraversalVertexProgram}: its front on arrays, and whatever is left in supersteps, which get the
 * front's results as if their own workers had made them.
 */
final class TraversalRun {
    private static final String COMPLETED_BARRIERS = "gremlin.traversalVertexProgram.completedBarriers";

    /** A traverser, its reference and its entry in a set. */
    private static final long BYTES_A_RESULT = 160;

    private final TraversalVertexProgram program;
    private final Traversal.Admin<?, ?> traversal;
    private final Elements input;
    private final SharedMemory memory;
    private final Job job;

    TraversalRun(TraversalVertexProgram program, Elements input, SharedMemory memory, Job job) {
        this.program = program;
        this.traversal = program.getTraversal().get();
        this.input = input;
        this.memory = memory;
        this.job = job;
    }

    /** The plan for a job's traversal. It ends only where supersteps, or the next job, can take over. */
    static ArrayPlan plan(Traversal.Admin<?, ?> traversal) {
        Traversal.Admin<?, ?> root = TraversalHelper.getRootTraversal(traversal);
        Set<TraverserRequirement> needs = root.getTraverserRequirements();
        if (TraversalHelper.getStepsOfAssignableClass(VertexComputing.class, root)
                                .size()
                        > 1
                && (needs.contains(TraverserRequirement.PATH) || needs.contains(TraverserRequirement.LABELED_PATH))) {
            throw new NotCovered("the traversers carry paths from job to job");
        }
        // The next job treats traversers that halt at the master differently from those that halt at vertices.
        boolean last = isLastJob(traversal);
        return ArrayPlan.of(
                traversal,
                false,
                plan -> last
                        ? plan.isWhole() || HandOver.isSound(plan, traversal)
                        : plan.givesVertices() && !plan.needsMaster());
    }

    /**
     * Memory keys to replace the program's own. Its reducer for {@code order()} adds up all bulks for each traverser
     * that arrives, even where there is no limit to compare them with.
     */
    static List<MemoryComputeKey<?>> linearKeys(TraversalVertexProgram program) {
        List<MemoryComputeKey<?>> keys = new ArrayList<>();
        for (OrderGlobalStep<?, ?> order : TraversalHelper.getStepsOfAssignableClassRecursively(
                OrderGlobalStep.class, program.getTraversal().get())) {
            if (order.getLimit() == Long.MAX_VALUE) {
                keys.add(MemoryComputeKey.of(order.getId(), Operator.addAll, false, true));
            }
        }
        return keys;
    }

    /** Returns the traversers that halted at vertices for the next job, as a column. */
    Map<ColumnName, Column> run(boolean accelerate, JobReports reports) {
        program.setup(memory);
        boolean profiled = reports.isRead() || TraversalHelper.hasStepOfClass(ProfileStep.class, traversal);
        String why = null;
        try {
            if (accelerate) {
                ArrayPlan plan = plan(traversal);
                Elements visible = visible();
                var run = new Run(new Overlay(visible.snapshot()), job);
                job.stage("array operators", 0);
                Elements shown = Halted.without(visible);
                Cursor.ElementMaker elements = (edge, row) -> edge ? shown.edge(row) : shown.vertex(row);
                var cursor = new Cursor(plan, start(plan, run), run, elements, false, profiled);
                String engine = plan.isWhole() ? JobReports.ARRAYS : JobReports.ARRAYS_THEN_SUPERSTEPS;
                annotate(engine, plan.stop(), cursor.metrics());
                Map<ColumnName, Column> halted =
                        finish(plan, cursor, shown, visible.snapshot().column(Halted.COLUMN));
                reports.add(job, engine, plan.stop(), cursor.metrics());
                return isLastJob(traversal) ? halted : Halted.insteadOfEarlier(halted, visible.snapshot());
            }
        } catch (NotCovered e) {
            why = e.reason();
        }
        annotate(JobReports.SUPERSTEPS, why, List.of());
        Map<ColumnName, Column> halted = new TraversalSupersteps(program, Halted.asSets(input, job), memory, job).run();
        reports.add(job, JobReports.SUPERSTEPS, why, List.of());
        return halted;
    }

    /** The filtered graph, where that is a subgraph on all the vertices. */
    private Elements visible() {
        if (!input.visibility().showsAllVertices() || !input.visibility().isSymmetric()) {
            throw new NotCovered("the graph filters leave edges that only one end sees");
        }
        return input.cut(job);
    }

    private Batch start(ArrayPlan plan, Run run) {
        Snapshot snapshot = run.graph().base();
        Column waiting = snapshot.column(Halted.COLUMN);
        boolean fresh = traversal.getStartStep() instanceof GraphStep;
        if (snapshot.vertexCount() == 0) {
            throw new NotCovered("the graph is empty");
        } else if (!traversers(TraversalVertexProgram.ACTIVE_TRAVERSERS).isEmpty()
                || !traversers(TraversalVertexProgram.HALTED_TRAVERSERS).isEmpty()
                || (fresh && waiting.count() > 0)) {
            throw new NotCovered("traversers from an earlier job are at the master, or enter V()");
        }
        if (traversal.getStartStep() instanceof GraphStep<?, ?> step) {
            Batch.Kind kind = step.returnsEdge() ? Batch.Kind.EDGES_FROM_SOURCE : Batch.Kind.VERTICES;
            if (step.getIds().length == 0) {
                return Batch.all(kind, run.size(kind));
            }
            return Batch.sparse(
                    kind,
                    IdsByText.find(kind.isEdges() ? snapshot.edgeIds() : snapshot.vertexIds(), step.getIds()),
                    null);
        }
        // A plan that only counts, or only passes on, does not look at what the traversers hold.
        for (int vertex = 0; vertex < waiting.size() && plan.readsElements(); vertex++) {
            job.checkCancelled();
            if (!Halted.in(waiting, vertex).stream().allMatch(traverser -> traverser.get() instanceof Vertex)) {
                throw new NotCovered("the traversers from the earlier job are not on vertices");
            }
        }
        return Batch.dense(Halted.bulks(snapshot));
    }

    private Map<ColumnName, Column> finish(ArrayPlan plan, Cursor cursor, Elements shown, Column waiting) {
        job.requireMemory(BYTES_A_RESULT * cursor.known());
        completeBarriers(plan);
        Step<?, ?> last = traversal.getSteps().get(plan.covered() - 1);
        if (!plan.isWhole()) {
            var supersteps = new TraversalSupersteps(program, shown, memory, job);
            while (cursor.advance()) {
                // Values need no particular vertex, and keep their order only at one.
                boolean ordered = plan.sorts() && !plan.givesVertices();
                supersteps.handOver(ordered ? 0 : cursor.vertex(), traverser(cursor, last));
            }
            return supersteps.resume();
        }
        boolean passesOn = !plan.readsElements() && !plan.reduces() && !(traversal.getStartStep() instanceof GraphStep);
        HaltedTraverserStrategy halting = traversal
                .getStrategies()
                .getStrategy(HaltedTraverserStrategy.class)
                .orElseGet(HaltedTraverserStrategy::reference);
        TraverserSet<Object> results = traversers(TraversalVertexProgram.HALTED_TRAVERSERS);
        Halted forNextJob = isLastJob(traversal) ? null : new Halted(waiting.size());
        while (cursor.advance()) {
            for (Traverser.Admin<Object> result :
                    passesOn ? Halted.in(waiting, cursor.vertex()) : List.of(traverser(cursor, last))) {
                job.checkCancelled();
                if (passesOn) {
                    // One that an earlier job left holds a mere reference, which may lack even the label.
                    Attachment.attach(result, shown.vertex(cursor.vertex()));
                }
                if (forNextJob == null) {
                    results.add(halting.halt(result));
                } else {
                    forNextJob.at(cursor.vertex()).add(result.detach());
                }
            }
        }
        return forNextJob == null ? Map.of() : forNextJob.results();
    }

    /** A reducing step that got no traversers would otherwise yield its seed when the steps after it pull. */
    private void completeBarriers(ArrayPlan plan) {
        Set<String> completed = new HashSet<>();
        for (Step<?, ?> step : traversal.getSteps().subList(0, plan.covered())) {
            if (step instanceof Barrier<?> barrier) {
                barrier.done();
                completed.add(step.getId());
            }
        }
        memory.set(COMPLETED_BARRIERS, completed);
    }

    @SuppressWarnings("unchecked") // The generator only reads the step's labels and side effects.
    private Traverser.Admin<Object> traverser(Cursor cursor, Step<?, ?> last) {
        job.checkCancelled();
        Traverser.Admin<Object> traverser =
                traversal.getTraverserGenerator().generate(cursor.value(), (Step<Object, ?>) last, cursor.bulk());
        traverser.setStepId(last.getNextStep().getId());
        return traverser;
    }

    /** Says, in the first row of a profile, what ran. */
    private void annotate(String engine, @Nullable String why, List<MutableMetrics> operators) {
        if (traversal.getStartStep().getNextStep() instanceof ProfileStep<?> profile) {
            JobReports.describe(Objects.requireNonNull(memory.get(profile.getId())), engine, why, operators);
        }
    }

    private TraverserSet<Object> traversers(String key) {
        return Objects.requireNonNull(memory.get(key));
    }

    private static boolean isLastJob(Traversal.Admin<?, ?> traversal) {
        Step<?, ?> step = traversal.getParent().asStep().getNextStep();
        while (!(step instanceof EmptyStep || step instanceof VertexComputing)) {
            step = step.getNextStep();
        }
        return step instanceof EmptyStep;
    }
}
