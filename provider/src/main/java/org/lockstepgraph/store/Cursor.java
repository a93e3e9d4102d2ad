package org.lockstepgraph.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** A place in some ranges of keys, from which elements are read in batches. It holds no native memory. */
final class Cursor {
    private static final int MAX_BATCH_BYTES = 1 << 20;

    private final Deque<Range> ranges;
    private final Decoder decoder;

    /** Gives the elements for which a key and its value stand. */
    interface Decoder {
        void decode(Version version, byte[] key, byte[] value, Consumer<ElementRecord> out);
    }

    Cursor(List<Range> ranges, Decoder decoder) {
        this.ranges = new ArrayDeque<>(ranges);
        this.decoder = decoder;
    }

    /** Over all elements of a kind. */
    static Cursor over(ElementKind kind) {
        return kind == ElementKind.VERTEX
                ? new Cursor(
                        List.of(Range.withPrefix(Keys.table(Keys.VERTEX))),
                        (version, key, value, out) -> out.accept(
                                VertexRecord.decode(Keys.vertexOf(key), value, version.values(), version.number())))
                : new Cursor(List.of(Range.withPrefix(Keys.table(Keys.OUT))), Cursor::edgesOfBlock);
    }

    static void edgesOfBlock(Version version, byte[] key, byte[] block, Consumer<ElementRecord> out) {
        for (AdjacencyBlock.Entry entry : AdjacencyBlock.decode(block)) {
            out.accept(entry.toEdge(key, version.values(), version.number()));
        }
    }

    boolean hasMore() {
        return !ranges.isEmpty();
    }

    /** Reads about this many elements, or fewer, or even none although there are more. */
    List<ElementRecord> read(Version version, int count) {
        List<ElementRecord> batch = new ArrayList<>();
        long[] bytes = {0};
        Consumer<ElementRecord> collect = element -> {
            batch.add(element);
            bytes[0] += element.properties().bytes.length;
        };
        Range range = ranges.element();
        byte[] resume = version.scan(range.from(), range.to(), (key, value) -> {
            decoder.decode(version, key, value, collect);
            bytes[0] += key.length + value.length;
            return batch.size() < count && bytes[0] < MAX_BATCH_BYTES;
        });
        ranges.pop();
        if (resume != null) {
            ranges.push(new Range(resume, range.to()));
        }
        return batch;
    }
}
