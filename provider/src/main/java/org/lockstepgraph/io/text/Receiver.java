package org.lockstepgraph.io.text;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a {@link FormatReader} finds in one file. Properties are keys and values in turn. An element is refused
 * with an {@link IllegalArgumentException}, to which the reader adds its place. Internal.
 */
public interface Receiver {
    IdRule vertexIds();

    IdRule edgeIds();

    /** Whether any file of the load lists vertices. */
    boolean verticesListed();

    void addVertex(Object id, String label, @Nullable Object[] keyValues);

    /** The number by which edges name a vertex, which must be there unless it is to be {@code added}. */
    long vertex(Object id, boolean added);

    void addEdge(
            @Nullable Object id, long from, long to, String label, @Nullable Object[] keyValues, boolean undirected);

    /** Adds an edge of an adjacency list, which may name an undirected edge at one end or at both. */
    void addNeighbour(long from, long to, String label);

    /** What stands for the value of a vertex property that has an id or meta-properties. */
    Object detailed(@Nullable Object id, @Nullable Object value, Map<String, @Nullable Object> meta);

    /** Throws the fault of a row or an element, unless bad ones are to be skipped. */
    void reject(Fault fault);

    /** Tells the report how the file was read. */
    void note(String detail);

    /** Counts bytes of the file as read, and throws if the load was cancelled. */
    void advance(long bytes);
}
