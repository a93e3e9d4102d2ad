package org.lockstepgraph.tests.computer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;

/** Results as text that is equal across providers exactly when the results are, types included. */
public final class Answers {
    private Answers() {}

    /** In the traversal's order. */
    public static List<String> inOrder(Traversal<?, ?> traversal) {
        List<String> results = new ArrayList<>();
        traversal.forEachRemaining(result -> results.add(text(result)));
        return results;
    }

    public static List<String> sorted(Traversal<?, ?> traversal) {
        return inOrder(traversal).stream().sorted().toList();
    }

    /** Doubles keep a float's digits, since sums may be taken in any order. */
    public static String text(Object value) {
        if (value instanceof Element element) {
            return (element instanceof Edge ? "e" : "v") + text(element.id());
        } else if (value instanceof Path path) {
            return path.objects().stream().map(Answers::text).collect(Collectors.joining(">"));
        } else if (value instanceof Map<?, ?> map) {
            return text(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey()) + "=" + text(entry.getValue());
        } else if (value instanceof Collection<?> values) {
            return values.stream().map(Answers::text).sorted().toList().toString();
        } else if (value instanceof Double number) {
            return number.floatValue() + "d";
        }
        return value == null ? "null" : value + ":" + value.getClass().getSimpleName();
    }

    /** What the rows of a profile say under an annotation's key. */
    public static List<Object> annotations(TraversalMetrics profile, String key) {
        List<Object> found = new ArrayList<>();
        for (Metrics row : profile.getMetrics()) {
            if (row.getAnnotation(key) != null) {
                found.add(row.getAnnotation(key));
            }
        }
        return found;
    }
}
