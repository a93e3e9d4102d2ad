package org.lockstepgraph.io.text;

/**
 * Reads one file. A load asks every file for its vertices before it asks any for its edges, so files, and the elements
 * within one, may come in any order. Internal.
 */
public interface FormatReader {
    /** Whether the file lists vertices, beyond naming the ends of its edges. */
    default boolean holdsVertices() {
        return true;
    }

    default boolean holdsEdges() {
        return true;
    }

    /** Reads the edges, or else the vertices, and returns how many rows or elements it loaded. */
    long read(boolean edges, Receiver into);
}
