package org.lockstepgraph.cli;

import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The commands that need the jars of Gremlin Server or the Console. The launcher adds those, and in a checkout compiles
 * these commands, only for a call of one of them. Help lists them in any case, so their descriptions are here.
 */
enum Tool {
    SERVE("serve", "ServeCommand", "Run Gremlin Server on a graph, for drivers and HTTP, with g bound."),
    ADD_USER(
            "add-user",
            "AddUserCommand",
            "Add a user for 'serve --users', or change a password. It is asked for, or read from standard input."),
    CONSOLE("console", "ConsoleCommand", "Open the Gremlin Console, with graph and g ready.");

    final String command;
    private final String className;
    private final String description;

    Tool(String command, String className, String description) {
        this.command = command;
        this.className = className;
        this.description = description;
    }

    /** A command that has only the name and the description. */
    CommandLine listing() {
        return described(new CommandLine(CommandSpec.create().name(command)));
    }

    CommandLine load() {
        try {
            return described(new CommandLine(Class.forName(Tool.class.getPackageName() + "." + className)));
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new IllegalStateException(
                    "'" + command + "' needs more jars. Start it with the lockstep script, which adds them.", e);
        }
    }

    private CommandLine described(CommandLine line) {
        line.getCommandSpec().usageMessage().description(description);
        return line;
    }
}
