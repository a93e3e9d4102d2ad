package org.lockstepgraph.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code lockstep classpath}: the jars that lie beside the command's own. */
@Command(name = "classpath", description = "Print the class path of the library and its dependencies, for java -cp.")
final class ClasspathCommand extends Subcommand {
    @Option(names = "--spark", description = "Add the Spark module, Spark and Hadoop.")
    boolean spark;

    @Option(names = "--flags", description = "With --spark, print instead the argument that gives java Spark's flags.")
    boolean flags;

    @Override
    void run(CommandLine command) throws IOException {
        if (flags && !spark) {
            throw new ParameterException(command, "--flags goes with --spark; the library needs none.");
        }
        Path own = jarOf(getClass());
        List<String> entries = new ArrayList<>();
        try (Stream<Path> files = Files.list(own.getParent())) {
            files.filter(file -> !file.equals(own))
                    .map(Path::toString)
                    .filter(name -> name.endsWith(".jar"))
                    .sorted()
                    .forEach(entries::add);
        }
        if (spark) {
            entries.add(jarOf(SparkOptions.sparkGraph()).getParent() + File.separator + "*");
        }
        String text = flags
                ? "@" + jarOf(SparkOptions.sparkGraph()).resolveSibling("jvm.options")
                : String.join(File.pathSeparator, entries);
        StandardOutput.print(out -> out.append(text).append('\n'));
    }

    private static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
