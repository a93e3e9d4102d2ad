package org.lockstepgraph.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A main class of the tests, in a JVM with options of its own. */
public record ChildJvm(Class<?> main, String... options) {
    /** What it printed. It must end well and in time. */
    public String run(Path folder, Duration limit, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path output = folder.resolve("output");
        Process child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            boolean ended = child.waitFor(limit.toSeconds(), TimeUnit.SECONDS);
            String printed = Files.readString(output);
            assertThat(ended && child.exitValue() == 0).as(printed).isTrue();
            return printed;
        } finally {
            child.destroyForcibly();
        }
    }
}
