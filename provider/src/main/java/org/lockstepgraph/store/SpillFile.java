package org.lockstepgraph.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A temporary file, made at the first write. The system removes it when it is closed or the process dies. */
final class SpillFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 18;

    private final Path directory;
    private @Nullable FileChannel channel;
    private byte[] buffer = {};
    private int buffered;
    private long size;

    SpillFile(@Nullable Path directory) {
        this.directory = directory != null ? directory : Path.of(System.getProperty("java.io.tmpdir"));
    }

    long size() {
        return size;
    }

    void append(byte[] bytes, int from, int length) {
        size += length;
        int next = from;
        int left = length;
        while (left > buffer.length - buffered) {
            int part = buffer.length - buffered;
            System.arraycopy(bytes, next, buffer, buffered, part);
            buffered += part;
            next += part;
            left -= part;
            flush();
        }
        System.arraycopy(bytes, next, buffer, buffered, left);
        buffered += left;
    }

    void flush() {
        try {
            if (channel == null) {
                buffer = new byte[BUFFER_BYTES];
                channel = FileChannel.open(
                        Files.createTempFile(directory, "lockstep-", ".run"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (var bytes = ByteBuffer.wrap(buffer, 0, buffered); bytes.hasRemaining(); ) {
                channel.write(bytes);
            }
            buffered = 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Reads bytes that have been flushed. */
    void read(long position, byte[] into, int at, int length) {
        try {
            for (var bytes = ByteBuffer.wrap(into, at, length); bytes.hasRemaining(); ) {
                if (Objects.requireNonNull(channel).read(bytes, position + bytes.position() - at) < 0) {
                    throw new EOFException("the file was cut short");
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException ignored) {
            // Nothing in the file is needed any more, and the load may have been committed.
        }
    }

    private RuntimeException failure(IOException e) {
        return e instanceof ClosedByInterruptException
                ? new CancellationException("The load was interrupted.")
                : new StoreException(
                        "The load could not use a temporary file in " + directory + " (" + e.getMessage()
                                + "). The graph is unchanged.",
                        e);
    }
}
