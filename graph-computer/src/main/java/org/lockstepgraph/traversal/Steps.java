package org.lockstepgraph.traversal;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Move;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.ToEdges;
import org.lockstepgraph.traversal.operator.ToEnd;
import org.lockstepgraph.traversal.operator.ToNeighbours;
import org.lockstepgraph.traversal.operator.Walk;

/** Reads single steps for the compilers. */
final class Steps {
    private Steps() {}

    /** A child traversal's steps, without those that do nothing. */
    static List<Step<?, ?>> of(Traversal.Admin<?, ?> child) {
        if (child instanceof AbstractLambdaTraversal) {
            throw new NotCovered(child + " has no array form");
        }
        List<Step<?, ?>> steps = new ArrayList<>();
        for (Step<?, ?> step : child.getSteps()) {
            requireNoLabel(step);
            if (!isIdle(step)) {
                steps.add(step);
            }
        }
        return steps;
    }

    /** Whether the step passes on what it gets. */
    static boolean isIdle(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep
                || step instanceof IdentityStep
                || step instanceof ProfileStep
                || step instanceof RepeatStep.RepeatEndStep;
    }

    static void requireNoLabel(Step<?, ?> step) {
        if (!step.getLabels().isEmpty()) {
            throw new NotCovered(step + " has a label");
        }
    }

    static NotCovered unknown(Step<?, ?> step) {
        return new NotCovered(step + " has no array form");
    }

    /** The step as a walk from vertices or from edges, or null if it is none. */
    static @Nullable Walk walk(Step<?, ?> step, boolean onEdges) {
        if (step instanceof VertexStepContract<?> hop && !onEdges) {
            List<Move> moves = new ArrayList<>(2);
            for (ToNeighbours side : sides(hop)) {
                moves.add(hop.returnsVertex() ? side : new ToEdges(side.labels(), side.outgoing()));
            }
            return Walk.of(name(hop), moves);
        } else if (step instanceof EdgeVertexStep end && onEdges) {
            List<Move> moves = ways(end.getDirection()).stream()
                    .<Move>map(source -> new ToEnd(List.of(), source))
                    .toList();
            return Walk.of(name(end.getDirection()) + "V", moves);
        }
        return step instanceof EdgeOtherVertexStep && onEdges ? Walk.toOtherEnd() : null;
    }

    /** Whether a step that is a walk arrives on edges. */
    static boolean reachesEdges(Step<?, ?> step) {
        return step instanceof VertexStepContract<?> hop && hop.returnsEdge();
    }

    /** The one or two directions of a hop. */
    static List<ToNeighbours> sides(VertexStepContract<?> hop) {
        Incident incident = Incident.of(hop);
        if (incident == null) {
            throw new NotCovered(hop + " names a label twice, or null");
        }
        List<ToNeighbours> sides = new ArrayList<>(2);
        for (boolean outgoing : ways(incident.direction())) {
            sides.add(new ToNeighbours(incident.labels(), outgoing));
        }
        return sides;
    }

    /** The hop as it is typed. */
    static String name(VertexStepContract<?> hop) {
        String name = name(hop.getDirection()) + (hop.returnsEdge() ? "E" : "");
        return hop.getEdgeLabels().length == 0 ? name : name + "(" + String.join(",", hop.getEdgeLabels()) + ")";
    }

    /** The key of a {@code values()} or {@code properties()} that names exactly one. */
    static String key(PropertiesStep<?> step) {
        String[] keys = step.getPropertyKeys();
        if (keys.length != 1 || keys[0] == null) {
            throw new NotCovered(step + " does not name exactly one key");
        }
        return keys[0];
    }

    private static String name(Direction direction) {
        return switch (direction) {
            case OUT -> "out";
            case IN -> "in";
            case BOTH -> "both";
        };
    }

    private static List<Boolean> ways(Direction direction) {
        return direction == Direction.BOTH ? List.of(true, false) : List.of(direction == Direction.OUT);
    }
}
