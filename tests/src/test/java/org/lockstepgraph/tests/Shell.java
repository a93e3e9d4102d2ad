package org.lockstepgraph.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs commands as a user does: real processes, in a folder outside the checkout. */
public record Shell(Path folder) {
    public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    /** How a process ended. */
    public record Result(int status, String out, String err) {
        /** The standard output of a process that must have succeeded. */
        public String succeeded() {
            assertThat(status).as(err).isZero();
            return out;
        }

        /** The message of a process that must have failed with this status, one line of error and no other output. */
        public String failedWith(int expected) {
            assertThat(status).as(err).isEqualTo(expected);
            assertThat(out).isEmpty();
            assertThat(err).startsWith("lockstep: ").hasLineCount(1).doesNotContain("Exception");
            return err;
        }
    }

    /** Runs the checkout's {@code ./lockstep}. */
    public Result lockstep(Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(CHECKOUT.resolve("lockstep").toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return run(command);
    }

    /** Runs a script, in which {@code ./lockstep} is a link to the checkout's. It stops at the first failure. */
    public Result script(String script) throws IOException {
        if (Files.notExists(folder.resolve("lockstep"))) {
            Files.createSymbolicLink(folder.resolve("lockstep"), CHECKOUT.resolve("lockstep"));
        }
        Path file = Files.writeString(folder.resolve(".script"), script);
        return run(List.of("bash", "-e", "-o", "pipefail", file.toString()));
    }

    private Result run(List<String> command) {
        Requirements.require(Files.isExecutable(Path.of("/usr/bin/env")), "a Unix shell");
        try {
            Path out = folder.resolve(".out");
            Path err = folder.resolve(".err");
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            process.getOutputStream().close();
            // The first call builds the command, and may have to fetch its dependencies.
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError("Timed out: " + command);
            }
            return new Result(process.exitValue(), Files.readString(out, UTF_8), Files.readString(err, UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
