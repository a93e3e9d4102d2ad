package org.lockstepgraph.structure;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.Index;
import org.lockstepgraph.store.Names;
import org.lockstepgraph.store.Range;
import org.lockstepgraph.store.Scan;
import org.lockstepgraph.store.Terms;

/**
 * The way to the elements that may pass some filters: by ids, by a property index, by labels, or else through all. It
 * may find others too, so the filters must still be applied.
 *
 * @param description what {@code explain()} shows
 * @param cost lower for a way that is likely to find fewer
 */
record AccessPath(String description, int cost, Supplier<Iterator<Element>> candidates) {
    private static final int BY_ID = 0;
    private static final int BY_UNIQUE_VALUE = 1;
    private static final int BY_VALUE = 2;
    private static final int BY_RANGE = 3;
    private static final int BY_LABEL = 4;
    private static final int BY_SCAN = 5;

    static AccessPath choose(Session session, ElementKind kind, List<HasContainer> filters) {
        var best = new AccessPath("scan", BY_SCAN, () -> session.handles(Scan.all(session, kind)));
        for (HasContainer filter : filters) {
            AccessPath path = of(session, kind, filter);
            if (path != null && path.cost < best.cost) {
                best = path;
            }
        }
        return best;
    }

    boolean isLookup() {
        return cost < BY_LABEL;
    }

    /** The values of a test for equality or {@code within}; null for any other test. */
    private static @Nullable Collection<?> candidateValues(P<?> predicate) {
        if (predicate.getClass() != P.class) {
            return null;
        } else if (predicate.getBiPredicate() == Compare.eq) {
            return Collections.singleton(predicate.getValue());
        }
        return (Object) predicate.getBiPredicate() == Contains.within
                        && predicate.getValue() instanceof Collection<?> values
                ? values
                : null;
    }

    private static @Nullable AccessPath of(Session session, ElementKind kind, HasContainer filter) {
        Collection<?> values = candidateValues(filter.getPredicate());
        if (T.id.getAccessor().equals(filter.getKey())) {
            return values == null ? null : new AccessPath("ids", BY_ID, () -> withIds(session, kind, values));
        } else if (T.label.getAccessor().equals(filter.getKey())) {
            return values == null
                    ? null
                    : new AccessPath(
                            "labels",
                            BY_LABEL,
                            () -> session.handles(Scan.labelled(session, kind, codes(session, values))));
        }
        for (Index index : session.indexes()) {
            if (index.ready() && index.kind() == kind && index.key() == session.names.find(filter.getKey())) {
                List<Range> terms = terms(filter.getPredicate());
                int cost = values == null ? BY_RANGE : index.unique() ? BY_UNIQUE_VALUE : BY_VALUE;
                return terms == null
                        ? null
                        : new AccessPath(
                                "index(" + filter.getKey() + ")",
                                cost,
                                () -> session.handles(Scan.indexed(session, index, terms)));
            }
        }
        return null;
    }

    private static Iterator<Element> withIds(Session session, ElementKind kind, Collection<?> ids) {
        Map<Long, Element> found = new LinkedHashMap<>();
        for (Object id : ids) {
            // hasId() compares a string with the text of each id, so "1" matches both "1" and 1.
            for (Object form : Arrays.asList(id, id instanceof String text ? Ids.spelledBy(text) : null)) {
                ElementRecord element = session.find(kind, form);
                if (element != null) {
                    found.put(element.number(), session.handle(element));
                }
            }
        }
        return found.values().iterator();
    }

    private static IntSet codes(Session session, Collection<?> labels) {
        IntSet codes = new IntLinkedOpenHashSet();
        labels.forEach(label -> codes.add(label instanceof String name ? session.names.find(name) : Names.NONE));
        codes.remove(Names.NONE);
        return codes;
    }

    /** Ranges that hold every value that passes, or null if there are none short of all. */
    private static @Nullable List<Range> terms(P<?> predicate) {
        if (predicate instanceof AndP<?> and) {
            return and.getPredicates().stream()
                    .map(AccessPath::terms)
                    .filter(Objects::nonNull)
                    .reduce(Range::intersection)
                    .orElse(null);
        } else if (predicate instanceof OrP<?> or) {
            List<Range> all = new ArrayList<>();
            for (P<?> alternative : or.getPredicates()) {
                List<Range> terms = terms(alternative);
                if (terms == null) {
                    return null;
                }
                all.addAll(terms);
            }
            return all;
        }
        Collection<?> values = candidateValues(predicate);
        if (values != null) {
            return values.stream().map(Terms::equalTo).toList();
        }
        Range range = predicate.getClass() == P.class || predicate.getClass() == TextP.class
                ? range(predicate.getBiPredicate(), predicate.getValue())
                : null;
        return range == null ? null : List.of(range);
    }

    private static @Nullable Range range(Object test, @Nullable Object operand) {
        if (test == Compare.gt || test == Compare.gte) {
            return Terms.atLeast(operand);
        } else if (test == Compare.lt || test == Compare.lte) {
            return Terms.atMost(operand);
        }
        return test == Text.startingWith && operand instanceof String prefix ? Terms.startingWith(prefix) : null;
    }
}
