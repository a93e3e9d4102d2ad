package org.lockstepgraph.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** The formats that {@link GraphFiles} reads. {@link #toString} gives the name that users type. */
public enum FileFormat {
    /** A source, a target and perhaps a weight in each row, with or without a header. */
    EDGE_LIST("edges"),
    /** In each row a vertex, then the targets of its edges. */
    ADJACENCY_LIST("adjacency|adjlist"),
    /** LDBC Graphalytics' {@code .v} of ids and {@code .e} of edges. */
    GRAPHALYTICS("ldbc"),
    MATRIX_MARKET("mtx"),
    /** Tables of vertices under {@code Id,Label} and of edges under {@code Source,Target}, as Gephi writes. */
    PLAIN_CSV("gephi|table"),
    /** Tables of vertices and of edges under headers such as {@code ~id,~label,age:int}, as Amazon Neptune loads. */
    NEPTUNE_CSV("neptune"),
    /** Tables under headers such as {@code id:ID(Person),:LABEL}, as {@code neo4j-admin} imports. */
    NEO4J_CSV("neo4j|neo4jadmin"),
    GRAPHML("xml"),
    GRAPHSON("json"),
    GRYO("kryo");

    private final Pattern names;

    FileFormat(String otherNames) {
        names = Pattern.compile(name().replace("_", "") + "|" + otherNames, Pattern.CASE_INSENSITIVE);
    }

    /** The format that a user typed, in any letter case. */
    public static FileFormat named(String name) {
        return Arrays.stream(values())
                .filter(format ->
                        format.names.matcher(name.replaceAll("[-_]", "")).matches())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no format '" + name + "'. The formats are " + Arrays.toString(values()) + "."));
    }

    /** Whether it has elements, not rows. */
    boolean isDocument() {
        return this == GRAPHML || this == GRAPHSON || this == GRYO;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
