package org.lockstepgraph.structure;

import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ElementKind;

/** Counts vertices or edges, perhaps by their labels, from the store's counts. */
@SuppressWarnings({"unchecked", "rawtypes"}) // AbstractStep implements its interfaces raw.
final class LockstepCountStep extends AbstractStep<Long, Long> {
    private static final long serialVersionUID = 1;

    private final ElementKind kind;
    private final List<HasContainer> labelFilters;
    private boolean done;

    LockstepCountStep(Traversal.Admin<?, ?> traversal, ElementKind kind, List<HasContainer> labelFilters) {
        super(traversal);
        this.kind = kind;
        this.labelFilters = labelFilters;
    }

    @Override
    protected Traverser.Admin<Long> processNextStart() {
        if (done) {
            throw FastNoSuchElementException.instance();
        }
        done = true;
        Session session = getTraversal().getGraph().map(Session::of).orElseThrow();
        long count = session.get().count(kind, label -> passes(session.names.name(label)));
        return getTraversal().getTraverserGenerator().generate(count, this, 1);
    }

    @Override
    public void reset() {
        super.reset();
        done = false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LockstepCountStep && super.equals(other);
    }

    @Override
    public int hashCode() {
        return Objects.hash(super.hashCode(), kind, labelFilters);
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, kind.noun(), labelFilters);
    }

    private boolean passes(String label) {
        return labelFilters.stream().allMatch(filter -> ((P<Object>) filter.getPredicate()).test(label));
    }
}
