package org.lockstepgraph.tests.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.ConflictException;
import org.lockstepgraph.tests.transactions.Model.Item;

/** Random interleaved transactions against {@link Model}: the same reads, and the same commits refused. */
@Timeout(120)
class TransactionModelTest {
    static final List<String> KEYS = List.of("a", "b");
    private static final List<String> LABELS = List.of("x", "y");

    private final Model model = new Model();
    private final List<Open> open = new ArrayList<>();
    private LockstepGraph graph;
    private Random random;
    private int values;
    private int commits;
    private int conflicts;

    private record Open(Graph graph, Model.Tx model) {}

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3})
    void agreesWithTheModel(int seed, @TempDir Path directory) {
        random = new Random(seed);
        var configuration = new MapConfiguration(
                Map.of("lockstep.directory", directory.toString(), "lockstep.durability", "async"));
        for (int life = 0; life < 3; life++) {
            try (LockstepGraph reopened = LockstepGraph.open(configuration)) {
                graph = reopened;
                open.clear();
                check(begin());
                for (int step = 0; step < 700; step++) {
                    step();
                }
            }
        }
        assertThat(commits).isGreaterThan(50);
        assertThat(conflicts).isGreaterThan(10);
    }

    private Open begin() {
        open.add(new Open(graph.tx().createThreadedTx(), model.new Tx()));
        return open.get(open.size() - 1);
    }

    private void step() {
        Open tx = open.size() < 3 ? begin() : pick(open);
        int roll = random.nextInt(100);
        if (roll < 15) {
            addVertex(tx);
        } else if (roll < 40) {
            addEdges(tx, roll < 17 ? 80 : 1);
        } else if (roll < 62) {
            write(tx);
        } else if (roll < 72) {
            withAny(tx, roll < 65 ? "v" : "e", key -> {
                element(tx, key).remove();
                tx.model.remove(key);
            });
        } else if (roll < 78) {
            check(tx);
        } else if (roll < 80) {
            toggleIndex();
        } else {
            end(tx, roll < 98);
        }
    }

    private void addVertex(Open tx) {
        String key = "v" + random.nextInt(12);
        String label = pick(LABELS);
        if (tx.model.items.containsKey(key)) {
            assertThatThrownBy(() -> tx.graph.addVertex(T.id, key)).hasMessageContaining("already exists");
        } else {
            tx.graph.addVertex(T.id, key, T.label, label);
            tx.model.add(key, label, null, null);
        }
    }

    /** Many at a time fill blocks, so that they split. */
    private void addEdges(Open tx, int count) {
        String label = pick(LABELS);
        withAny(tx, "v", out -> {
            for (int i = 0; i < count; i++) {
                withAny(tx, "v", in -> {
                    String key = "e" + random.nextInt(count == 1 ? 40 : 100_000);
                    if (!tx.model.items.containsKey(key)) {
                        ((Vertex) element(tx, out)).addEdge(label, (Vertex) element(tx, in), T.id, key);
                        tx.model.add(key, label, out, in);
                    }
                });
            }
        });
    }

    /** Every value is new, and some are larger than a block. */
    private void write(Open tx) {
        withAny(tx, random.nextBoolean() ? "v" : "e", key -> {
            String property = pick(KEYS);
            int roll = random.nextInt(10);
            Object value = roll == 0 ? null : roll == 1 ? "#".repeat(3000) + values++ : (Object) values++;
            element(tx, key).property(property, value);
            tx.model.set(key, property, value);
        });
    }

    private void toggleIndex() {
        Class<? extends Element> kind = random.nextBoolean() ? Vertex.class : Edge.class;
        if (graph.getIndexedKeys(kind).isEmpty()) {
            graph.createIndex("a", kind);
        } else {
            graph.dropIndex("a", kind);
        }
    }

    private void end(Open tx, boolean commit) {
        open.remove(tx);
        if (!commit) {
            tx.graph.tx().rollback();
        } else if (tx.model.commit()) {
            tx.graph.tx().commit();
            commits++;
        } else {
            assertThatThrownBy(tx.graph.tx()::commit).isInstanceOf(ConflictException.class);
            conflicts++;
        }
    }

    private void check(Open tx) {
        GraphTraversalSource g = tx.graph.traversal();
        String label = pick(LABELS);
        int least = random.nextInt(values + 1);
        for (String kind : List.of("v", "e")) {
            Supplier<GraphTraversal<?, ? extends Element>> all = () -> kind.equals("v") ? g.V() : g.E();
            assertSees(tx, all.get(), kind, item -> true);
            assertSees(tx, all.get().hasLabel(label), kind, item -> item.label().equals(label));
            assertSees(
                    tx,
                    all.get().has("a", P.gte(least)),
                    kind,
                    item -> item.properties().get("a") instanceof Integer a && a >= least);
            assertThat(all.get().hasLabel(label).count().next())
                    .isEqualTo(
                            keys(tx, kind, item -> item.label().equals(label)).size());
        }
        for (String vertex : keys(tx, "v", item -> true)) {
            assertSees(tx, g.V(vertex).outE(), "e", edge -> edge.out().equals(vertex));
            assertSees(
                    tx,
                    g.V(vertex).inE(label),
                    "e",
                    edge -> edge.in().equals(vertex) && edge.label().equals(label));
        }
    }

    private static void assertSees(Open tx, Iterator<? extends Element> found, String kind, Predicate<Item> filter) {
        List<String> actual = new ArrayList<>();
        found.forEachRemaining(element -> actual.add(element.id()
                + element.label()
                + (element instanceof Edge edge
                        ? edge.outVertex().id() + ">" + edge.inVertex().id()
                        : "null>null")
                + new TreeMap<>(ElementHelper.propertyValueMap(element))));
        assertThat(actual.stream().sorted().toList())
                .isEqualTo(keys(tx, kind, filter).stream()
                        .map(key -> {
                            Item item = tx.model.items.get(key);
                            return key + item.label() + item.out() + ">" + item.in() + item.properties();
                        })
                        .sorted()
                        .toList());
    }

    private static List<String> keys(Open tx, String kind, Predicate<Item> filter) {
        return tx.model.items.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(kind) && filter.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Element element(Open tx, String key) {
        return key.startsWith("v")
                ? tx.graph.vertices(key).next()
                : tx.graph.edges(key).next();
    }

    private void withAny(Open tx, String kind, Consumer<String> action) {
        List<String> keys = keys(tx, kind, item -> true);
        if (!keys.isEmpty()) {
            action.accept(pick(keys));
        }
    }

    private <E> E pick(List<E> options) {
        return options.get(random.nextInt(options.size()));
    }
}
