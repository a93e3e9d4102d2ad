package org.lockstepgraph.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code lockstep classpath}: the jars that lie beside the command's own. */
@Command(name = "classpath", description = "Print the class path of the library and its dependencies, for java -cp.")
final class ClasspathCommand extends Subcommand {
    @Override
    void run(CommandLine command) throws IOException {
        Path own = Path.of(URI.create(
                getClass().getProtectionDomain().getCodeSource().getLocation().toString()));
        try (Stream<Path> files = Files.list(own.getParent())) {
            String classPath = files.filter(file -> !file.equals(own))
                    .map(Path::toString)
                    .filter(name -> name.endsWith(".jar"))
                    .sorted()
                    .collect(Collectors.joining(File.pathSeparator));
            StandardOutput.print(out -> out.append(classPath).append('\n'));
        }
    }
}
