package org.lockstepgraph.tests.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.store.StoreException;

class CorruptionTest {
    private static final int FLIPS_A_FILE = Integer.getInteger("lockstep.flips", 6);

    @TempDir
    Path folder;

    private final List<String> wrongAnswers = new ArrayList<>();
    private int copies;
    private int errors;

    @Test
    void aDamagedFileGivesAnErrorOrTheRightAnswer() throws IOException {
        Path original = folder.resolve("original");
        String right;
        try (LockstepGraph graph = LockstepGraph.open(original)) {
            graph.createIndex("name", Vertex.class);
            graph.load(GraphSource.of(TinkerFactory.createModern()));
            graph.traversal().V(1).property("age", 30).iterate();
            graph.tx().commit();
            right = answers(graph);
        }
        var random = new Random(1);
        for (Path file : files(original)) {
            Path name = original.relativize(file);
            byte[] bytes = Files.readAllBytes(file);
            tryWith(original, name, null, right, "removed");
            tryWith(original, name, new byte[0], right, "emptied");
            for (int flip = 0; flip < FLIPS_A_FILE && bytes.length > 0; flip++) {
                int at = random.nextInt(bytes.length);
                byte[] flipped = bytes.clone();
                flipped[at] = (byte) (flipped[at] ^ (1 << random.nextInt(8)));
                tryWith(original, name, flipped, right, "flipped at " + at + " of " + bytes.length);
                if (flip % 3 == 0) {
                    tryWith(original, name, Arrays.copyOf(bytes, at), right, "cut at " + at + " of " + bytes.length);
                }
            }
        }
        assertThat(wrongAnswers).isEmpty();
        assertThat(errors).isGreaterThan(copies / 3);
    }

    private void tryWith(Path original, Path name, byte[] bytes, String right, String damage) throws IOException {
        Path copy = folder.resolve("copy" + copies++);
        for (Path file : files(original)) {
            Path target = copy.resolve(original.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        if (bytes == null) {
            Files.delete(copy.resolve(name));
        } else {
            Files.write(copy.resolve(name), bytes);
        }
        boolean clean = false;
        try (LockstepGraph graph = LockstepGraph.open(copy)) {
            clean = graph.check().isClean();
            if (!answers(graph).equals(right)) {
                wrongAnswers.add(name + " " + damage);
            }
        } catch (StoreException e) {
            errors++;
            assertThat(clean).as("check passed %s %s", name, damage).isFalse();
        }
    }

    private static String answers(LockstepGraph graph) {
        GraphTraversalSource g = graph.traversal();
        return List.of(
                        g.V().elementMap().toList(),
                        g.E().elementMap().toList(),
                        g.V().in().id().toList(),
                        g.V().has("name", "josh").id().toList(),
                        g.V().hasLabel("person").count().toList())
                .toString();
    }

    private static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
