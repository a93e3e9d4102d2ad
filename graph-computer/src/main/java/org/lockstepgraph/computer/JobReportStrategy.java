package org.lockstepgraph.computer;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ComputerResultStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.TraversalVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.computer.util.EmptyMemory;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.computer.kernel.Kernel;
import org.lockstepgraph.traversal.ArrayPlan;
import org.lockstepgraph.traversal.NoteStep;
import org.lockstepgraph.traversal.operator.NotCovered;

/**
 * Makes {@code explain()} say how each job is to run, and {@code profile()} how it ran. TinkerPop refuses to profile a
 * chain of jobs, which every algorithm step makes, so there the profile is taken out of the last job and made here.
 */
final class JobReportStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    static final JobReportStrategy INSTANCE = new JobReportStrategy();

    private static final long serialVersionUID = 1L;

    private JobReportStrategy() {}

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(VertexProgramStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!traversal.isRoot()
                || !(traversal.getEndStep() instanceof ComputerResultStep<?> end)
                || !(end.getPreviousStep() instanceof TraversalVertexProgramStep last)) {
            return;
        }
        List<VertexProgramStep> jobs = TraversalHelper.getStepsOfAssignableClass(VertexProgramStep.class, traversal);
        if (jobs.size() > 1 && removeProfile(last)) {
            var reports = new JobReports(true);
            jobs.forEach(job -> job.setComputer(job.getComputer().configure(JobReports.OPTION, reports)));
            traversal.addStep(new JobProfileStep(traversal, reports));
        } else {
            traversal
                    .getGraph()
                    .ifPresent(graph -> traversal.addStep(new NoteStep<>(traversal, () -> describe(jobs, graph))));
        }
    }

    private static boolean removeProfile(TraversalVertexProgramStep job) {
        Traversal.Admin<?, ?> steps = job.computerTraversal.getPure();

        if (!(steps.getEndStep() instanceof SideEffectCapStep<?, ?> cap)
                || !(cap.getPreviousStep() instanceof ProfileSideEffectStep<?> profile)
                || !cap.getSideEffectKeys().equals(List.of(profile.getSideEffectKey()))) {
            return false;
        }
        steps.removeStep(cap).removeStep(profile);
        if (steps.getSteps().isEmpty()) {
            steps.addStep(new IdentityStep<>(steps));
        }
        job.setComputerTraversal(steps);
        return true;
    }

    /** From the steps alone; data of an unusual kind may still send a job to the supersteps. */
    private static String describe(List<VertexProgramStep> jobs, Graph graph) {
        return jobs.stream().map(job -> describe(job, graph)).collect(Collectors.joining("; ", "Engines(", ")"));
    }

    private static String describe(VertexProgramStep job, Graph graph) {
        if (!(graph.compute() instanceof LockstepGraphComputer computer && computer.accelerates())) {
            return JobReports.SUPERSTEPS;
        }
        try {
            VertexProgram<?> program = job.generateProgram(graph, EmptyMemory.instance());
            if (program instanceof TraversalVertexProgram steps) {
                ArrayPlan plan = TraversalRun.plan(steps.getTraversal().get());
                return JobReports.ARRAYS + plan + (plan.isWhole() ? "" : ", then " + JobReports.SUPERSTEPS);
            }
            return Kernel.of(program, graph) == null ? JobReports.SUPERSTEPS : JobReports.KERNEL;
        } catch (NotCovered e) {
            return JobReports.SUPERSTEPS + ", because " + e.reason();
        }
    }
}
