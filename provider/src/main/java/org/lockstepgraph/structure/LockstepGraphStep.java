package org.lockstepgraph.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.step.HasContainerHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.traversal.ArraySource;

/** {@code V()} or {@code E()}, without ids, together with the {@code has()} filters that followed it. Internal. */
@SuppressWarnings({"unchecked", "rawtypes"}) // GraphStep implements its interfaces raw.
public final class LockstepGraphStep<S, E extends Element> extends GraphStep<S, E>
        implements HasContainerHolder<S, E>, ArraySource.Holder {
    private static final long serialVersionUID = 1;

    private List<HasContainer> filters = new ArrayList<>();

    LockstepGraphStep(GraphStepContract<S, E> original) {
        super(original.getTraversal(), original.getReturnClass(), original.isStartStep());
        original.getLabels().forEach(this::addLabel);
        setIteratorSupplier(this::elements);
    }

    @Override
    public List<HasContainer> getHasContainers() {
        return Collections.unmodifiableList(filters);
    }

    @Override
    public void addHasContainer(HasContainer filter) {
        filters.add(filter);
    }

    @Override
    public @Nullable ArraySource arraySource() {
        return getTraversal().getGraph().map(Graph::features).orElse(null) instanceof ArraySource.Holder holder
                ? holder.arraySource()
                : null;
    }

    @Override
    public boolean usesIndex() {
        AccessPath path = path();
        return path != null && path.isLookup();
    }

    @Override
    public LockstepGraphStep<S, E> clone() {
        var clone = (LockstepGraphStep<S, E>) super.clone();
        clone.filters = filters.stream().map(HasContainer::clone).collect(Collectors.toCollection(ArrayList::new));
        clone.setIteratorSupplier(clone::elements);
        return clone;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LockstepGraphStep<?, ?> && super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ filters.hashCode();
    }

    @Override
    public String toString() {
        AccessPath path = path();
        return StringFactory.stepString(this, kind().noun(), filters, path == null ? "scan" : path.description());
    }

    private Iterator<E> elements() {
        Graph graph = getTraversal().getGraph().orElseThrow();
        Session session = Session.of(graph);
        Iterator<E> candidates;
        if (session == null) {
            candidates = (Iterator<E>) (returnsVertex() ? graph.vertices() : graph.edges());
        } else {
            // Opened first, so that the way is chosen among the indexes of the version that it will read.
            session.tx().readWrite();
            candidates = (Iterator<E>)
                    AccessPath.choose(session, kind(), filters).candidates().get();
        }
        return IteratorUtils.filter(candidates, element -> {
            if (Thread.interrupted()) {
                throw new TraversalInterruptedException();
            }
            return HasContainer.testAll(element, filters);
        });
    }

    private @Nullable AccessPath path() {
        Session session = TraversalHelper.getRootTraversal(getTraversal())
                .getGraph()
                .map(Session::of)
                .orElse(null);
        return session == null ? null : AccessPath.choose(session, kind(), filters);
    }

    private ElementKind kind() {
        return returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE;
    }
}
