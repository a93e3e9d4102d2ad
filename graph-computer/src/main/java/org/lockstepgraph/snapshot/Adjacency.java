package org.lockstepgraph.snapshot;

/** Edges to follow, and the same edges against their direction. In an undirected graph the two are one. */
public record Adjacency(Csr out, Csr in) {
    public int vertexCount() {
        return out.vertexCount();
    }

    public Adjacency reversed() {
        return new Adjacency(in, out);
    }
}
