package org.lockstepgraph.computer;

import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.lockstepgraph.parallel.WorkerPool;

/** A program may write and remove vertex properties under its compute keys, and change nothing else. */
final class ComputerFeatures implements GraphComputer.Features {
    @Override
    public int getMaxWorkers() {
        return WorkerPool.MAX_WORKERS;
    }

    @Override
    public boolean supportsVertexAddition() {
        return false;
    }

    @Override
    public boolean supportsVertexRemoval() {
        return false;
    }

    @Override
    public boolean supportsEdgeAddition() {
        return false;
    }

    @Override
    public boolean supportsEdgeRemoval() {
        return false;
    }

    @Override
    public boolean supportsEdgePropertyAddition() {
        return false;
    }

    @Override
    public boolean supportsEdgePropertyRemoval() {
        return false;
    }
}
