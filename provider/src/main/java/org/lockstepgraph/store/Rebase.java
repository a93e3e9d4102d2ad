package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Moves a transaction's changes from the version at which it began onto the latest, or finds that they conflict.
 *
 * <p>Conflicts are found by comparing states: what the transaction saw under each key that it wrote must still be
 * there. No history of commits is kept, so an old transaction costs the others nothing, and a bulk load is a commit like
 * any other.
 */
final class Rebase {
    private final Store store;
    private final Pending pending;
    private final Version head;

    Rebase(Store store, Pending pending, Version head) {
        this.store = store;
        this.pending = pending;
        this.head = head;
    }

    Changes apply(Changes changes) {
        return new Changes(apply(changes.vertices()), apply(changes.edges()));
    }

    private List<Change> apply(List<Change> changes) {
        List<Change> moved = new ArrayList<>(changes.size());
        for (Change change : changes) {
            ElementRecord before = change.before();
            ElementRecord after = change.after();
            if (before == null) {
                checkAddition(change.element());
                moved.add(change);
                continue;
            }
            ElementRecord latest = head.reread(before);
            if (latest == null) {
                if (before instanceof EdgeRecord || !pending.computedOnly.contains(before.number())) {
                    throw new ConflictException(name(before) + " was removed by another transaction");
                }
            } else if (after == null) {
                checkRemoval(before, latest);
                moved.add(change);
            } else {
                moved.add(
                        latest.properties().equals(before.properties())
                                ? change
                                : new Change(latest, merge(before, after, latest)));
            }
        }
        return Collections.unmodifiableList(moved);
    }

    private void checkAddition(ElementRecord element) {
        if (element.suppliedId() != null || store.sequences().mayBeSupplied(element.kind(), element.number())) {
            ElementRecord holder = head.find(element.kind(), element.id());
            if (holder != null && !isRemoved(element.kind(), holder.number())) {
                throw new ConflictException(name(element) + " was added by another transaction");
            }
        }
        if (element instanceof EdgeRecord edge && (isGone(edge.out()) || isGone(edge.in()))) {
            throw new ConflictException("an end of the new " + name(edge) + " was removed by another transaction");
        }
    }

    private void checkRemoval(ElementRecord before, ElementRecord latest) {
        if (!latest.properties().equals(before.properties())) {
            throw new ConflictException(name(before) + " was changed by another transaction");
        }
        if (before instanceof VertexRecord) {
            for (int side = Keys.OUT; side <= Keys.IN; side++) {
                byte[] edges = Keys.adjacency(side, before.number());
                Version.Visitor allRemoved = (key, block) -> AdjacencyBlock.decode(block).stream()
                        .allMatch(entry -> isRemoved(ElementKind.EDGE, entry.edge()));
                if (head.scan(edges, Keys.end(edges), allRemoved) != null) {
                    throw new ConflictException(name(before) + " was given an edge by another transaction");
                }
            }
        }
    }

    private ElementRecord merge(ElementRecord before, ElementRecord after, ElementRecord latest) {
        PropertyMap merged = latest.properties();
        for (int key : before.properties().differences(after.properties())) {
            if (!Arrays.equals(before.properties().get(key), latest.properties().get(key))) {
                throw new ConflictException(
                        "'" + store.names().name(key) + "' of " + name(before) + " was changed by another transaction");
            }
            merged = merged.with(key, after.properties().get(key));
        }
        return latest.withProperties(merged);
    }

    private boolean isGone(long vertex) {
        Change change = pending.get(ElementKind.VERTEX, vertex);
        return (change == null || change.before() != null) && head.vertex(vertex) == null;
    }

    private boolean isRemoved(ElementKind kind, long number) {
        Change change = pending.get(kind, number);
        return change != null && change.after() == null;
    }

    private static String name(ElementRecord element) {
        return element.kind().noun() + " " + element.id();
    }
}
