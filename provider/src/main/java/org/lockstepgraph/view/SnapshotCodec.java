package org.lockstepgraph.view;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.BooleanColumn;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Dictionary;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.ObjectColumn;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.StringColumn;
import org.lockstepgraph.snapshot.Topology;
import org.lockstepgraph.store.Values;

/**
 * A snapshot's arrays in the stream of a {@link BlockWriter}. A value is the bytes of one of {@link Values}.
 *
 * <pre>
 * topology = vertices:int32 edges:int32 vertexKeys:value edgeKeys:value ids:column labels labels csr csr
 * labels   = names:value [code:uint16 for each vertex, or each edge, if there are several names]
 * csr      = offset:int32 for each vertex and one more, neighbour:int32 for each edge      out, then in
 * column   = rows:int32 present:bits, then one of
 *            0:int32 int32*  |  1:int32 int64*  |  2:int32 float64*  |  3:int32 bits       one for each row
 *            4:int32 code:int32* strings:int32 value*
 *            5:int32 (count:int32 value+)*                                                 one for each present row
 * bits     = int64 for each 64 rows, the first row lowest
 * </pre>
 */
record SnapshotCodec(Values values) {
    private static final int INTS = 0;
    private static final int LONGS = 1;
    private static final int DOUBLES = 2;
    private static final int BOOLEANS = 3;
    private static final int STRINGS = 4;
    private static final int OBJECTS = 5;

    /** Makes the source of the columns of a snapshot that is being read. */
    interface Columns {
        ColumnSource of(Csr out, List<String> vertexKeys, List<String> edgeKeys);
    }

    void writeTopology(Snapshot snapshot, BlockWriter out) throws IOException {
        out.putInt(snapshot.vertexCount());
        out.putInt(snapshot.edgeCount());
        writeValue(List.copyOf(snapshot.vertexKeys()), out);
        writeValue(List.copyOf(snapshot.edgeKeys()), out);
        writeColumn(snapshot.vertexIds().column(), out);
        writeLabels(snapshot.vertexLabels(), snapshot.vertexCount(), out);
        writeLabels(snapshot.edgeLabels(), snapshot.edgeCount(), out);
        writeCsr(snapshot.out(), out);
        writeCsr(snapshot.in(), out);
    }

    /** Reads the start of a topology. */
    static Generation.Size readSize(BlockReader in) throws IOException {
        return new Generation.Size(in.getInt(), in.getInt());
    }

    Snapshot readTopology(BlockReader in, Columns columns) throws IOException {
        int vertices = in.getInt();
        int edges = in.getInt();
        List<String> vertexKeys = Definitions.strings(readValue(in));
        List<String> edgeKeys = Definitions.strings(readValue(in));
        var ids = new IdMap(readColumn(in));
        Labels vertexLabels = readLabels(vertices, in);
        Labels edgeLabels = readLabels(edges, in);
        var out = new Csr(in.getInts(vertices + 1), in.getInts(edges));
        var topology = new Topology(out, new Csr(in.getInts(vertices + 1), in.getInts(edges)), edgeLabels);
        return new Snapshot(ids, vertexLabels, topology, columns.of(out, vertexKeys, edgeKeys));
    }

    void writeColumn(Column column, BlockWriter out) throws IOException {
        int rows = column.size();
        out.putInt(rows);
        long[] present = Bits.all(rows);
        column.retainPresent(present);
        writeBits(present, out);
        if (column instanceof IntColumn ints) {
            out.putInt(INTS);
            writeInts(rows, ints::getInt, out);
        } else if (column instanceof LongColumn longs) {
            out.putInt(LONGS);
            writeLongs(rows, longs::getLong, out);
        } else if (column instanceof DoubleColumn doubles) {
            out.putInt(DOUBLES);
            writeLongs(rows, row -> Double.doubleToRawLongBits(doubles.getDouble(row)), out);
        } else if (column instanceof BooleanColumn booleans) {
            long[] bits = Bits.create(rows);
            IntStream.range(0, rows).filter(booleans::getBoolean).forEach(row -> Bits.set(bits, row));
            out.putInt(BOOLEANS);
            writeBits(bits, out);
        } else if (column instanceof StringColumn strings) {
            out.putInt(STRINGS);
            writeInts(rows, strings::code, out);
            out.putInt(strings.dictionary().size());
            for (int code = 0; code < strings.dictionary().size(); code++) {
                writeValue(strings.dictionary().get(code), out);
            }
        } else {
            out.putInt(OBJECTS);
            for (int row : Bits.indices(present)) {
                writeCell(column.get(row), out);
            }
        }
    }

    Column readColumn(BlockReader in) throws IOException {
        int rows = in.getInt();
        long[] present = readBits(rows, in);
        return switch (in.getInt()) {
            case INTS -> new IntColumn(in.getInts(rows), present);
            case LONGS -> new LongColumn(in.getLongs(rows), present);
            case DOUBLES -> new DoubleColumn(in.getDoubles(rows), present);
            case BOOLEANS -> new BooleanColumn(rows, readBits(rows, in), present);
            case STRINGS ->
                new StringColumn(in.getInts(rows), Dictionary.of(Definitions.strings(readValues(in))), present);
            case OBJECTS -> {
                @Nullable Object[] cells = new Object[rows];
                for (int row : Bits.indices(present)) {
                    cells[row] = Several.cell(readValues(in));
                }
                yield new ObjectColumn(cells, present);
            }
            default -> throw new IOException("a column has an unknown type");
        };
    }

    private void writeLabels(Labels labels, int elements, BlockWriter out) throws IOException {
        writeValue(labels.names(), out);
        for (int element = 0; labels.names().size() > 1 && element < elements; element++) {
            out.putChar((char) labels.code(element));
        }
    }

    private Labels readLabels(int elements, BlockReader in) throws IOException {
        List<String> names = Definitions.strings(readValue(in));
        return new Labels(names, names.size() > 1 ? in.getChars(elements) : null);
    }

    private static void writeCsr(Csr csr, BlockWriter out) throws IOException {
        writeInts(csr.vertexCount() + 1, csr::begin, out);
        for (int position = 0; position < csr.edgeCount(); position++) {
            out.putInt(csr.neighbour(position));
        }
    }

    private void writeCell(@Nullable Object cell, BlockWriter out) throws IOException {
        out.putInt(Several.count(cell));
        for (int i = 0; i < Several.count(cell); i++) {
            writeValue(Several.get(cell, i), out);
        }
    }

    private List<@Nullable Object> readValues(BlockReader in) throws IOException {
        List<@Nullable Object> read = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            read.add(readValue(in));
        }
        return read;
    }

    private void writeValue(@Nullable Object value, BlockWriter out) throws IOException {
        out.putBytes(values.encode(value));
    }

    private @Nullable Object readValue(BlockReader in) throws IOException {
        return values.decode(in.getBytes());
    }

    private static void writeInts(int count, IntUnaryOperator value, BlockWriter out) throws IOException {
        for (int i = 0; i < count; i++) {
            out.putInt(value.applyAsInt(i));
        }
    }

    private static void writeLongs(int count, IntToLongFunction value, BlockWriter out) throws IOException {
        for (int i = 0; i < count; i++) {
            out.putLong(value.applyAsLong(i));
        }
    }

    private static void writeBits(long[] bits, BlockWriter out) throws IOException {
        writeLongs(bits.length, word -> bits[word], out);
    }

    private static long[] readBits(int rows, BlockReader in) throws IOException {
        return in.getLongs((int) ((rows + 63L) / Long.SIZE));
    }
}
