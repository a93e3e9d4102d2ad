package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.structure.Session;

class StoreCheckTest {
    private final LockstepGraph graph = LockstepGraph.open();
    private final Store store = Session.of(graph).store();

    @BeforeEach
    void load() {
        graph.load(GraphSource.of(TinkerFactory.createModern()));
        graph.createIndex("name", Vertex.class);
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void findsASoundGraphClean() {
        assertThat(graph.check()).isEqualTo(new CheckReport(6, 6, List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            4  | The count of the vertex label 'person' is 0, but 4 are stored.
            5  | The label entry of vertex number 0 is missing.
            5  | The edge 7 has an end that is missing.
            6  | The id entry of vertex number 0 is missing.
            7  | There is a stray label entry of vertex number 0.
            8  | There is a stray entry at the in-vertex of edge number 1.
            9  | The entry at the in-vertex of edge number 0 is missing.
            10 | The entry by number of edge number 5 is missing.
            11 | The index entry of vertex number 3 is missing.
            """)
    void findsAKeyThatIsLostFromAnyTable(int table, String problem) {
        overwrite(firstKey(table), null);
        assertThat(graph.check().problems()).contains(problem);
    }

    @Test
    void findsAnEdgeWhoseEndsDisagree() {
        overwrite(firstKey(Keys.IN), AdjacencyBlock.encode(List.of(new AdjacencyBlock.Entry(5, 0, new byte[0]))));
        assertThat(graph.check().problems()).singleElement().asString().contains("entry at the in-vertex is wrong");
    }

    @Test
    void findsEdgesOutOfOrder() {
        byte[] key = firstKey(Keys.OUT);
        List<AdjacencyBlock.Entry> entries = AdjacencyBlock.decode(store.pin().get(key));
        overwrite(key, AdjacencyBlock.encode(List.of(entries.get(1), entries.get(0))));
        assertThat(graph.check().problems()).containsExactly("The edges of vertex number 0 are out of order.");
    }

    private byte[] firstKey(int table) {
        return store.pin().walk(Keys.table(table), Keys.table(table + 1), keys -> keys.key());
    }

    private void overwrite(byte[] key, byte[] value) {
        store.commits.commit((head, batch) -> {
            batch.put(key, value);
            return Changes.NONE;
        });
    }
}
