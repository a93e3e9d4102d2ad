package org.lockstepgraph.traversal;

import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.jspecify.annotations.Nullable;

/** Passes everything on. It is there to be read in {@code explain()} and {@code profile()}. */
public final class NoteStep<S> extends AbstractStep<S, S> {
    private static final long serialVersionUID = 1L;

    /** Made only if someone reads it. A GraphComputer serialises the whole traversal, but never shows that copy. */
    private final transient @Nullable Supplier<String> text;

    public NoteStep(Traversal.Admin<?, ?> traversal, Supplier<String> text) {
        super(traversal);
        this.text = text;
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        return starts.next();
    }

    @Override
    public String toString() {
        return text == null ? super.toString() : text.get();
    }
}
