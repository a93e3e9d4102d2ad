package org.lockstepgraph.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Format;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.service.ViewServices;
import org.lockstepgraph.service.ViewServices.Operation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** One operation of {@code lockstep view}. Its help and its options are those of the service. */
final class ViewCommand extends Subcommand {
    @Mixin
    Database database = new Database();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    Format format = Format.TABLE;

    private final Operation operation;
    private final Map<String, ArgSpec> parameters = new HashMap<>();

    /** {@code lockstep view} itself. */
    @Command(
            name = "view",
            description = "Create, list, alter, rebuild or drop analytical views.",
            synopsisSubcommandLabel = "COMMAND",
            modelTransformer = Group.class)
    static final class Group implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec group) {
            for (Operation operation : List.of(
                    ViewServices.CREATE,
                    ViewServices.LIST,
                    ViewServices.ALTER,
                    ViewServices.REBUILD,
                    ViewServices.DROP)) {
                CommandSpec command = new ViewCommand(operation).describe();
                group.addSubcommand(command.name(), command);
            }
            return group;
        }
    }

    private ViewCommand(Operation operation) {
        this.operation = operation;
    }

    @Override
    void run(CommandLine command) throws IOException {
        Arguments arguments = arguments(command);
        try (LockstepGraph graph = database.open()) {
            List<?> rows = ProgressBar.during(
                    graph.host().pool(),
                    () -> operation.body().apply(graph.views(), arguments).toList());
            StandardOutput.print(out -> format.write(rows.iterator(), graph, out));
        }
    }

    private CommandSpec describe() {
        CommandSpec command = CommandSpec.forAnnotatedObject(this)
                .name(operation.signature().name().substring("view.".length()));
        command.usageMessage().description(operation.signature().help()).sortOptions(false);
        for (Parameter<?> parameter : operation.signature().parameters()) {
            if (!parameter.equals(ViewServices.ASYNC)) {
                ArgSpec argument = argument(parameter);
                parameters.put(parameter.name(), argument);
                command.add(argument);
            }
        }
        return command;
    }

    private static ArgSpec argument(Parameter<?> parameter) {
        if (parameter.name().equals("name")) {
            return PositionalParamSpec.builder()
                    .paramLabel("NAME")
                    .required(true)
                    .type(String.class)
                    .description(parameter.describe())
                    .build();
        }
        return OptionSpec.builder(
                        "--" + parameter.name().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
                .paramLabel("VALUE")
                .type(parameter.isFlag() ? Boolean.class : String.class)
                .description(parameter.describe())
                .build();
    }

    private Arguments arguments(CommandLine command) {
        Map<String, String> given = new HashMap<>();
        parameters.forEach((name, argument) -> {
            Object value = argument.getValue();
            if (value != null) {
                given.put(name, value.toString());
            }
        });
        try {
            return operation.signature().parse(given);
        } catch (InvalidCallException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }
}
