package org.lockstepgraph.store;

/** Names a value that is stored with the graph but belongs to no element. Internal. */
public record Setting(Space space, String name) {
    /** Who owns a setting. */
    public enum Space {
        /** A graph variable. */
        VARIABLE(0),
        /** The definition of a property index. */
        INDEX(1),
        /** The definition of a view. */
        VIEW(2);

        final int code;

        Space(int code) {
            this.code = code;
        }
    }
}
