package org.lockstepgraph.store;

import java.util.Locale;

/** Vertices or edges. Internal. */
public enum ElementKind {
    VERTEX(0),
    EDGE(1);

    final int code;

    ElementKind(int code) {
        this.code = code;
    }

    /** "vertex" or "edge". */
    public String noun() {
        return name().toLowerCase(Locale.ROOT);
    }
}
