package org.lockstepgraph.traversal.operator;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The scan with the Vector API. It is compiled apart, and loaded by name, because the module may be absent. */
final class VectorIntScan implements IntScan {
    private static final VectorSpecies<Integer> LANES = IntVector.SPECIES_PREFERRED;

    /** Java 17 has no quick way from a mask to bits, so each passing lane takes its bit from here. */
    private static final int[] BIT =
            IntStream.range(0, Integer.SIZE).map(i -> 1 << i).toArray();

    @Override
    public void mark(int[] values, int low, int high, int fromWord, int toWord, long[] bits) {
        for (int word = fromWord; word < toWord; word++) {
            bits[word] |= Integer.toUnsignedLong(half(values, word << 6, low, high))
                    | (long) half(values, (word << 6) + Integer.SIZE, low, high) << Integer.SIZE;
        }
    }

    private static int half(int[] values, int first, int low, int high) {
        IntVector none = IntVector.zero(LANES);
        IntVector passing = none;
        for (int i = 0; i < Integer.SIZE; i += LANES.length()) {
            IntVector some = IntVector.fromArray(LANES, values, first + i);
            var inRange = some.compare(VectorOperators.GE, low).and(some.compare(VectorOperators.LE, high));
            passing = passing.or(none.blend(IntVector.fromArray(LANES, BIT, i), inRange));
        }
        return passing.reduceLanes(VectorOperators.OR);
    }
}
