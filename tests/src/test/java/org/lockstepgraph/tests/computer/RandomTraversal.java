package org.lockstepgraph.tests.computer;

import static org.lockstepgraph.tests.computer.RandomGraph.pick;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * A seeded traversal of hops, filters and aggregates for a {@link RandomGraph}. Its answer does not depend on the order
 * in which a provider lists elements.
 */
public final class RandomTraversal {
    private static final List<String> NUMBER_KEYS = List.of("age", "age", "quarters", "big", "rankOfId", "weight");
    private static final List<String> ANY_KEYS =
            List.of("age", "name", "score", "big", "flag", "mixed", "tags", "weight", "absent");
    private static final List<String> SINGLE_KEYS = List.of("age", "name", "score", "flag", "mixed", "weight");
    private static final List<Object> OPERANDS =
            List.of(0, 1, 2, 3, -1, 3L, 1.5, 0.0, -0.0, 2.5f, 6_000_000_000L, Double.NaN, "ada", true);

    private final Random random;
    private final RandomGraph graph;

    /** Whether a GraphComputer must be able to run it, which keeps child traversals at their own vertex. */
    private final boolean starOnly;

    private boolean onEdges;
    private boolean ordered;

    public RandomTraversal(long seed, RandomGraph graph, boolean starOnly) {
        this.random = new Random(new Random(seed).nextLong());
        this.graph = graph;
        this.starOnly = starOnly;
    }

    /** The results, sorted unless the traversal orders them. Each instance runs once. */
    public List<String> answer(GraphTraversalSource g) {
        GraphTraversal<?, ?> traversal = build(g);
        return ordered && !starOnly ? Answers.inOrder(traversal) : Answers.sorted(traversal);
    }

    public GraphTraversal<?, ?> build(GraphTraversalSource g) {
        int start = random.nextInt(10);
        onEdges = start == 0;
        GraphTraversal<?, ?> t = onEdges ? g.E() : start < 7 ? g.V() : g.V(id(), "nobody", graph.id(1));
        for (int steps = random.nextInt(4) + (start < 7 ? 0 : 1); steps > 0; steps--) {
            step(t);
        }
        return end(t);
    }

