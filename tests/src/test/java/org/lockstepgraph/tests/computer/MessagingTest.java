package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lockstepgraph.tests.computer.Program.LOG;
import static org.lockstepgraph.tests.computer.Program.OUT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.lockstepgraph.LockstepGraph;

/** Message scopes, combiners and graph filters on the generic engine, against TinkerGraphComputer. */
class MessagingTest {
    /** Each vertex sends its id in the first superstep, and keeps what it gets in the second. */
    private static Program gossip(Program.Body send) {
        return new Program(2, (vertex, messenger, memory) -> {
            if (memory.isInitialIteration()) {
                send.execute(vertex, messenger, memory);
            } else {
                vertex.property(OUT, IteratorUtils.list(messenger.receiveMessages()));
                memory.add(LOG, new ArrayList<>(List.of(vertex.id())));
            }
        });
    }

    private static Named<Supplier<Program>> along(String name, MessageScope... scopes) {
        return Named.of(
                name,
                () -> gossip((vertex, messenger, memory) -> {
                    for (MessageScope scope : scopes) {
                        messenger.sendMessage(scope, vertex.id());
                    }
                }));
    }

    /** Each round multiplies the bulks by 20, and so passes any width in which they are added up on their way. */
    @ParameterizedTest
    @ValueSource(ints = {3, 10, 11, 12})
    void traversersThatMeetKeepTheirBulks(int rounds) {
        try (var graph = LockstepGraph.open(new MapConfiguration(Map.of("lockstep.accelerate", false)))) {
            List<Vertex> clique = Stream.generate(graph::addVertex).limit(20).toList();
            clique.forEach(from -> clique.forEach(to -> from.addEdge("to", to)));
            var g = graph.traversal().withComputer();
            long walks = BigInteger.valueOf(20).pow(rounds + 1).longValueExact();
            var once = g.V();
            for (int round = 0; round < rounds; round++) {
                once.out();
            }
            assertThat(once.asAdmin().clone().id().count().next()).isEqualTo(walks);
            assertThat(once.union(__.out().id(), __.in().id()).count().next()).isEqualTo(40 * walks);
        }
    }

    static Stream<Named<Supplier<Program>>> programs() {
        MessageScope out = MessageScope.Local.of(__::outE);
        return Stream.of(
                along("out", out),
                along("twice", out, out),
                along("both ways, apart", out, MessageScope.Local.of(__::inE)),
                along("both, by label", MessageScope.Local.of(() -> __.bothE("knows", "near"))),
                along("filtered", MessageScope.Local.of(() -> __.inE().has("age", P.gt(1)))),
                along("edge function", out, MessageScope.Local.of(__::outE, (Object m, Edge e) -> m + "/" + e.id())),
                Named.of(
                        "a new scope for each vertex",
                        () -> gossip((vertex, messenger, memory) -> messenger.sendMessage(
                                MessageScope.Local.of(
                                        () -> __.inE("likes"), (Object m, Edge e) -> m + "/" + vertex.id()),
                                1))),
                Named.of(
                        "global",
                        () -> gossip((vertex, messenger, memory) -> messenger.sendMessage(
                                MessageScope.Global.of(IteratorUtils.list(vertex.vertices(Direction.BOTH))),
                                vertex.id()))),
                Named.of(
                        "global, combined",
                        () -> gossip((vertex, messenger, memory) -> messenger.sendMessage(
                                        MessageScope.Global.of(IteratorUtils.list(vertex.vertices(Direction.OUT))), 1))
                                .combining((a, b) -> (Integer) a + (Integer) b)));
    }

    private static ComputerResult run(GraphComputer computer, Program program) throws Exception {
        return computer.program(program).submit().get();
    }

    private static List<String> received(ComputerResult result) {
        return Answers.sorted(
                result.graph().traversal().V().project("id", OUT).by(T.id).by(OUT));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void deliversWhatTinkerGraphComputerDoes(Supplier<Program> program) throws Exception {
        List<UnaryOperator<GraphComputer>> filters = List.of(
                computer -> computer,
                computer -> computer.vertices(__.hasLabel("person", "place")),
                computer -> computer.edges(__.outE()),
                computer -> computer.edges(__.bothE().has("weight", P.gt(1))));
        for (int seed = 0; seed < filters.size(); seed++) {
            var random = new RandomGraph(seed, 60, 200);
            UnaryOperator<GraphComputer> filter = filters.get(seed);
            try (LockstepGraph graph = random.lockstep(true, 2)) {
                assertThat(received(run(filter.apply(graph.compute()), program.get())))
                        .isNotEmpty()
                        .isEqualTo(received(run(filter.apply(random.tinker().compute()), program.get())));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void messagesAndMemoryComeInOneOrderForAnyWorkers(Supplier<Program> program) throws Exception {
        try (LockstepGraph graph = new RandomGraph(0, 600, 2000).lockstep(true, 2)) {
            List<List<Object>> outcomes = new ArrayList<>();
            for (int workers : new int[] {1, 2, 7}) {
                ComputerResult result = run(graph.compute().workers(workers), program.get());
                outcomes.add(List.of(
                        result.memory().get(LOG),
                        result.graph().traversal().V().values(OUT).toList()));
            }
            assertThat(outcomes).containsOnly(outcomes.get(0));
        }
    }

    /** Numbers of one type travel unboxed, with one pattern of bits for no message; the last two lists hold it. */
    static Stream<List<Number>> numbers() throws Exception {
        long none = (long) ReflectionSupport.tryToReadFieldValue(
                        Class.forName("org.lockstepgraph.computer.bsp.NumberMessages")
                                .getDeclaredField("NONE"),
                        null)
                .get();
        return Stream.of(
                List.of(-0.0, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY),
                List.of(Long.MIN_VALUE, -1L, 0L, Long.MAX_VALUE),
                List.of(Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE),
                List.of(1, 1L, 1.0, 1f),
                List.of(1f, 2f),
                List.of(1L, none),
                List.of(1.0, Double.longBitsToDouble(none)));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void numbersArriveWithTheirTypes(List<Number> sent) throws Exception {
        try (LockstepGraph graph = Graphs.empty(true)) {
            Vertex receiver = graph.addVertex(T.id, "receiver");
            for (int id = 0; id < 2 * sent.size(); id++) {
                graph.addVertex(T.id, id).addEdge("to", receiver);
            }
            Graph result = run(graph.compute(), gossip((vertex, messenger, memory) -> {
                        if (vertex.id() instanceof Number id && id.intValue() % 2 == 0) {
                            messenger.sendMessage(MessageScope.Local.of(__::outE), sent.get(id.intValue() / 2));
                        }
                    }))
                    .graph();
            assertThat(result.vertices("receiver").next().<Object>value(OUT)).isEqualTo(sent);
        }
    }

    @Test
    void twoScopesDoNotMix() throws Exception {
        try (LockstepGraph graph = Graphs.empty(true)) {
            Vertex b = graph.addVertex(T.id, "b");
            graph.addVertex(T.id, "a").addEdge("to", b);
            b.addEdge("to", graph.addVertex(T.id, "c"));
            Graph result = run(graph.compute(), gossip((vertex, messenger, memory) -> {
                        if (vertex.id().equals("b")) {
                            messenger.sendMessage(MessageScope.Local.of(__::outE), 1);
                            messenger.sendMessage(MessageScope.Local.of(__::inE), 2);
                        }
                    }))
                    .graph();
            assertThat(result.traversal().V("a", "b", "c").values(OUT).toList())
                    .containsExactly(List.of(2), List.of(), List.of(1));
        }
    }
}
