package org.lockstepgraph.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.parallel.Interrupts;

class ColumnsAndIdsTest {
    private static List<Object> values(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::get).toList();
    }

    @Test
    void picksTheTightestColumn() {
        assertThat(List.of(List.of(1), List.of(1L), List.of(1.0), List.of(true), List.of("a"), List.of(1f)))
                .map(values -> ColumnBuilder.of(values).getClass().getSimpleName())
                .containsExactly(
                        "IntColumn", "LongColumn", "DoubleColumn", "BooleanColumn", "StringColumn", "ObjectColumn");
    }

    @Test
    void mixedTypesComeBackUnchanged() {
        List<Object> values = new ArrayList<>(IntStream.range(0, 1000).boxed().toList());
        values.addAll(Arrays.asList(1.5, 7L, "text", null, List.of(1), new Several(List.of(1, 2))));
        assertThat(values(ColumnBuilder.of(values))).isEqualTo(values);
    }

    @Test
    void aLargeDictionaryKeepsEveryStringEvenALoneSurrogate() {
        List<String> strings = new ArrayList<>(
                IntStream.range(0, 5000).mapToObj(i -> "é😀" + i).toList());
        Column packed = ColumnBuilder.of(strings);
        assertThat(values(packed)).isEqualTo(strings);
        assertThat(packed.bytes()).isLessThan(5000 * 20);
        strings.add("\uD83D");
        assertThat(values(ColumnBuilder.of(strings))).isEqualTo(strings);
    }

    @Test
    void aLongGatherMissesNoRow() {
        int[] rows = new Random(1).ints(2 * Interrupts.STEPS + 1, -1, 2).toArray();
        for (List<?> pair : List.of(List.of(1, 2), List.of(1L, 2L), List.of(1.0, 2.0), List.of("a", "b"))) {
            assertThat(values(ColumnBuilder.of(pair).gather(rows)))
                    .isEqualTo(Arrays.stream(rows)
                            .mapToObj(row -> row < 0 ? null : pair.get(row))
                            .toList());
        }
    }

    @Test
    void gatherKeepsAbsentRowsAbsent() {
        var builder = new ColumnBuilder(3);
        builder.set(0, 0);
        builder.set(2, 5);
        assertThat(values(builder.build().gather(new int[] {2, 1, -1, 0}))).containsExactly(5, null, null, 0);
    }

    @Test
    void numericIdsMatchWhateverTheirType() {
        for (List<?> ids : List.of(List.of(-4L, 1L, 9L), List.of(9, 1, -4), List.of("1", 1.0, UUID.randomUUID()))) {
            var map = new IdMap(ColumnBuilder.of(ids));
            for (Object one : List.of(1, 1L, (short) 1, 1.0, 1f, BigInteger.ONE, new BigDecimal("1.00"))) {
                assertThat(map.indexOf(one)).as("%s in %s", one, ids).isEqualTo(1);
            }
            assertThat(map.indexOf(1.5)).isEqualTo(IdMap.NONE);
            assertThat(map.indexOf(Long.MIN_VALUE)).isEqualTo(IdMap.NONE);
        }
    }

    @Test
    void sortsNumbersAsTheirText() {
        var random = new Random(3);
        for (int shift : new int[] {0, 8}) {
            List<Long> ids = IntStream.range(0, 2000)
                    .mapToObj(i -> random.nextLong() >> (shift + random.nextInt(64 - shift)))
                    .distinct()
                    .toList();
            assertThat(Arrays.stream(IdText.sorted(new IdMap(ColumnBuilder.of(ids))))
                            .mapToObj(ids::get))
                    .containsExactlyElementsOf(ids.stream()
                            .sorted(Comparator.comparing(String::valueOf))
                            .toList());
        }
    }
}
