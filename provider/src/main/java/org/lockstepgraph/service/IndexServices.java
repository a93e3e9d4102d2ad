package org.lockstepgraph.service;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Index;
import org.lockstepgraph.structure.Session;

/** {@code lockstep.index.create}, {@code .list} and {@code .drop}. Internal. */
public final class IndexServices {
    private static final Parameter<ElementKind> ELEMENT = Parameter.withDefault(
            "element", ValueType.oneOf(ElementKind.class), ElementKind.VERTEX, "What is indexed.");
    private static final Parameter<String> KEY = Parameter.required("key", ValueType.TEXT, "The property key.");
    private static final Parameter<Boolean> UNIQUE = Parameter.withDefault(
            "unique", ValueType.BOOLEAN, false, "Whether to refuse a value that another element has.");
    private static final Parameter<Boolean> IF_EXISTS = Parameter.withDefault(
            "ifExists", ValueType.BOOLEAN, false, "Whether to do nothing if there is no such index.");

    private final Session session;
    private final WorkerPool pool;

    private IndexServices(Session session, WorkerPool pool) {
        this.session = session;
        this.pool = pool;
    }

    public static void register(Services services, Session session, WorkerPool pool) {
        var indexes = new IndexServices(session, pool);
        services.register(
                Signature.of(
                        "index.create",
                        "Builds a property index, unless it exists, while the graph stays in use.",
                        ELEMENT,
                        KEY,
                        UNIQUE),
                arguments -> indexes.create(arguments.get(ELEMENT), arguments.get(KEY), arguments.get(UNIQUE)));
        services.register(
                Signature.of("index.list", "Lists the property indexes."),
                arguments -> session.store().indexes().list().stream().map(indexes::describe));
        services.register(
                Signature.of("index.drop", "Drops a property index.", ELEMENT, KEY, IF_EXISTS),
                arguments -> indexes.drop(arguments.get(ELEMENT), arguments.get(KEY), arguments.get(IF_EXISTS)));
    }

    private Stream<?> create(ElementKind kind, String key, boolean unique) {
        return Stream.of(describe(session.createIndex(kind, key, unique, pool)));
    }

    private Stream<?> drop(ElementKind kind, String key, boolean ifExists) {
        Index dropped = session.dropIndex(kind, key);
        if (dropped == null && !ifExists) {
            throw new InvalidCallException("There is no " + kind.noun() + " index on '" + key
                    + "'. lockstep.index.list shows those there are.");
        }
        return Stream.ofNullable(dropped).map(index -> describe(index, "DROPPED"));
    }

    private Map<String, Object> describe(Index index) {
        return describe(index, index.ready() ? "READY" : "BUILDING");
    }

    private Map<String, Object> describe(Index index, String status) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("element", index.kind().noun());
        row.put("key", session.store().names().name(index.key()));
        row.put("unique", index.unique());
        row.put("status", status);
        return row;
    }
}
