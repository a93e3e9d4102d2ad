package org.lockstepgraph.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.numpy.NpyOutput;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;

/** A snapshot as a folder of arrays that NumPy can map, so none holds Python objects. docs/export.md lists the files. */
record NumpyWriter(Snapshot graph, Job job, Losses losses, Output folder) {
    static final Pattern FILES =
            Pattern.compile("(indptr|indices|(edge_)?(ids|labels|label_names)|(vertex|edge)\\..+)\\.npy");

    /** Every string takes the room of the column's longest. */
    private static final int MAX_WIDTH = 4096;

    private static final int MAX_NAME = 200;
    private static final long NOT_A_TIME = Long.MIN_VALUE;
    private static final Set<Scalar> INTS = EnumSet.range(Scalar.BYTE, Scalar.INT);
    private static final Set<Scalar> LONGS = EnumSet.range(Scalar.BYTE, Scalar.LONG);
    private static final Set<Scalar> NUMBERS = EnumSet.range(Scalar.BYTE, Scalar.DOUBLE);

    Walk.Counts write() throws IOException {
        Csr out = graph.out();
        int vertices = graph.vertexCount();
        int edges = graph.edgeCount();
        array("indptr", "<i4", 4, vertices + 1, (bytes, v) -> bytes.putInt(v < vertices ? out.begin(v) : edges));
        array("indices", "<i4", 4, edges, (bytes, e) -> bytes.putInt(out.neighbour(e)));
        ids("ids", graph.vertexIds().column());
        ids("edge_ids", graph.edgeIds().column());
        labels("", graph.vertexLabels(), vertices);
        labels("edge_", graph.edgeLabels(), edges);
        for (String key : new TreeSet<>(graph.vertexKeys())) {
            property("vertex.", key, graph.vertexColumn(key));
            if (graph.column(ColumnName.vertexMeta(key)).count() > 0) {
                losses.add(key, "meta-properties are left out.");
            }
        }
        for (String key : new TreeSet<>(graph.edgeKeys())) {
            property("edge.", key, graph.edgeColumn(key));
        }
        return new Walk.Counts(vertices, edges);
    }

    private void ids(String name, Column ids) throws IOException {
        if (LONGS.containsAll(types(name, ids))) {
            longs(name, ids);
        } else {
            strings(name, name, ids);
        }
    }

    private void labels(String prefix, Labels labels, int size) throws IOException {
        array(prefix + "labels", "<u2", 2, size, (bytes, i) -> bytes.putChar((char) labels.code(i)));
        strings(prefix + "label_names", "labels", ColumnBuilder.of(labels.names()));
    }

    private void property(String prefix, String key, Column column) throws IOException {
        String name = prefix
                + URLEncoder.encode(key, UTF_8)
                        .replace("+", "%20")
                        .replace(".", "%2E")
                        .replace("*", "%2A");
        Set<Scalar> types = types(key, column);
        int size = column.size();
        if (types.isEmpty()) {
            return;
        } else if (name.length() > MAX_NAME) {
            losses.add(key, "the column is left out, as its key is too long for a file's name.");
            return;
        } else if (types.equals(Set.of(Scalar.BOOL))) {
            flags(name, size, row -> Boolean.TRUE.equals(value(column, row)));
        } else if (INTS.containsAll(types)) {
            array(
                    name,
                    "<i4",
                    4,
                    size,
                    (bytes, row) -> bytes.putInt(number(column, row).intValue()));
        } else if (LONGS.containsAll(types)) {
            longs(name, column);
        } else if (types.equals(Set.of(Scalar.FLOAT))) {
            array(
                    name,
                    "<f4",
                    4,
                    size,
                    (bytes, row) -> bytes.putFloat(number(column, row).floatValue()));
        } else if (NUMBERS.containsAll(types)) {
            array(
                    name,
                    "<f8",
                    8,
                    size,
                    (bytes, row) -> bytes.putDouble(number(column, row).doubleValue()));
        } else if (types.equals(Set.of(Scalar.DATE))) {
            array(name, "<M8[ms]", 8, size, (bytes, row) -> bytes.putLong(millis(key, value(column, row))));
        } else {
            strings(name, key, column);
        }
        if (IntStream.range(0, size).anyMatch(row -> value(column, row) == null)) {
            flags(name + ".present", size, row -> value(column, row) != null);
        }
    }

    private Set<Scalar> types(String key, Column column) {
        Set<Scalar> types = EnumSet.noneOf(Scalar.class);
        for (int row = 0; row < column.size(); row++) {
            if (column.get(row) instanceof Several) {
                losses.firstValueOnly(key);
            }
            Object value = value(column, row);
            if (value != null) {
                types.add(Scalar.of(value));
                if (!Scalar.covers(value)) {
                    losses.changedType(key, value, "text");
                }
            }
        }
        if (types.size() > 1 && !LONGS.containsAll(types)) {
            losses.add(
                    key, "values of mixed types are written as " + (NUMBERS.containsAll(types) ? "doubles." : "text."));
        }
        return types;
    }

    private void longs(String name, Column column) throws IOException {
        array(
                name,
                "<i8",
                8,
                column.size(),
                (bytes, row) -> bytes.putLong(number(column, row).longValue()));
    }

    private void flags(String name, int size, IntPredicate flag) throws IOException {
        array(name, "|b1", 1, size, (bytes, row) -> bytes.put((byte) (flag.test(row) ? 1 : 0)));
    }

    private void strings(String name, String key, Column column) throws IOException {
        IntFunction<int[]> codePoints = row -> {
            Object value = value(column, row);
            return (value == null ? "" : Scalar.text(value)).codePoints().toArray();
        };
        int longest = IntStream.range(0, column.size())
                .map(row -> codePoints.apply(row).length)
                .reduce(1, Math::max);
        if (longest > MAX_WIDTH) {
            losses.add(key, "text is cut to " + MAX_WIDTH + " characters.");
        }
        int width = Math.min(longest, MAX_WIDTH);
        array(name, "<U" + width, 4 * width, column.size(), (bytes, row) -> {
            int[] text = codePoints.apply(row);
            for (int i = 0; i < width; i++) {
                bytes.putInt(i < text.length ? text[i] : 0);
            }
        });
    }

    private long millis(String key, @Nullable Object value) {
        if (!(value instanceof OffsetDateTime date)) {
            return NOT_A_TIME;
        } else if (date.getOffset().getTotalSeconds() != 0 || !date.equals(date.truncatedTo(ChronoUnit.MILLIS))) {
            losses.add(key, "dates are written in UTC, to the millisecond.");
        }
        return date.toInstant().toEpochMilli();
    }

    private void array(String name, String type, int itemBytes, int length, NpyOutput.Items items) throws IOException {
        job.checkCancelled();
        job.stage("writing " + name, 0);
        NpyOutput.write(folder.open(name + ".npy"), type, itemBytes, length, items);
    }

    /** NaN where there is no value, which as a whole number is 0. */
    private static Number number(Column column, int row) {
        return value(column, row) instanceof Number number ? number : (Number) Double.NaN;
    }

    private static @Nullable Object value(Column column, int row) {
        return Several.get(column.get(row), 0);
    }
}
