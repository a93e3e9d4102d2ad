package org.lockstepgraph.computer.bsp;

import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** The memory as one worker sees it: the broadcast keys as the superstep began, and a private part to add to. */
final class WorkerMemory implements Memory {
    private final SharedMemory shared;
    private final List<MemoryComputeKey<?>> keys;
    private @Nullable Object[] part;

    WorkerMemory(SharedMemory shared) {
        this.shared = shared;
        this.keys = shared.cloneKeys();
        this.part = shared.blank();
    }

    /** What was added since the last call. */
    @Nullable
    Object[] takePart() {
        @Nullable Object[] taken = part;
        part = shared.blank();
        return taken;
    }

    @Override
    public Set<String> keys() {
        return shared.keys(true);
    }

    @Override
    public boolean exists(String key) {
        return shared.find(key, true) != SharedMemory.UNSET;
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop's signature.
    public <R> @Nullable R get(String key) {
        return SharedMemory.require(key, shared.find(key, true));
    }

    @Override
    public void set(String key, @Nullable Object value) {
        shared.slot(key);
        throw Memory.Exceptions.memorySetOnlyDuringVertexProgramSetUpAndTerminate(key);
    }

    @Override
    public void add(String key, @Nullable Object value) {
        int slot = shared.slot(key);
        part[slot] = SharedMemory.reduce(keys.get(slot), part[slot], value);
    }

    @Override
    public int getIteration() {
        return shared.getIteration();
    }

    @Override
    public long getRuntime() {
        return shared.getRuntime();
    }

    @Override
    public String toString() {
        return StringFactory.memoryString(this);
    }
}
