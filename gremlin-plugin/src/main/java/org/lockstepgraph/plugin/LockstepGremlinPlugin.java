package org.lockstepgraph.plugin;

import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.DefaultImportCustomizer;
import org.lockstepgraph.Analytics;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.LockstepGraphComputer;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.io.FileFormat;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.GraphExport;
import org.lockstepgraph.subgraph.Subgraph;
import org.lockstepgraph.view.UpdateMode;
import org.lockstepgraph.view.ViewDefinition;

/**
 * {@code :plugin use lockstep}: lets a script name Lockstep's classes without their packages.
 *
 * <p>The Console imports the whole package of each class. So {@code algorithm}, {@code analytics} and {@code store} are
 * left out: their {@code PageRank}, {@code Result} and {@code Range} would clash with TinkerPop's and Groovy's.
 */
public final class LockstepGremlinPlugin extends AbstractGremlinPlugin {
    public LockstepGremlinPlugin() {
        super(
                "lockstep",
                DefaultImportCustomizer.build()
                        .addClassImports(
                                LockstepGraph.class,
                                Analytics.class,
                                LockstepGraphComputer.class,
                                SnapshotGraph.class,
                                GraphFiles.class,
                                GraphSource.class,
                                FileFormat.class,
                                GraphExport.class,
                                ExportFormat.class,
                                ViewDefinition.class,
                                UpdateMode.class,
                                Subgraph.class)
                        .create());
    }

    /** Gremlin Server calls this for a plugin that its YAML names. */
    public static LockstepGremlinPlugin instance() {
        return new LockstepGremlinPlugin();
    }
}
