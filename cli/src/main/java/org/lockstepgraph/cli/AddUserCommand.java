package org.lockstepgraph.cli;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.lockstepgraph.server.Users;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lockstep add-user}. The password is no argument, since other users of a machine can read those. */
@Command(name = "add-user")
final class AddUserCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The user's name.")
    String name = "";

    @Option(
            names = "--users",
            paramLabel = "FILE",
            required = true,
            description = "The file of users; made if missing.")
    Path file = Path.of("");

    @Override
    void run(CommandLine command) throws IOException {
        Users.add(file, name, password());
    }

    @SuppressWarnings("SystemConsoleNull") // Where a later Java gives a console without a terminal, it reads the input.
    private String password() throws IOException {
        Console console = System.console();
        if (console == null) {
            String line = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
            return Objects.requireNonNullElse(line, "");
        }
        char[] typed = console.readPassword("Password for %s: ", name);
        return typed == null ? "" : new String(typed);
    }
}
