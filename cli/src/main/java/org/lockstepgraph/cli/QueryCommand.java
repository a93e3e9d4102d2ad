package org.lockstepgraph.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.cli.output.Format;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lockstep query}: one transaction, which commits only once every result has been written. */
@Command(
        name = "query",
        customSynopsis = "lockstep query SOURCE [--format FORMAT] [--timing] [--spark MASTER] GREMLIN",
        description = "Run Gremlin, as it is typed in the Gremlin Console, and commit.",
        footer = "%nExample:%n  lockstep query --sample modern \"g.withComputer().V().out().count()\"")
final class QueryCommand extends Subcommand {
    @Parameters(paramLabel = "GREMLIN", description = "One or more statements; the last one's results are printed.")
    String gremlin = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    Format format = Format.TABLE;

    @Option(names = "--timing", description = "Print on standard error how long opening and the query took.")
    boolean timing;

    @Mixin
    Source source = new Source();

    @Mixin
    SparkOptions spark = new SparkOptions();

    @Override
    void run(CommandLine command) throws IOException {
        long start = System.nanoTime();
        try (Source.Opened opened = source.open(command);
                SparkOptions.Started engine = spark.start(opened.graph(), command)) {
            long ready = System.nanoTime();
            Graph graph = opened.graph();
            Iterator<?> results = ProgressBar.during(opened.pool(), () -> started(Query.run(gremlin, engine.graph())));
            StandardOutput.print(out -> format.write(results, graph, out));
            if (graph.features().graph().supportsTransactions() && graph.tx().isOpen()) {
                graph.tx().commit();
            }
            if (timing) {
                System.err.printf(
                        Locale.ROOT,
                        "Opened in %,.1f ms; the query took %,.1f ms.%n",
                        (ready - start) / 1e6,
                        (System.nanoTime() - ready) / 1e6);
            }
        } catch (RuntimeException e) {
            throw source.explain(e);
        }
    }

    /** Jobs run before the first result, so asking for it here keeps the bar and the results apart. */
    private static Iterator<?> started(Iterator<?> results) {
        return results.hasNext() ? results : Collections.emptyIterator();
    }
}
