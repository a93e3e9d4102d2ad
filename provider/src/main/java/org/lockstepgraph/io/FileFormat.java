package org.lockstepgraph.io;

import java.util.Arrays;

/** The formats that {@link GraphFiles} reads. {@link #toString} gives the name that users type. */
public enum FileFormat {
    /** A source, a target and perhaps a weight in each row, with or without a header. */
    EDGE_LIST("edge-list"),
    /** Tables of vertices and of edges under headers such as {@code ~id,~label,age:int}, as Amazon Neptune loads. */
    NEPTUNE_CSV("neptune-csv");

    private final String typedName;

    FileFormat(String typedName) {
        this.typedName = typedName;
    }

    /** The format that a user typed, in any letter case. */
    public static FileFormat named(String name) {
        return Arrays.stream(values())
                .filter(format -> format.typedName.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no format '" + name + "'. The formats are " + Arrays.toString(values()) + "."));
    }

    @Override
    public String toString() {
        return typedName;
    }
}
