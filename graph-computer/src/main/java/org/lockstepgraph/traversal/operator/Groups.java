package org.lockstepgraph.traversal.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.StringColumn;

/**
 * A batch's live positions, numbered by the value that a column has there, in order of first appearance. Values are
 * told apart by {@code equals}, as in Gremlin's maps. Small codes index a table; all else is hashed.
 */
final class Groups {
    private final Column keys;
    private final int[] groupOf;
    private final IntArrayList firsts = new IntArrayList();

    private Groups(Column keys) {
        this.keys = keys;
        this.groupOf = new int[keys.size()];
    }

    /** The column must have every live position. */
    static Groups of(Column keys, Batch batch) {
        var groups = new Groups(keys);
        long tableLimit = 4L * batch.size() + 64;
        if (keys instanceof StringColumn strings && strings.dictionary().size() <= tableLimit) {
            groups.byStrings(batch, strings);
        } else if (keys instanceof StringColumn strings) {
            groups.byHash(batch, strings::code);
        } else if (keys instanceof IntColumn ints) {
            groups.byInts(batch, ints, tableLimit);
        } else if (keys instanceof LongColumn longs) {
            groups.byHash(batch, longs::getLong);
        } else if (keys instanceof DoubleColumn doubles) {
            groups.byHash(batch, row -> Double.doubleToLongBits(doubles.getDouble(row)));
        } else {
            groups.byObjects(batch);
        }
        return groups;
    }

    int count() {
        return firsts.size();
    }

    /** The group of each live position. */
    int[] groupOf() {
        return groupOf;
    }

    int firstPosition(int group) {
        return firsts.getInt(group);
    }

    @Nullable
    Object key(int group) {
        return keys.get(firstPosition(group));
    }

    private void byStrings(Batch batch, StringColumn strings) {
        int[] table = new int[strings.dictionary().size()];
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                enter(i, table, strings.code(i));
            }
        });
    }

    private void byInts(Batch batch, IntColumn ints, long tableLimit) {
        int least = 0;
        int most = 0;
        for (int i = 0; i < ints.size(); i++) {
            least = Math.min(least, ints.getInt(i));
            most = Math.max(most, ints.getInt(i));
        }
        if ((long) most - least >= Math.min(tableLimit, 1 << 30)) {
            byHash(batch, ints::getInt);
            return;
        }
        int lowest = least;
        int[] table = new int[most - lowest + 1];
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                enter(i, table, ints.getInt(i) - lowest);
            }
        });
    }

    /** A slot holds its group plus one. */
    private void enter(int position, int[] table, int slot) {
        if (table[slot] == 0) {
            firsts.add(position);
            table[slot] = firsts.size();
        }
        groupOf[position] = table[slot] - 1;
    }

    private void byHash(Batch batch, IntToLongFunction code) {
        var known = new Long2IntOpenHashMap();
        known.defaultReturnValue(-1);
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                enter(i, known.putIfAbsent(code.applyAsLong(i), count()));
            }
        });
    }

    private void byObjects(Batch batch) {
        var known = new Object2IntOpenHashMap<@Nullable Object>();
        known.defaultReturnValue(-1);
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                enter(i, known.putIfAbsent(keys.get(i), count()));
            }
        });
    }

    private void enter(int position, int knownGroup) {
        groupOf[position] = knownGroup < 0 ? count() : knownGroup;
        if (knownGroup < 0) {
            firsts.add(position);
        }
    }
}
