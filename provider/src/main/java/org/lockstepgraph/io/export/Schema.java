package org.lockstepgraph.io.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.lockstepgraph.io.text.CsvText;
import org.lockstepgraph.io.text.Wording;

/**
 * The keys and types of all vertices, or of all edges, which CSV and GraphML declare before the first element. It notes
 * what neither format holds: the types of ids, null values and meta-properties.
 */
final class Schema {
    /** What was found under one key. */
    static final class Key {
        final Set<Scalar> types = EnumSet.noneOf(Scalar.class);

        /** Whether a vertex has more than one value, and whether one has the same value twice. */
        boolean several;

        boolean repeats;
    }

    private final Map<String, Key> keys = new TreeMap<>();
    private final String kind;
    private final Function<Object, Iterator<? extends Element>> byId;
    private final Losses losses;
    private boolean formulas;

    private Schema(String kind, Function<Object, Iterator<? extends Element>> byId, Losses losses) {
        this.kind = kind;
        this.byId = byId;
        this.losses = losses;
    }

    static Schema ofVertices(Walk walk, Losses losses) throws IOException {
        var schema = new Schema("Vertex", id -> walk.graph().vertices(id), losses);
        walk.vertices("surveying", schema::add);
        return schema;
    }

    static Schema ofEdges(Walk walk, Losses losses) throws IOException {
        var schema = new Schema("Edge", id -> walk.graph().edges(id), losses);
        walk.edges("surveying", schema::add);
        return schema;
    }

    /** An element's values by key, without nulls. */
    static Map<String, List<Object>> values(Element element) {
        return values(element, property -> {});
    }

    Map<String, Key> keys() {
        return keys;
    }

    /** Whether any text would be a formula in a spreadsheet. */
    boolean hasFormulas() {
        return formulas;
    }

    private static Map<String, List<Object>> values(Element element, Consumer<Property<?>> check) {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        element.properties().forEachRemaining(property -> {
            check.accept(property);
            Object value = property.value();
            if (value != null) {
                values.computeIfAbsent(property.key(), unused -> new ArrayList<>())
                        .add(value);
            }
        });
        return values;
    }

    private void add(Element element) {
        checkId(element.id());
        watch(element.id());
        watch(element.label());
        values(element, this::check).forEach((name, values) -> {
            Key key = keys.computeIfAbsent(name, unused -> new Key());
            watch(name);
            for (Object value : values) {
                key.types.add(Scalar.of(value));
                // Several numbers in one cell are text.
                watch(values.size() > 1 ? Scalar.text(value) : value);
            }
            if (values.size() > 1) {
                key.several = true;
                key.repeats |= new HashSet<>(values).size() < values.size();
            }
        });
    }

    private void watch(Object value) {
        formulas = formulas || (!(value instanceof Number) && CsvText.needsGuard(Scalar.text(value)));
    }

    private void check(Property<?> property) {
        if (property.value() == null) {
            losses.add(property.key(), "null values are left out.");
        } else if (property instanceof VertexProperty<?> detailed
                && detailed.properties().hasNext()) {
            losses.add(property.key(), "meta-properties are left out.");
        }
    }

    private void checkId(Object id) {
        if (id instanceof String text) {
            if (text.isEmpty()) {
                throw new IllegalArgumentException("An id is the empty string, which only GraphSON can hold.");
            } else if (text.charAt(0) <= '9' && text.matches("[+-]?\\d{1,19}(\\.0)?")) {
                losses.add(kind + " ids that are strings of digits load as numbers, unless --string-ids is given.");
                refuseTwin(text);
            }
        } else if (!(id instanceof Long || id instanceof Integer || id instanceof Short || id instanceof Byte)) {
            losses.add(kind + " ids of the type " + id.getClass().getSimpleName() + " are written as text.");
        }
    }

    /** The ids 7 and "7" would be one in the file. */
    private void refuseTwin(String digits) {
        if (digits.matches("0|-?[1-9]\\d{0,17}")) {
            try (var found = CloseableIterator.of(byId.apply(Long.valueOf(digits)))) {
                if (found.hasNext() && found.next().id() instanceof Number) {
                    throw new IllegalArgumentException(kind + " ids include both the number " + digits
                            + " and the string " + Wording.quote(digits) + ", which only GraphSON tells apart.");
                }
            }
        }
    }
}
