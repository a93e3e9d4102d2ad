package org.lockstepgraph.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --procedures}: adds to the class loader in which users' procedures are looked for. */
final class ProcedurePath {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command = CommandSpec.create();

    /** Picocli calls this at each repetition, with all the paths so far. */
    @Option(
            names = "--procedures",
            paramLabel = "PATH",
            description = "A jar or a folder of classes with your own algorithms. May be repeated.")
    void use(List<Path> paths) throws IOException {
        URL[] urls = new URL[paths.size()];
        for (int i = 0; i < urls.length; i++) {
            if (Files.notExists(paths.get(i))) {
                throw new ParameterException(command.commandLine(), paths.get(i) + " does not exist.");
            }
            urls[i] = paths.get(i).toUri().toURL();
        }
        Thread.currentThread().setContextClassLoader(new URLClassLoader(urls, ProcedurePath.class.getClassLoader()));
    }
}
