package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.cli.output.DotWriter;
import org.lockstepgraph.cli.output.Format;
import org.lockstepgraph.cli.output.HtmlWriter;
import org.lockstepgraph.cli.output.Picture;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.ExportReport;
import org.lockstepgraph.io.export.GraphExport;
import org.lockstepgraph.service.SubgraphService;
import org.lockstepgraph.subgraph.Extractor;
import org.lockstepgraph.subgraph.Plan;
import org.lockstepgraph.subgraph.Request;
import org.lockstepgraph.subgraph.Subgraph;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code lockstep subgraph}. {@link SubgraphOptions} adds the options of the query itself. */
@Command(
        name = "subgraph",
        modelTransformer = SubgraphOptions.class,
        customSynopsis = {
            "lockstep subgraph SOURCE --from ID... [--steps N] [--out L]... [--in L]...",
            "                         [--both L]... [--explain] [--output FILE] [OPTIONS]"
        },
        description = "Extract the neighbourhood of some vertices; print, save or draw it.",
        footer = "%nExample:%n  lockstep subgraph --sample modern --from 1 --steps 2 --output marko.html")
final class SubgraphCommand extends Subcommand {
    enum PlanFormat {
        TEXT,
        DOT
    }

    private enum FileKind {
        HTML,
        DOT,
        GRAPH,
        ROWS
    }

    @Option(
            names = "--explain",
            arity = "0..1",
            fallbackValue = "text",
            paramLabel = "text|dot",
            description = "Print the plan, with each operator's rows and time, in place of the rows.")
    @Nullable
    PlanFormat explain;

    @Option(names = "--dry-run", description = "Print the plan without running it.")
    boolean dryRun;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "A picture (x.html, x.dot), GraphML (x.graphml), GraphSON (x.json) or, with --format, the rows.")
    @Nullable
    Path output;

    @Option(
            names = "--caption",
            paramLabel = "KEY",
            description = "The property that names a vertex in a picture; by default name, code, title or the id.")
    @Nullable
    String caption;

    @Option(names = "--format", paramLabel = "FORMAT", description = "The rows as table (the default), json or csv.")
    @Nullable
    Format format;

    @Mixin
    Source source = new Source();

    @Override
    void run(CommandLine command) throws IOException {
        Request request = SubgraphOptions.read(command);
        if (output != null) {
            check(output, command);
        }
        try (Source.Opened opened = source.open(command)) {
            Extractor extractor = SubgraphService.extractor(opened.host());
            if (dryRun) {
                print(extractor.explain(request), opened.graph());
                return;
            }
            Subgraph subgraph = ProgressBar.during(opened.pool(), () -> extractor.run(request));
            if (output != null) {
                save(subgraph, output, kind(output, command));
            }
            if (explain != null) {
                print(subgraph.plan(), opened.graph());
            } else if (output == null) {
                StandardOutput.print(rows(subgraph));
            }
        }
    }

    private void check(Path file, CommandLine command) throws IOException {
        if (dryRun) {
            throw new ParameterException(command, "--dry-run extracts nothing for --output to save.");
        }
        kind(file, command);
        OutputFile.check(file, source, command);
    }

    private FileKind kind(Path file, CommandLine command) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (format != null ? "" : name.substring(name.lastIndexOf('.') + 1)) {
            case "html", "htm" -> FileKind.HTML;
            case "dot", "gv" -> FileKind.DOT;
            case "graphml", "xml", "json", "graphson" -> FileKind.GRAPH;
            default -> {
                if (format == null) {
                    throw new ParameterException(
                            command, "The name " + file + " must end in .html, .dot, .graphml or .json.");
                }
                yield FileKind.ROWS;
            }
        };
    }

    private void save(Subgraph subgraph, Path file, FileKind kind) throws IOException {
        switch (kind) {
            case HTML -> OutputFile.write(file, out -> HtmlWriter.write(Picture.of(subgraph, caption), out));
            case DOT -> OutputFile.write(file, out -> DotWriter.write(Picture.of(subgraph, caption), out));
            case ROWS -> OutputFile.write(file, rows(subgraph));
            case GRAPH -> {
                ExportReport report = GraphExport.of(
                                subgraph.graph(), ExportFormat.of(file).orElseThrow())
                        .overwrite(true)
                        .write(file);
                if (!report.losses().isEmpty()) {
                    System.err.println(Text.lines(report.toString()));
                }
            }
        }
    }

    private StandardOutput.Content rows(Subgraph subgraph) {
        Format chosen = format != null ? format : Format.TABLE;
        return out -> chosen.write(subgraph.toMaps().iterator(), subgraph.graph(), out);
    }

    private void print(Plan plan, Graph graph) {
        StandardOutput.print(out -> {
            if (explain == PlanFormat.DOT) {
                DotWriter.write(plan, out);
            } else if (format != null) {
                format.write(plan.toMaps().iterator(), graph, out);
            } else {
                out.append(Text.lines(plan.toString())).append('\n');
            }
        });
    }
}
