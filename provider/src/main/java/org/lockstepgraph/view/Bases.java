package org.lockstepgraph.view;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Extract;
import org.lockstepgraph.store.Selection;
import org.lockstepgraph.store.StoredColumns;
import org.lockstepgraph.store.StoredSnapshot;

/** The three ways in which a view gets a base: from its files, by a scan, and by compacting an overlay. */
record Bases(Selection selection, ViewFiles files, WorkerPool pool) {
    /** Past this many changes, reading their columns again is quicker than applying their properties one by one. */
    static final int LARGE_BACKLOG = 50_000;

    Snapshot openOrScan(Extract extract, Job job) {
        Snapshot saved = files.open(extract, pool, job);
        return withDeclaredColumns(saved != null ? saved : StoredSnapshot.of(extract, pool, job));
    }

    /**
     * Merges a revision in memory, with the columns that are loaded. Others will be read from the extract, which is of
     * the revision's version, so the result refers to no earlier base.
     */
    Snapshot compact(Revision revision, Extract extract, Job job) {
        Generation.Base base = revision.generation.base();
        Set<ColumnName> outdated = new HashSet<>();
        // A job that comes now shares the merge, and so leaves its layouts to the new base.
        Overlay overlay = revision.backlog() <= Revision.SMALL_BACKLOG ? revision.overlay(job) : revision.peek();
        if (overlay == null) {
            OverlayWriter writer = base.writer().fork(revision.backlog() > LARGE_BACKLOG ? outdated : null);
            overlay = revision.generation
                    .log
                    .replay(revision.entry, base.overlay(), writer, job)
                    .copy(null);
        }
        Snapshot merged = overlay.merge(job);
        var rest = new StoredColumns(
                extract,
                merged.out(),
                keys(merged.vertexKeys(), outdated, false),
                keys(merged.edgeKeys(), outdated, true),
                pool);
        return withDeclaredColumns(merged.withColumns(loadedColumns(overlay, outdated, job), rest));
    }

    /** The merged form of each column that is in use, but for some. */
    static Map<ColumnName, Column> loadedColumns(Overlay overlay, Set<ColumnName> except, Job job) {
        Snapshot merged = overlay.merge(job);
        Map<ColumnName, Column> columns = new HashMap<>(merged.loadedColumns());
        overlay.base().loadedColumns().forEach((name, old) -> {
            if (!columns.containsKey(name) && !except.contains(name)) {
                job.checkCancelled();
                job.requireMemory(old.bytes());
                columns.put(name, merged.column(name));
            }
        });
        columns.keySet().removeAll(except);
        return columns;
    }

    private Snapshot withDeclaredColumns(Snapshot snapshot) {
        Objects.requireNonNullElse(selection.vertexKeys(), Set.<String>of()).forEach(snapshot::vertexColumn);
        Objects.requireNonNullElse(selection.edgeKeys(), Set.<String>of()).forEach(snapshot::edgeColumn);
        return snapshot;
    }

    private static List<String> keys(Set<String> known, Set<ColumnName> more, boolean ofEdges) {
        return Stream.concat(
                        known.stream(),
                        more.stream().filter(name -> name.ofEdges() == ofEdges).map(ColumnName::key))
                .toList();
    }
}
