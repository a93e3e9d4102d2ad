package org.lockstepgraph.subgraph;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/** The edge labels that are followed in one direction: all, or just those named, which may be none. */
record LabelChoice(boolean all, Set<String> named) {
    /** What users write for every label. */
    static final String ANY = "*";

    static LabelChoice of(Collection<String> labels) {
        Set<String> named = new LinkedHashSet<>(labels);
        return new LabelChoice(named.remove(ANY), named);
    }

    boolean isEmpty() {
        return !all && named.isEmpty();
    }

    boolean covers(LabelChoice other) {
        return all || (!other.all && named.containsAll(other.named));
    }

    @Override
    public String toString() {
        return all ? ANY : String.join(", ", named);
    }
}
