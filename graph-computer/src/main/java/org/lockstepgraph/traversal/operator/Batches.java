package org.lockstepgraph.traversal.operator;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A lazy stream of batches. It has at least one, though that may be empty. */
@FunctionalInterface
public interface Batches {
    /** Null at the end. */
    @Nullable
    Batch next();

    static Batches of(Batch... batches) {
        Iterator<Batch> rest = List.of(batches).iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    default Batches map(UnaryOperator<Batch> change) {
        return () -> {
            Batch batch = next();
            return batch == null ? null : change.apply(batch);
        };
    }

    default Batches flatMap(Function<Batch, Batches> expand) {
        Batches outer = this;
        return new Batches() {
            private Batches inner = Batches.of();

            @Override
            public @Nullable Batch next() {
                Batch batch = inner.next();
                while (batch == null) {
                    Batch source = outer.next();
                    if (source == null) {
                        return null;
                    }
                    inner = expand.apply(source);
                    batch = inner.next();
                }
                return batch;
            }
        };
    }

    default List<Batch> toList() {
        List<Batch> all = new ArrayList<>(1);
        for (Batch batch = next(); batch != null; batch = next()) {
            all.add(batch);
        }
        return all;
    }
}
