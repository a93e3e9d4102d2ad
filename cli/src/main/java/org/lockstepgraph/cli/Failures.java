package org.lockstepgraph.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lockstepgraph.cli.output.Text;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a sentence on standard error and an exit status. */
final class Failures {
    /** How the JVM words it when a step meets a value of the wrong type, as sum() does a string. */
    private static final Pattern CAST = Pattern.compile("class \\S*?(\\w+) cannot be cast to class \\S*?(\\w+) ");

    private Failures() {}

    static int wrongCall(ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        String message = sentence(String.valueOf(e.getMessage()))
                .replaceFirst("^Unmatched arguments? (at|from) index 0: ('.*?')(,.*)?\\.$", "There is no command $2.");
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            message += " Did you mean '" + unmatched.getSuggestions().get(0) + "'?";
        }
        err.println("lockstep: " + Text.lines(message) + " See '"
                + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    static int failed(Throwable failure, boolean verbose, PrintWriter err) {
        err.println("lockstep: " + Text.lines(describe(failure)));
        if (verbose) {
            var trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            err.print(Text.lines(trace.toString()));
            err.flush();
        }
        return ExitCode.SOFTWARE;
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = failure.getMessage();
        Matcher cast = CAST.matcher(String.valueOf(message));
        if (cause != null && (message == null || onlyRepeats(message, cause))) {
            return describe(cause);
        } else if (failure instanceof OutOfMemoryError) {
            return "Out of memory (" + message + "). Give Java more, for example with JAVA_OPTS=-Xmx8g.";
        } else if (failure instanceof StackOverflowError) {
            return "The query is too long or too deep for the stack. Split it, or set JAVA_OPTS=-Xss64m.";
        } else if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist.";
        } else if (failure instanceof AccessDeniedException denied) {
            return "There is no permission to use " + denied.getFile() + ".";
        } else if (failure instanceof ClassCastException && cast.lookingAt()) {
            return "A step that needs the type " + cast.group(2) + " was given a value of type " + cast.group(1) + ".";
        } else if (failure instanceof NoSuchElementException && message == null) {
            return "next() was called on a traversal with no more results. Use tryNext() or toList().";
        }
        return message != null
                ? sentence(message)
                : "Failed with " + failure.getClass().getSimpleName() + ". Run with --verbose to see where.";
    }

    /** Whether a message is just what Java makes of the cause, as it is where an exception is wrapped. */
    private static boolean onlyRepeats(String message, Throwable cause) {
        return message.equals(cause.toString()) || Objects.equals(message, cause.getMessage());
    }

    private static String sentence(String message) {
        String text = message.strip();
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }
}
