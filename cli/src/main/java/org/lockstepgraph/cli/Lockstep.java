package org.lockstepgraph.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lockstepgraph.cli.output.Format;
import org.lockstepgraph.cli.output.OutcomeFormat;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.operation.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The entry point, and the list of subcommands. */
@Command(
        name = "lockstep",
        description = "A durable, transactional TinkerPop graph with a parallel GraphComputer.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 on success, 2 for a wrong call, 1 otherwise.",
        subcommands = {
            QueryCommand.class,
            LoadCommand.class,
            RunCommand.class,
            AlgorithmsCommand.class,
            ViewCommand.Group.class,
            ExportCommand.class,
            InfoCommand.class,
            CheckCommand.class,
            BackupCommand.class,
            SubgraphCommand.class,
            ServeCommand.class,
            AddUserCommand.class,
            ClasspathCommand.class,
        })
public final class Lockstep {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    boolean verbose;

    private Lockstep() {}

    public static void main(String[] args) {
        // Or picocli would start Groovy, merely because it is on the class path.
        System.setProperty("picocli.disable.closures", "true");
        VectorModule.load();
        System.exit(new Lockstep().run(args));
    }

    private int run(String[] args) {
        var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        CommandLine commands = new CommandLine(this)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(SubgraphCommand.PlanFormat.class, choice(SubgraphCommand.PlanFormat.values()))
                .registerConverter(Sample.class, choice(Sample.values()))
                .registerConverter(ExportFormat.class, choice(ExportFormat.values()))
                .registerConverter(Format.class, choice(Format.values()))
                .registerConverter(OutcomeFormat.class, choice(OutcomeFormat.values()))
                .setParameterExceptionHandler((ParameterException e, String[] all) -> Failures.wrongCall(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> Failures.failed(e, verbose, err));
        commands.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().usageMessage().sortOptions(false));
        try {
            return commands.execute(args);
        } catch (VirtualMachineError | LinkageError e) {
            return Failures.failed(e, verbose, err);
        }
    }

    /** Reads a constant by the name that it prints, in any case. */
    private static <E> ITypeConverter<E> choice(E[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
        return typed -> {
            int index = names.indexOf(typed.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException("'" + typed + "'. " + Spelling.advice(typed, names));
            }
            return constants[index];
        };
    }
}
