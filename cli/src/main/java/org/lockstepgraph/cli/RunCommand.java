package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.cli.output.OutcomeFormat;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.procedure.Algorithm;
import org.lockstepgraph.procedure.Catalog;
import org.lockstepgraph.procedure.Outcome;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep run}: one algorithm. What it writes is committed only once its output has been written. */
@Command(
        name = "run",
        customSynopsis = {
            "lockstep run ALGORITHM SOURCE [-p NAME=VALUE]... [--top N] [--write KEY]",
            "                    [--format FORMAT] [--output FILE]"
        },
        description = "Run an algorithm. With its name, --help shows its parameters too.")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "ALGORITHM", description = "One of those that 'lockstep algorithms' lists.")
    String name = "";

    @Option(
            names = {"-p", "--parameter"},
            paramLabel = "NAME=VALUE",
            description = "A parameter of the algorithm; commas part a list. May be repeated.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "Only the highest scores, the nearest vertices or the largest groups.")
    @Nullable
    String top;

    @Option(names = "--write", paramLabel = "KEY", description = "Store the values under this key, and commit.")
    @Nullable
    String write;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, json, csv or graphalytics. By default a table, or for a file CSV or as it is named.")
    @Nullable
    OutcomeFormat format;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file, not to standard output.")
    @Nullable
    Path output;

    @Mixin
    Source source = new Source();

    @Spec
    void describeTheAlgorithmInHelp(CommandSpec own) {
        own.usageMessage()
                .sectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_FOOTER,
                        help -> new Catalog()
                                .all().stream()
                                        .filter(known ->
                                                known.signature().name().equals(name))
                                        .map(known -> "\n" + AlgorithmsCommand.describe(known))
                                        .findFirst()
                                        .orElse("\nExample:\n  lockstep run pageRank --sample modern --top 3\n"));
    }

    @Override
    void run(CommandLine command) throws IOException {
        Algorithm algorithm;
        Arguments arguments;
        try {
            algorithm = new Catalog().named(name);
            arguments = algorithm.signature().parse(texts());
        } catch (InvalidCallException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
        boolean writes = arguments.isGiven(Algorithm.WRITE);
        if (writes && !source.files.isEmpty()) {
            throw new ParameterException(
                    command, "--write needs a database, as --file stores nothing. Use --output, or 'lockstep load'.");
        }
        if (output != null) {
            OutputFile.check(output, source, command);
        }
        try (Source.Opened opened = source.open(command)) {
            Outcome outcome = ProgressBar.during(opened.pool(), () -> algorithm.run(opened.host(), arguments));
            print(outcome, opened.graph());
            if (writes) {
                opened.graph().tx().commit();
            }
        }
    }

    private Map<String, String> texts() {
        List<String> all = new ArrayList<>(parameters);
        if (top != null) {
            all.add("top=" + top);
        }
        if (write != null) {
            all.add("write=" + write);
        }
        Map<String, String> texts = new LinkedHashMap<>();
        for (String parameter : all) {
            String[] parts = parameter.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidCallException("-p takes NAME=VALUE, not '" + parameter + "'.");
            } else if (texts.put(parts[0], parts[1]) != null) {
                throw new InvalidCallException("The parameter '" + parts[0] + "' is given twice.");
            }
        }
        if (output != null) {
            texts.putIfAbsent("mode", "stream");
        }
        return texts;
    }

    private void print(Outcome outcome, Graph graph) throws IOException {
        if (output == null) {
            OutcomeFormat chosen = format != null ? format : OutcomeFormat.TABLE;
            StandardOutput.print(out -> chosen.write(outcome, graph, out));
            return;
        }
        boolean json = output.toString().matches("(?is).*\\.jsonl?");
        OutcomeFormat chosen = format != null ? format : json ? OutcomeFormat.JSON : OutcomeFormat.CSV;
        OutputFile.write(output, out -> chosen.write(outcome, graph, out));
    }
}
