package org.lockstepgraph.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;

/** Gathers a {@link LoadReport} while a load runs. */
final class Tally {
    private final List<LoadReport.FileReport> files = new ArrayList<>();
    private final Types vertexIds = new Types();
    private final Map<String, Types> vertexTypes = new HashMap<>();
    private final Map<String, Types> edgeTypes = new HashMap<>();
    private final List<String> badRows = new ArrayList<>();
    private long vertices;
    private long edges;
    private long badRowCount;
    private long undirectedEdges;

    void vertex(Object id, @Nullable Object[] keyValues) {
        vertices++;
        vertexIds.add(id);
        addTypes(vertexTypes, keyValues);
    }

    void edge(@Nullable Object[] keyValues) {
        edges++;
        addTypes(edgeTypes, keyValues);
    }

    void file(LoadReport.FileReport file) {
        files.add(file);
    }

    void undirected(int added) {
        undirectedEdges += added;
    }

    void badRow(Fault cause) {
        if (badRowCount++ < LoadReport.MAX_LISTED_ROWS) {
            badRows.add(String.valueOf(cause.getMessage()));
        }
    }

    LoadReport report() {
        return new LoadReport(
                List.copyOf(files),
                vertices,
                edges,
                undirectedEdges,
                vertexIds.names(),
                names(vertexTypes),
                names(edgeTypes),
                badRowCount,
                List.copyOf(badRows));
    }

    private static void addTypes(Map<String, Types> types, @Nullable Object[] keyValues) {
        for (int i = 0; i < keyValues.length; i += 2) {
            Object value = keyValues[i + 1];
            types.computeIfAbsent(GraphSink.key(keyValues, i), unused -> new Types())
                    .add(value instanceof GraphSink.Detailed detailed ? detailed.value() : value);
        }
    }

    private static Map<String, Set<String>> names(Map<String, Types> types) {
        Map<String, Set<String>> names = new TreeMap<>();
        types.forEach((key, each) -> names.put(key, each.names()));
        return names;
    }

    private static final class Types {
        private final Set<Class<?>> seen = new HashSet<>();
        private @Nullable Class<?> last;

        void add(@Nullable Object value) {
            if (value != null && value.getClass() != last) {
                last = value.getClass();
                seen.add(last);
            }
        }

        Set<String> names() {
            return seen.stream().map(Class::getSimpleName).collect(Collectors.toCollection(TreeSet::new));
        }
    }
}
