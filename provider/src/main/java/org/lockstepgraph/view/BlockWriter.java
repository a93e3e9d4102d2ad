package org.lockstepgraph.view;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import org.lockstepgraph.parallel.Job;

/**
 * Writes a file that is checked as it is read. Numbers are little-endian.
 *
 * <pre>
 * file  = block+
 * block = length:int32 payload checksum:int32      CRC-32C of this payload and all before it
 * </pre>
 *
 * The payloads form one stream, in which no number is split between two blocks. {@code bytes} are a length:int32 and
 * then so many.
 */
final class BlockWriter implements Closeable {
    static final int MAX_PAYLOAD = 1 << 17;

    private final FileChannel channel;
    private final Job job;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer block = ByteBuffer.allocate(MAX_PAYLOAD + 8).order(ByteOrder.LITTLE_ENDIAN);

    BlockWriter(Path file, Job job) throws IOException {
        this.channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        this.job = job;
        begin();
    }

    void putInt(int value) throws IOException {
        room(Integer.BYTES).putInt(value);
    }

    void putLong(long value) throws IOException {
        room(Long.BYTES).putLong(value);
    }

    void putChar(char value) throws IOException {
        room(Character.BYTES).putChar(value);
    }

    void putBytes(byte[] bytes) throws IOException {
        putInt(bytes.length);
        for (int done = 0; done < bytes.length; ) {
            int count = Math.min(bytes.length - done, room(1).remaining());
            block.put(bytes, done, count);
            done += count;
        }
    }

    /** Ends the block. The last call must be this one. */
    void flush() throws IOException {
        job.checkCancelled();
        int length = block.position() - Integer.BYTES;
        checksum.update(block.array(), Integer.BYTES, length);
        block.limit(block.capacity())
                .putInt(0, length)
                .putInt((int) checksum.getValue())
                .flip();
        while (block.hasRemaining()) {
            channel.write(block);
        }
        begin();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void begin() {
        block.limit(Integer.BYTES + MAX_PAYLOAD).position(Integer.BYTES);
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (block.remaining() < bytes) {
            flush();
        }
        return block;
    }
}
