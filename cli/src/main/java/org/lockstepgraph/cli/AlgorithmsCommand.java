package org.lockstepgraph.cli;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.procedure.Algorithm;
import org.lockstepgraph.procedure.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code lockstep algorithms}. */
@Command(name = "algorithms", description = "List the algorithms and their parameters.")
final class AlgorithmsCommand extends Subcommand {
    private static final int WIDTH = 100;
    private static final int INDENT = 18;

    @Parameters(arity = "0..1", paramLabel = "ALGORITHM", description = "Describe only this one.")
    @Nullable
    String name;

    @Mixin
    ProcedurePath procedures = new ProcedurePath();

    @Override
    void run(CommandLine command) {
        var catalog = new Catalog();
        try {
            String text = name != null ? describe(catalog.named(name)) : describe(catalog.all());
            StandardOutput.print(out -> out.write(text));
        } catch (InvalidCallException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }

    static String describe(Algorithm algorithm) {
        return describe(List.of(algorithm));
    }

    private static String describe(List<Algorithm> algorithms) {
        var text = new StringBuilder();
        for (Algorithm algorithm : algorithms) {
            text.append(
                    entry(algorithm.signature().name(), algorithm.signature().help()));
            appendParameters(algorithm.ownParameters(), text);
            text.append('\n');
        }
        appendParameters(Algorithm.COMMON, text.append("Every algorithm also takes:\n"));
        return text.toString();
    }

    private static void appendParameters(List<Parameter<?>> parameters, StringBuilder text) {
        parameters.forEach(parameter -> text.append(entry("  " + parameter.name(), parameter.describe())));
    }

    private static String entry(String term, String help) {
        return StringUtils.rightPad(Text.line(term) + " ", INDENT)
                + WordUtils.wrap(Text.line(help), WIDTH - INDENT, "\n" + " ".repeat(INDENT), false) + "\n";
    }
}
