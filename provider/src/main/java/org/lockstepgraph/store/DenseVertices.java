package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.snapshot.Csr;

/**
 * The rank of each vertex's number among those of one version with some labels, read from the label bitmaps alone. Under a byte a vertex,
 * so that it stays in the processor's cache.
 */
final class DenseVertices {
    private static final int MIN_PART_VERTICES = 512;

    /** Enough to balance the workers, and few enough for reading ahead to pay. */
    private static final int PARTS = 64;

    /** The groups of numbers that have a vertex, ascending, each with its bitmap and the count of vertices before it. */
    private final long[] groups;

    private final long[] bits;
    private final int[] before;
    private final Long2IntOpenHashMap slotOfGroup;
    private final Chunks parts;

    /** The lowest number if there are no gaps, or else -1. */
    private final long unbrokenFrom;

    DenseVertices(Version version, IntPredicate label) {
        var bitsOfGroup = new Long2LongOpenHashMap();
        byte[] prefix = Keys.of(Keys.LABEL, ElementKind.VERTEX);
        version.scan(prefix, Keys.end(prefix), (key, value) -> {
            if (label.test((int) new ByteReader(key, prefix.length, key.length).fixed(Keys.CODE_BYTES))) {
                bitsOfGroup.addTo(Keys.lastNumberOf(key), new ByteReader(value).fixed(Long.BYTES));
            }
            return true;
        });
        groups = bitsOfGroup.keySet().toLongArray();
        Arrays.sort(groups);
        bits = Arrays.stream(groups).map(bitsOfGroup::get).toArray();
        before = new int[groups.length + 1];
        slotOfGroup = new Long2IntOpenHashMap(groups.length);
        for (int slot = 0; slot < groups.length; slot++) {
            before[slot + 1] = Csr.checkSize((long) before[slot] + Long.bitCount(bits[slot]), "vertices");
            slotOfGroup.put(groups[slot], slot);
        }
        int[] counts = before;
        parts = Chunks.weighted(
                groups.length, slot -> counts[slot], Math.max(MIN_PART_VERTICES, counts[groups.length] / PARTS));
        int last = groups.length - 1;
        long lowest = last < 0 ? 0 : groups[0] * Keys.GROUP + Long.numberOfTrailingZeros(bits[0]);
        long limit = last < 0 ? 0 : (groups[last] + 1) * Keys.GROUP - Long.numberOfLeadingZeros(bits[last]);
        unbrokenFrom = limit - lowest == before[groups.length] ? lowest : -1;
    }

    int count() {
        return before[groups.length];
    }

    boolean contains(long number) {
        int slot = slotOfGroup.getOrDefault(number / Keys.GROUP, -1);
        return slot >= 0 && (bits[slot] & (1L << number)) != 0;
    }

    /** The index of a vertex that the version has. */
    int index(long number) {
        if (unbrokenFrom >= 0) {
            return (int) (number - unbrokenFrom);
        }
        int slot = slotOfGroup.get(number / Keys.GROUP);
        return before[slot] + Long.bitCount(bits[slot] & ((1L << number) - 1));
    }

    /** How many vertices have a lower number than any given one. */
    int countBelow(long number) {
        int slot = Arrays.binarySearch(groups, number / Keys.GROUP);
        return slot < 0 ? before[-slot - 1] : before[slot] + Long.bitCount(bits[slot] & ((1L << number) - 1));
    }

    /** The vertices are cut into this many consecutive parts, for workers to scan. */
    int parts() {
        return parts.count();
    }

    int firstIndex(int part) {
        return before[parts.from(part)];
    }

    long firstNumber(int part) {
        return groups[parts.from(part)] * Keys.GROUP;
    }

    /** A number above all of the part's, and not above any of the next part's. */
    long numberLimit(int part) {
        return (groups[parts.to(part) - 1] + 1) * Keys.GROUP;
    }
}
