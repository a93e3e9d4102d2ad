package org.lockstepgraph.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.InsufficientMemoryException;
import org.lockstepgraph.parallel.Job;

/** Users' procedures, found by {@code ServiceLoader}, with each shape of result. */
class UserProcedureTest {
    @TempDir
    Path folder;

    public static class Shapes implements Procedure {
        static final Parameter<String> SHAPE = Parameter.required("shape", ValueType.TEXT, "What to return.");

        @Override
        public Signature signature() {
            return Signature.of("shapes", "Returns a fixed result.", SHAPE);
        }

        @Override
        public long estimate(Size size) {
            return 0;
        }

        @Override
        public Result run(ArrayGraph graph, Arguments arguments, Job job) {
            int marko = graph.vertex(1);
            int first = graph.out().begin(marko);
            return switch (arguments.get(SHAPE)) {
                case "edges" ->
                    Result.ofEdges(new int[] {first, first + 1}, new double[] {1, 2})
                            .withColumn("twice", new double[] {2, 4});
                case "pairs" ->
                    Result.ofPairs(
                            new int[] {marko, marko}, new int[] {graph.vertex(5), graph.vertex(6)}, new double[] {1, 2
                            });
                default -> Result.scores(new double[1]);
            };
        }
    }

    public static class Huge extends Shapes {
        @Override
        public long estimate(Size size) {
            return size.vertices() << 40;
        }
    }

    public static class Impostor extends Shapes {
        @Override
        public Signature signature() {
            return Signature.of("wcc", "Takes another's name.");
        }
    }

    private void with(String procedureClass, Consumer<GraphTraversalSource> test) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Procedure.class.getName()), procedureClass);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            try (LockstepGraph graph = LockstepGraph.open()) {
                graph.load(GraphSource.of(TinkerFactory.createModern()));
                test.accept(graph.traversal());
            }
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void edgesAndPairsHaveTheResultModesToo() throws IOException {
        with(Shapes.class.getName(), g -> {
            g.E(12).property("x", 9).iterate();
            assertThat(g.call("lockstep.shapes", Map.of("shape", "edges", "top", 1, "write", "x"))
                            .toList())
                    .hasToString("[{edge=e[9][1-created->3], value=2.0, twice=4.0}]");
            assertThat(g.E().has("x").values("x", "x_twice").toList()).containsExactlyInAnyOrder(1.0, 2.0, 2.0, 4.0);
            assertThat(g.call("lockstep.shapes", Map.of("shape", "pairs", "top", 1))
                            .toList())
                    .hasToString("[{vertex=v[1], other=v[6], value=2.0}]");
            assertThatThrownBy(() -> g.call("lockstep.shapes", Map.of("shape", "pairs", "write", "x"))
                            .iterate())
                    .hasMessageContaining("pairs of vertices cannot be written");
            assertThatThrownBy(() ->
                            g.call("lockstep.shapes", Map.of("shape", "short")).iterate())
                    .hasMessageContaining("1 values for 6 vertices");
        });
    }

    @Test
    void aRunThatCannotFitIsRefusedWithTheFigureOfItsEstimate() throws IOException {
        with(Huge.class.getName(), g -> {
            Object bytes = g.call("lockstep.shapes", Map.of("shape", "edges", "mode", "estimate"))
                    .select("bytes")
                    .next();
            assertThatThrownBy(() ->
                            g.call("lockstep.shapes", Map.of("shape", "edges")).iterate())
                    .isInstanceOfSatisfying(
                            InsufficientMemoryException.class,
                            e -> assertThat(e.neededBytes()).isEqualTo(bytes));
        });
    }

    @Test
    void aTakenNameOrAMissingClassIsAnError() {
        assertThatThrownBy(() -> with(Impostor.class.getName(), g -> {}))
                .hasMessageContaining("Impostor is named 'wcc'");
        assertThatThrownBy(() -> with("com.example.Gone", g -> {})).hasMessageContaining("com.example.Gone");
    }
}
