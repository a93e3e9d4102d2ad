package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ValuesTest {
    @Test
    void whatCanBeWrittenCanBeReadUpToTheLimitOfNesting() {
        Object deepest = Map.of();
        for (int depth = 1; depth < Values.MAX_DEPTH; depth++) {
            deepest = List.of(deepest);
        }
        assertThat(Values.PLAIN.decode(Values.PLAIN.encode(deepest))).isEqualTo(deepest);
        List<Object> deeper = List.of(deepest);
        assertThatThrownBy(() -> Values.PLAIN.encode(deeper)).hasMessageContaining("nested more than 200");
    }

    /** Strings, bytes, a list and an array of longs that claim 2^31 - 1 items, and a negative length. */
    @ParameterizedTest
    @ValueSource(
            strings = {"08ffffffff07", "09ffffffff07", "0effffffff07", "1bffffffff07", "2106ffffffff07", "0effffffff0f"
            })
    void aLengthBeyondTheRecordIsDamage(String hex) {
        assertDamaged(HexFormat.of().parseHex(hex));
    }

    @Test
    void nestingPastTheLimitIsDamage() {
        assertDamaged(HexFormat.of().parseHex("1b01".repeat(100_000) + "00"));
    }

    @Test
    void anyBytesGiveAValueOrAStoreException() {
        var random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = new byte[random.nextInt(24)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) random.nextInt(random.nextInt(4) == 0 ? 256 : ValueType.values().length);
            }
            Throwable thrown = catchThrowable(() -> Values.PLAIN.decode(bytes));
            if (thrown != null) {
                assertThat(thrown).as(HexFormat.of().formatHex(bytes)).isInstanceOf(StoreException.class);
            }
        }
    }

    @Test
    void aSerializedObjectCannotClaimAHugeArray() {
        Values codec = Values.allowing(AtomicIntegerArray.class.getName());
        byte[] bytes = codec.encode(new AtomicIntegerArray(1));
        assertThat(codec.decode(bytes)).hasToString("[0]");
        ByteBuffer.wrap(bytes).putInt(bytes.length - 2 * Integer.BYTES, Integer.MAX_VALUE);
        assertThatThrownBy(() -> codec.decode(bytes)).isInstanceOf(StoreException.class);
    }

    private static void assertDamaged(byte[] bytes) {
        assertThatThrownBy(() -> Values.PLAIN.decode(bytes))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("damaged");
    }
}
