package org.lockstepgraph.traversal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.Bits;

class BlocksTest {
    private final Batch all = Batch.all(Batch.Kind.VERTICES, 5 * Interrupts.STEPS + 7);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 100_000})
    void blocksCoverEachLivePositionOnceAndInOrder(int oneIn) {
        var random = new Random(oneIn);
        long[] live = Bits.create(all.size());
        IntStream.range(0, all.size()).filter(i -> random.nextInt(oneIn) == 0).forEach(i -> Bits.set(live, i));
        Batch batch = all.narrow(live);
        var seen = IntStream.builder();
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                seen.add(i);
            }
        });
        assertThat(seen.build().toArray()).isEqualTo(Bits.indices(live));
    }

    @Test
    void anInterruptStopsTheLoopAfterItsBlock() {
        List<Integer> ends = new ArrayList<>();
        assertThatThrownBy(() -> all.inBlocks((first, end) -> {
                    ends.add(end);
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(ends).containsExactly(Interrupts.STEPS);
    }
}
