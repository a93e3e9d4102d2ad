package org.lockstepgraph.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand. It fails by throwing: a {@code ParameterException} for a wrong call, anything else otherwise. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    abstract void run(CommandLine command) throws IOException;

    @Override
    public final Integer call() throws IOException {
        run(spec.commandLine());
        return ExitCode.OK;
    }
}