    private void step(GraphTraversal<?, ?> t) {
        int choice = random.nextInt(12);
        if (choice < 4) {
            filter(t, onEdges, 2);
        } else if (choice == 4) {
            t.dedup();
        } else if (onEdges) {
            t.toV(direction());
            onEdges = false;
        } else if (choice < 8) {
            t.to(direction(), labels());
        } else if (choice == 8) {
            t.toE(direction(), labels());
            onEdges = true;
        } else if (choice == 9) {
            filter(t.toE(direction(), labels()), true, 1).otherV();
        } else {
            repeat(t);
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private void repeat(GraphTraversal t) {
        GraphTraversal body = __.to(direction(), labels());
        if (random.nextInt(3) == 0) {
            filter(body, false, 1);
        }
        int form = random.nextInt(6);
        // TraversalVertexProgram itself gets a barrier wrong when it is in a loop that also emits.
        if (random.nextBoolean() && !(starOnly && form < 3)) {
            body.dedup();
        }
        int times = random.nextInt(4);
        switch (form) {
            case 0 -> t.repeat(body).times(times).emit();
            case 1 -> t.emit().repeat(body).times(times);
            case 2 -> t.emit().times(times).repeat(body);
            case 3 -> t.times(times).repeat(body);
            default -> t.repeat(body).times(times);
        }
    }

    private GraphTraversal<?, ?> filter(GraphTraversal<?, ?> t, boolean edges, int depth) {
        Supplier<GraphTraversal<?, ?>> child = () -> filter(__.start(), edges, depth - 1);
        return switch (random.nextInt(depth > 0 ? 14 : 8)) {
            case 0, 1, 2 -> t.has(pick(random, ANY_KEYS), predicate(1));
            case 3 -> t.hasLabel(label(edges), label(edges));
            case 4 -> t.has(pick(random, ANY_KEYS));
            case 5 -> t.hasNot(pick(random, ANY_KEYS));
            case 6 ->
                t.has(
                        "name",
                        pick(random, List.of(TextP.startingWith("a"), TextP.notContaining("d"), TextP.regex("^.l"))));
            case 7 -> t.hasId(random.nextBoolean() ? P.without(id(), id()) : P.neq(id().toString()));
            case 8 -> t.and(child.get(), child.get());
            case 9 -> t.or(child.get(), child.get());
            case 10 -> t.not(child.get());
            default -> t.where(edges ? __.values("age").is(predicate(0)) : neighbourhood(depth - 1));
        };
    }

    private GraphTraversal<?, ?> neighbourhood(int depth) {
        return switch (random.nextInt(starOnly ? 3 : 5)) {
            case 0 -> __.to(direction(), labels());
            case 1 ->
                __.toE(direction(), labels())
                        .count()
                        .is(pick(random, List.of(P.gt(1), P.eq(0), P.lte(2), P.between(1, 3))));
            case 2 -> filter(__.toE(direction(), labels()), true, 0);
            case 3 -> filter(__.to(direction(), labels()), false, depth);
            default -> filter(filter(__.toE(direction()), true, 0).otherV(), false, 0);
        };
    }

    private P<Object> predicate(int depth) {
        Object operand = pick(random, OPERANDS);
        return switch (random.nextInt(depth > 0 ? 12 : 8)) {
            case 0 -> P.eq(operand);
            case 1 -> P.neq(operand);
            case 2 -> P.gt(operand);
            case 3 -> P.gte(operand);
            case 4 -> P.lt(operand);
            case 5 -> P.lte(operand);
            case 6 -> P.within(operand, pick(random, OPERANDS), 1);
            case 7 -> P.without(operand, 2);
            case 8 -> P.not(predicate(0));
            case 9 -> predicate(0).or(predicate(0));
            case 10 -> P.between(0, operand);
            default -> P.outside(1, operand);
        };
    }

    private GraphTraversal<?, ?> end(GraphTraversal<?, ?> t) {
        return switch (random.nextInt(20)) {
            case 0 -> t;
            case 1, 2 -> t.count();
            case 3 -> t.values(pick(random, ANY_KEYS));
            case 4 -> t.values(pick(random, ANY_KEYS)).count();
            case 5 -> random.nextBoolean() ? t.id() : t.label();
            case 6, 7 -> aggregate(t.values(pick(random, NUMBER_KEYS)));
            case 8 ->
                random.nextBoolean()
                        ? t.values("name").max()
                        : t.values("score").is(P.neq(0.0)).min();
            case 9, 10 -> by(t.groupCount());
            case 11 -> t.values(pick(random, SINGLE_KEYS)).groupCount();
            case 12 -> by(t.group()).by(aggregate(__.values(pick(random, NUMBER_KEYS))));
            case 13 ->
                by(t.group())
                        .by(
                                onEdges || random.nextBoolean()
                                        ? __.count()
                                        : __.outE().count());
            case 14 -> t.values(pick(random, SINGLE_KEYS)).is(predicate(0)).dedup();
            case 15 -> t.range(random.nextInt(3), 3 + random.nextInt(40)).count();
            case 16 -> t.values("age").fold();
            case 17 -> t.count().is(P.gt(5));
            default -> top(t);
        };
    }

    private GraphTraversal<?, ?> top(GraphTraversal<?, ?> t) {
        ordered = true;
        Order order = random.nextBoolean() ? Order.asc : Order.desc;
        t.order();
        if (onEdges || random.nextBoolean()) {
            t.by(pick(random, SINGLE_KEYS), order);
        } else {
            t.by(__.bothE().count(), order);
        }
        t.by(T.id, Order.asc).range(random.nextInt(2), 2 + random.nextInt(6));
        return switch (random.nextInt(3)) {
            case 0 -> t;
            case 1 -> t.values("age");
            default -> t.project("id", "label").by(T.id).by(T.label);
        };
    }

    private GraphTraversal<?, ?> by(GraphTraversal<?, ?> t) {
        return switch (random.nextInt(6)) {
            case 0 -> t.by(T.label);
            case 1 -> t.by();
            case 2 -> onEdges ? t.by(T.id) : t.by(__.to(direction(), labels()).count());
            default -> t.by(pick(random, SINGLE_KEYS));
        };
    }

    private GraphTraversal<?, ?> aggregate(GraphTraversal<?, ?> t) {
        return switch (random.nextInt(5)) {
            case 0 -> t.sum();
            case 1 -> t.mean();
            case 2 -> t.min();
            case 3 -> t.max();
            default -> t.count();
        };
    }

    private Object id() {
        return graph.id(2 + random.nextInt(graph.vertices() - 2));
    }

    private Direction direction() {
        return pick(random, List.of(Direction.OUT, Direction.OUT, Direction.IN, Direction.BOTH));
    }

    private String label(boolean edges) {
        return pick(random, edges ? RandomGraph.EDGE_LABELS : RandomGraph.VERTEX_LABELS);
    }

    private String[] labels() {
        return switch (random.nextInt(6)) {
            case 0, 1 -> new String[] {label(true)};
            case 2 -> new String[] {"knows", random.nextBoolean() ? "near" : "none"};
            default -> new String[0];
        };
    }
}
