package org.lockstepgraph.traversal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.snapshot.Bits;

class IntScanTest {
    static Stream<IntScan> scans() {
        return Stream.of(new LoopIntScan(), IntScans.vectors());
    }

    @ParameterizedTest
    @MethodSource("scans")
    void marksExactlyTheValuesInRange(IntScan scan) {
        var random = new Random(1);
        int[] edges = {
            Integer.MIN_VALUE, Integer.MIN_VALUE + 1, -7, -1, 0, 1, 40, Integer.MAX_VALUE - 1, Integer.MAX_VALUE
        };
        int[] values = IntStream.range(0, 40 * 64)
                .map(i -> random.nextBoolean() ? edges[random.nextInt(edges.length)] : random.nextInt())
                .toArray();
        for (int i = 0; i < edges.length; i++) {
            for (int j = i; j < edges.length; j++) {
                int low = edges[i];
                int high = edges[j];
                long[] bits = Bits.create(values.length);
                scan.mark(values, low, high, 1, 38, bits);
                assertThat(Bits.indices(bits))
                        .isEqualTo(IntStream.range(64, 38 * 64)
                                .filter(row -> values[row] >= low && values[row] <= high)
                                .toArray());
            }
        }
    }
}
