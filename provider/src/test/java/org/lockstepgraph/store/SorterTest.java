package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SorterTest {
    private static final HexFormat HEX = HexFormat.of();

    @ParameterizedTest
    @CsvSource({
        "0, 4096, -1, -1",
        "3000, 16777216, -1, -1",
        "3000, 4096, -1, -1",
        "3000, 1, 0, 0",
        "3000, 20000, 3, -1",
        "3000, 20000, -9223372036854775807, 0xF0F0",
        "3000, 20000, 0x5555555555555555, 1"
    })
    void sortsAsTheLibraryDoes(int count, int limit, long highMask, long lowMask, @TempDir Path folder) {
        var random = new Random(count + limit);
        List<String> expected = new ArrayList<>();
        List<String> sorted = new ArrayList<>();
        try (var sorter = new Sorter(folder, limit)) {
            for (int i = 0; i < count; i++) {
                long high = random.nextLong() & highMask;
                long low = random.nextLong() & lowMask;
                byte[] payload = new byte[i % 1000 == 0 ? 300_000 : random.nextInt(4)];
                random.nextBytes(payload);
                expected.add(text(high, low, payload));
                sorter.add(high, low, new ByteWriter().put(payload));
                if (sorter.isFull()) {
                    sorter.spill().run();
                }
            }
            MergedRuns records = sorter.read();
            for (SortedRun record = records.next(); record != null; record = records.next()) {
                sorted.add(text(record.high, record.low, record.payload().rest()));
            }
        }
        assertThat(sorted).isEqualTo(expected.stream().sorted().toList());
        assertThat(folder).isEmptyDirectory();
    }

    private static String text(long high, long low, byte[] payload) {
        return HEX.toHexDigits(high) + HEX.toHexDigits(low) + HEX.formatHex(payload);
    }
}
