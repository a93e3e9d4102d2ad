package org.lockstepgraph.benchmarks.rows;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Contents;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Target.Megabytes;
import org.lockstepgraph.benchmarks.rows.Target.Ratio;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Snapshot;

/** Building the view of U from the store, and its size, against ArcadeDB's Graph Analytical View. */
final class ViewRows {
    private ViewRows() {}

    static List<Row> rows() {
        return List.of(
                build("view.build", "Build a view, topology only", Contents.TOPOLOGY, "buildView"),
                build("view.build-weights", "Build a view with weights", Contents.WEIGHTS, "buildWeightedView"),
                size("view.memory", "View's memory: topology and id map", 74, Contents.TOPOLOGY, "viewBytes"),
                size("view.memory-weights", "View's memory with weights", 145, Contents.WEIGHTS, "weightedViewBytes"),
                size(
                        "view.memory-columns",
                        "View's memory with the five vertex columns",
                        105,
                        Contents.COLUMNS,
                        "viewWithColumnsBytes"));
    }

    private static Row build(String name, String title, Contents contents, String arcadeDbMethod) {
        Work ours = Work.lockstep(bench -> timeBuild(bench, contents));
        return new Row(name, title, List.of(Shape.U), new Ratio(4, 10), ours, Work.arcadeDb(arcadeDbMethod));
    }

    private static Row size(String name, String title, double most, Contents contents, String arcadeDbMethod) {
        Work ours = Work.lockstep(bench -> {
            try (var stored = new Stored(bench)) {
                Snapshot view = view(stored, contents);
                return Measurement.of(digest(view, contents), (double) view.bytes());
            }
        });
        return new Row(name, title, List.of(Shape.U), new Megabytes(most), ours, Work.arcadeDb(arcadeDbMethod));
    }

    /** A graph keeps its view, so it is opened anew, untimed, before each build. */
    private static Measurement timeBuild(Bench bench, Contents contents) {
        Deque<Stored> open = new ArrayDeque<>(List.of(new Stored(bench)));
        try {
            return bench.timer()
                    .time(
                            () -> {
                                open.remove().close();
                                open.add(new Stored(bench));
                            },
                            () -> view(open.element(), contents),
                            view -> digest(view, contents));
        } finally {
            open.forEach(Stored::close);
        }
    }

    private static Snapshot view(Stored stored, Contents contents) {
        Snapshot view = stored.view();
        switch (contents) {
            case TOPOLOGY -> {}
            case WEIGHTS -> view.edgeColumn(Dataset.WEIGHT);
            case COLUMNS -> Dataset.VERTEX_KEYS.forEach(view::vertexColumn);
        }
        return view;
    }

    /** Every edge's ends, and its weight if the view has weights. */
    private static double digest(Snapshot view, Contents contents) {
        Csr out = view.out();
        return Digest.ofVertices(
                view.vertexCount(),
                v -> Stored.id(view, v),
                v -> Digest.ofVertices(
                        out.degree(v),
                        i -> Stored.id(view, out.neighbour(out.begin(v) + i)),
                        i -> contents == Contents.WEIGHTS ? weight(view, out.begin(v) + i) : 1));
    }

    private static double weight(Snapshot view, int edge) {
        return Digest.of(Objects.requireNonNull(view.edgeColumn(Dataset.WEIGHT).get(edge)));
    }
}
