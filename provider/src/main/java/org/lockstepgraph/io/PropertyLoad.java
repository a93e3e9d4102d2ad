package org.lockstepgraph.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.io.numpy.NpyInput;
import org.lockstepgraph.io.table.Layouts;
import org.lockstepgraph.io.table.ValueTable;
import org.lockstepgraph.io.text.CsvText;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;

/**
 * Sets a property from a column of results in {@code .npy} or CSV. Values always find their vertices by id, never by
 * position in the graph, which may have changed since it was exported.
 */
final class PropertyLoad {
    private static final String IDS_FILE = "ids.npy";

    private final String key;
    private final TextFile file;
    private final Path idsPath;
    private final ComputerHost host;
    private final Job job;
    private final Set<Object> seen = new HashSet<>();
    private final List<Object> ids = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final List<String> badRows = new ArrayList<>();
    private long withoutValue;

    PropertyLoad(String key, TextFile file, @Nullable Path idsPath, ComputerHost host, Job job) {
        ElementHelper.validateProperty(key, "");
        this.key = key;
        this.file = file;
        this.host = host;
        this.job = job;
        Path given = idsPath != null ? idsPath : file.path().resolveSibling(IDS_FILE);
        this.idsPath = Files.isDirectory(given) ? given.resolve(IDS_FILE) : given;
    }

    PropertyReport run() {
        if (NpyInput.begins(file.beginning())) {
            addInOrderOfIds(NpyInput.read(file));
        } else {
            readTable();
        }
        if (!ids.isEmpty()) {
            host.write(
                    new IdMap(ColumnBuilder.of(ids)), Map.of(ColumnName.vertexValues(key), ColumnBuilder.of(values)));
        }
        Set<String> types = new TreeSet<>();
        values.stream().map(Object::getClass).distinct().forEach(type -> types.add(type.getSimpleName()));
        return new PropertyReport(key, ids.size(), types, withoutValue, badRows);
    }

    private void readTable() {
        var layouts = new Layouts(file, job);
        if (layouts.isEmpty()) {
            throw new Fault(file.path(), "The file holds no data.");
        }
        ValueTable table = layouts.values(key);
        if (table.hasIds()) {
            table.forEach(this::add, this::reject);
        } else {
            List<@Nullable Object> column = new ArrayList<>();
            table.forEach((id, value) -> column.add(value), fault -> {
                reject(fault);
                column.add(null);
            });
            addInOrderOfIds(column);
        }
    }

    private void addInOrderOfIds(List<@Nullable Object> column) {
        if (Files.notExists(idsPath)) {
            throw new Fault(
                    file.path(),
                    "The values have no ids, and there is no " + idsPath + ". Name the export's " + IDS_FILE
                            + " with --ids.");
        }
        List<@Nullable Object> order = NpyInput.read(new TextFile(idsPath, file.options()));
        if (order.size() != column.size()) {
            throw new Fault(
                    file.path(),
                    "It has " + Wording.count(column.size(), "value", "values") + ", but " + idsPath + " has "
                            + Wording.count(order.size(), "id", "ids") + ".");
        }
        for (int index = 0; index < order.size(); index++) {
            try {
                Object id = order.get(index);
                add(id == null ? "" : id, column.get(index));
            } catch (IllegalArgumentException e) {
                reject(new Fault(idsPath, "At index " + index + ": " + e.getMessage()));
            }
        }
    }

    private void add(Object id, @Nullable Object value) {
        job.checkCancelled();
        if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            withoutValue++;
            return;
        }
        Object found = find(id);
        if (!seen.add(found)) {
            throw new IllegalArgumentException("The vertex " + Wording.quote(id) + " has a value already.");
        }
        ids.add(found);
        values.add(value);
    }

    /** The id as the graph has it. CSV that Lockstep wrote for people may have guarded it. */
    private Object find(Object id) {
        Iterator<Vertex> found = host.graph().vertices(id);
        if (found.hasNext()) {
            return found.next().id();
        } else if (id instanceof String text && !CsvText.unguard(text).equals(text)) {
            return find(CsvText.unguard(text));
        }
        throw new IllegalArgumentException("There is no vertex with the id " + Wording.quote(id)
                + ". Give --skip-bad-rows to pass over such values.");
    }

    private void reject(Fault fault) {
        if (!file.options().skipBadRows) {
            throw fault;
        }
        badRows.add(String.valueOf(fault.getMessage()));
    }
}
