package org.lockstepgraph.cli;

import static org.lockstepgraph.subgraph.SubgraphParameters.BOTH;
import static org.lockstepgraph.subgraph.SubgraphParameters.EXPLAIN;
import static org.lockstepgraph.subgraph.SubgraphParameters.FROM;
import static org.lockstepgraph.subgraph.SubgraphParameters.IN;
import static org.lockstepgraph.subgraph.SubgraphParameters.OUT;
import static org.lockstepgraph.subgraph.SubgraphParameters.SIGNATURE;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.subgraph.Request;
import picocli.CommandLine;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Gives {@code lockstep subgraph} an option for each parameter of the service. A list is given as separate words, since
 * ids and labels may hold commas. Ids stay text, which finds a string id first and a number otherwise.
 */
final class SubgraphOptions implements IModelTransformer {
    private static final List<Parameter<?>> LISTS = List.of(FROM, OUT, IN, BOTH);

    @Override
    public CommandSpec transform(CommandSpec command) {
        int order = -100;
        for (Parameter<?> parameter : parameters()) {
            OptionSpec.Builder option = OptionSpec.builder(option(parameter))
                    .description(parameter.describe())
                    .order(order++);
            if (parameter.equals(FROM)) {
                option.type(String[].class)
                        .paramLabel("ID")
                        .arity("1..*")
                        .required(true)
                        .description(FROM.help());
            } else if (LISTS.contains(parameter)) {
                option.type(String[].class)
                        .paramLabel("L")
                        .arity("0..*")
                        .fallbackValue("*")
                        .description(parameter.help());
            } else {
                option.type(String.class).paramLabel("VALUE");
            }
            if (command.findOption(option(parameter)) == null) {
                command.addOption(option.build());
            }
        }
        return command;
    }

    static Request read(CommandLine command) {
        Map<String, Object> values = new HashMap<>();
        for (Parameter<?> parameter : parameters()) {
            Object given =
                    command.getCommandSpec().findOption(option(parameter)).getValue();
            values.put(parameter.name(), given instanceof String text ? parameter.parse(text) : given);
        }
        try {
            return Request.of(SIGNATURE.bind(values));
        } catch (InvalidCallException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }

    /** The command has an {@code --explain} of its own, which takes a format. */
    private static List<Parameter<?>> parameters() {
        return SIGNATURE.parameters().stream()
                .filter(parameter -> !parameter.equals(EXPLAIN))
                .toList();
    }

    private static String option(Parameter<?> parameter) {
        return "--" + parameter.name().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }
}
