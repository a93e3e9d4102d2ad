package org.lockstepgraph.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Where results go: UTF-8 whatever the locale, and, unlike {@code System.out}, a write that fails throws. */
final class StandardOutput {
    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private StandardOutput() {}

    static void print(Content content) {
        Writer out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to standard output: " + e.getMessage(), e);
        }
    }
}
