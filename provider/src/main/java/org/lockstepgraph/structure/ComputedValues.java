package org.lockstepgraph.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.PropertyMap;
import org.lockstepgraph.store.Scan;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.StoredProperty;

/** Writes a job's columns to the vertices in the calling thread's transaction. */
final class ComputedValues {
    /** From one vertex in this many, reading them all costs less than looking each up. */
    private static final int DENSE = 8;

    private final Session session;
    private final PropertyEncoder encoder;
    private final IdMap ids;
    private final List<Target> targets = new ArrayList<>();

    private record Target(int key, Column values, Column meta) {}

    ComputedValues(Session session, IdMap ids, Map<ColumnName, Column> columns) {
        this.session = session;
        this.encoder = new PropertyEncoder(session);
        this.ids = ids;
        columns.forEach((name, column) -> {
            if (name.kind() == ColumnName.Kind.VERTEX_VALUE) {
                Column meta = columns.getOrDefault(ColumnName.vertexMeta(name.key()), Column.absent(column.size()));
                targets.add(new Target(encoder.key(name.key(), null), column, meta));
            }
        });
    }

    void write() {
        StoreTransaction transaction = session.get();
        long rows = targets.stream()
                .mapToLong(target -> target.values.count())
                .max()
                .orElse(0);
        Iterator<ElementRecord> vertices = rows > transaction.version().count(ElementKind.VERTEX) / DENSE
                ? IteratorUtils.filter(
                        Scan.all(() -> transaction, ElementKind.VERTEX), vertex -> hasValue(ids.indexOf(vertex.id())))
                : IntStream.range(0, ids.size())
                        .filter(this::hasValue)
                        .boxed()
                        .flatMap(row -> Stream.ofNullable(transaction.find(ElementKind.VERTEX, ids.id(row))))
                        .iterator();
        transaction.updateComputed(vertices, this::updated);
    }

    private boolean hasValue(int row) {
        return row != IdMap.NONE && targets.stream().anyMatch(target -> target.values.has(row));
    }

    private PropertyMap updated(ElementRecord vertex) {
        int row = ids.indexOf(vertex.id());
        PropertyMap properties = vertex.properties();
        for (Target target : targets) {
            if (target.values.has(row)) {
                properties = encoder.replace(
                        properties, target.key, properties(target.values.get(row), target.meta.get(row)));
            }
        }
        return properties;
    }

    private List<StoredProperty> properties(@Nullable Object values, @Nullable Object metas) {
        List<StoredProperty> properties = new ArrayList<>(1);
        for (int i = 0; i < Several.count(values); i++) {
            Object value = Several.get(values, i);
            List<@Nullable Object> keyValues = new ArrayList<>();
            if (Several.get(metas, i) instanceof Map<?, ?> meta) {
                meta.forEach((key, metaValue) -> Collections.addAll(keyValues, key, metaValue));
            }
            if (!encoder.removes(value)) {
                properties.add(encoder.vertexProperty(value, keyValues.toArray()));
            }
        }
        return properties;
    }
}
