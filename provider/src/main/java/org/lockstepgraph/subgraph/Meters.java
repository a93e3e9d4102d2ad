package org.lockstepgraph.subgraph;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.structure.Element;

/** The rows and the time of each operator of one run, and the plan that shows them. */
final class Meters {
    static final class Meter {
        private long rows;
        private long nanos;

        void count() {
            rows++;
        }

        /** Charges the time since {@code begin}, a reading of {@link System#nanoTime}, and returns the present one. */
        long charge(long begin, long rowsMade) {
            long now = System.nanoTime();
            nanos += now - begin;
            rows += rowsMade;
            return now;
        }

        boolean test(Filter filter, Element element) {
            long begin = System.nanoTime();
            boolean passed = filter.test(element);
            charge(begin, passed ? 1 : 0);
            return passed;
        }

        private Plan.Operator operator(String name, String detail, boolean inLoop, boolean ran) {
            var cost = new Plan.Cost(rows, Duration.ofNanos(nanos));
            return new Plan.Operator(name, detail, inLoop, ran ? Optional.of(cost) : Optional.empty());
        }
    }

    final Meter start = new Meter();
    final Meter loop = new Meter();
    final Meter expand = new Meter();
    final Meter edgeFilter = new Meter();
    final Meter vertexFilter = new Meter();
    final Meter collect = new Meter();

    Plan plan(Request request, Ground ground, boolean ran) {
        // Expanding and filtering are interleaved, so the former has what the latter leaves of the loop's time.
        expand.nanos = loop.nanos - edgeFilter.nanos - vertexFilter.nanos;
        List<Plan.Operator> operators = new ArrayList<>();
        operators.add(start.operator(
                "Start", request.starts.size() + (request.starts.size() == 1 ? " id" : " ids"), false, ran));
        operators.add(loop.operator("Loop", "steps 0 to " + request.steps, false, ran));
        operators.add(expand.operator("Expand", directions(request) + " on " + ground.name(), true, ran));
        if (request.edgeFilter != null) {
            operators.add(edgeFilter.operator("FilterEdges", request.edgeFilter.toString(), true, ran));
        }
        if (request.vertexFilter != null) {
            operators.add(vertexFilter.operator("FilterVertices", request.vertexFilter.toString(), true, ran));
        }
        String kept = request.keepsEdges() ? "vertices and edges" : "vertices";
        operators.add(collect.operator(
                "Collect", kept + (request.properties ? " with" : " without") + " properties", false, ran));
        return new Plan(operators);
    }

    private static String directions(Request request) {
        if (request.forwards.equals(request.backwards)) {
            return "both(" + request.forwards + ")";
        }
        String out = request.forwards.isEmpty() ? "" : "out(" + request.forwards + ")";
        String in = request.backwards.isEmpty() ? "" : "in(" + request.backwards + ")";
        return (out + " " + in).strip();
    }
}
