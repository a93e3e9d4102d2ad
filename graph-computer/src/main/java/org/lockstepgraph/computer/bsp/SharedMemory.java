package org.lockstepgraph.computer.bsp;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A job's memory, as the master sees it. Nothing writes it during a superstep: workers add to a {@link WorkerMemory},
 * and their parts are reduced into this at the barrier.
 */
public final class SharedMemory implements Memory.Admin {
    /** Marks a key without a value, since null is a value. */
    static final Object UNSET = new Object();

    private final List<MemoryComputeKey<?>> keys;
    private final Map<String, Integer> slots = new HashMap<>();
    private final @Nullable Object[] values;
    private int iteration;
    private long runtime;

    /** Of two keys with one name, the later counts. */
    public SharedMemory(Collection<MemoryComputeKey<?>> declared) {
        keys = List.copyOf(declared);
        for (int slot = 0; slot < keys.size(); slot++) {
            slots.put(keys.get(slot).getKey(), slot);
        }
        values = blank();
    }

    @Override
    public Set<String> keys() {
        return keys(false);
    }

    @Override
    public boolean exists(String key) {
        return find(key, false) != UNSET;
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // TinkerPop's signature.
    public <R> @Nullable R get(String key) {
        return require(key, find(key, false));
    }

    @Override
    public void set(String key, @Nullable Object value) {
        values[slot(key)] = value;
    }

    @Override
    public void add(String key, @Nullable Object value) {
        slot(key);
        throw Memory.Exceptions.memoryAddOnlyDuringVertexProgramExecute(key);
    }

    @Override
    public int getIteration() {
        return iteration;
    }

    @Override
    public void setIteration(int iteration) {
        this.iteration = iteration;
    }

    @Override
    public long getRuntime() {
        return runtime;
    }

    @Override
    public void setRuntime(long runtime) {
        this.runtime = runtime;
    }

    /** Forgets the transient keys, at the end of the job. */
    public void dropTransient() {
        for (int slot = 0; slot < values.length; slot++) {
            if (keys.get(slot).isTransient()) {
                values[slot] = UNSET;
            }
        }
    }

    @Override
    public String toString() {
        return StringFactory.memoryString(this);
    }

    /** One slot a key, all unset. */
    @Nullable
    Object[] blank() {
        @Nullable Object[] blank = new Object[keys.size()];
        Arrays.fill(blank, UNSET);
        return blank;
    }

    /** Reduces what a worker added into the shared values. */
    void absorb(@Nullable Object[] part) {
        for (int slot = 0; slot < part.length; slot++) {
            if (part[slot] != UNSET) {
                values[slot] = reduce(keys.get(slot), values[slot], part[slot]);
            }
        }
    }

    /** The keys with reducers of their own, since a reducer may hold a traversal. */
    List<MemoryComputeKey<?>> cloneKeys() {
        return keys.stream().<MemoryComputeKey<?>>map(MemoryComputeKey::clone).toList();
    }

    int slot(String key) {
        Integer slot = slots.get(key);
        if (slot == null) {
            throw GraphComputer.Exceptions.providedKeyIsNotAMemoryComputeKey(key);
        }
        return slot;
    }

    @Nullable
    Object find(String key, boolean broadcastOnly) {
        Integer slot = slots.get(key);
        return slot == null || (broadcastOnly && !keys.get(slot).isBroadcast()) ? UNSET : values[slot];
    }

    Set<String> keys(boolean broadcastOnly) {
        Set<String> present = new LinkedHashSet<>();
        for (MemoryComputeKey<?> key : keys) {
            if (find(key.getKey(), broadcastOnly) != UNSET) {
                present.add(key.getKey());
            }
        }
        return Collections.unmodifiableSet(present);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller names the type.
    static <R> @Nullable R require(String key, @Nullable Object found) {
        if (found == UNSET) {
            throw Memory.Exceptions.memoryDoesNotExist(key);
        }
        return (R) found;
    }

    @SuppressWarnings("unchecked") // A program adds values of its reducer's type.
    static @Nullable Object reduce(MemoryComputeKey<?> key, @Nullable Object sofar, @Nullable Object value) {
        return sofar == UNSET || sofar == null
                ? value
                : ((BinaryOperator<@Nullable Object>) key.getReducer()).apply(sofar, value);
    }
}
