package org.lockstepgraph.view;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Reads what {@link BlockWriter} wrote. No byte is given out before its block's checksum has been verified. */
final class BlockReader implements Closeable {
    private final FileChannel channel;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer block = ByteBuffer.allocate(BlockWriter.MAX_PAYLOAD + Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);

    /** Copies some items from the block into an array. */
    private interface Copy {
        void run(int at, int count);
    }

    BlockReader(Path file) throws IOException {
        channel = FileChannel.open(file);
    }

    long size() throws IOException {
        return channel.size();
    }

    int getInt() throws IOException {
        return filled().getInt();
    }

    byte[] getBytes() throws IOException {
        byte[] bytes = new byte[checked(getInt(), 1)];
        read(bytes.length, 1, (at, count) -> block.slice().get(bytes, at, count));
        return bytes;
    }

    char[] getChars(int length) throws IOException {
        char[] values = new char[checked(length, Character.BYTES)];
        read(length, Character.BYTES, (at, count) -> block.asCharBuffer().get(values, at, count));
        return values;
    }

    int[] getInts(int length) throws IOException {
        int[] values = new int[checked(length, Integer.BYTES)];
        read(length, Integer.BYTES, (at, count) -> block.asIntBuffer().get(values, at, count));
        return values;
    }

    long[] getLongs(int length) throws IOException {
        long[] values = new long[checked(length, Long.BYTES)];
        read(length, Long.BYTES, (at, count) -> block.asLongBuffer().get(values, at, count));
        return values;
    }

    double[] getDoubles(int length) throws IOException {
        double[] values = new double[checked(length, Double.BYTES)];
        read(length, Double.BYTES, (at, count) -> block.asDoubleBuffer().get(values, at, count));
        return values;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private int checked(int length, int width) throws IOException {
        if (length < 0 || (length > BlockWriter.MAX_PAYLOAD && (long) length * width > size())) {
            throw new IOException("an array is longer than the file");
        }
        return length;
    }

    private void read(int length, int width, Copy copy) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, filled().remaining() / width);
            if (count == 0) {
                throw new IOException("a number is split between two blocks");
            }
            copy.run(done, count);
            block.position(block.position() + count * width);
            done += count;
        }
    }

    private ByteBuffer filled() throws IOException {
        if (!block.hasRemaining()) {
            int length = fetch(Integer.BYTES).getInt();
            if (length <= 0 || length > BlockWriter.MAX_PAYLOAD) {
                throw new IOException("a block has an impossible length");
            }
            int expected = fetch(length + Integer.BYTES).getInt(length);
            checksum.update(block.array(), 0, length);
            if (expected != (int) checksum.getValue()) {
                throw new IOException("a checksum does not match");
            }
            block.limit(length);
        }
        return block;
    }

    private ByteBuffer fetch(int bytes) throws IOException {
        block.clear().limit(bytes);
        while (block.hasRemaining()) {
            if (channel.read(block) < 0) {
                throw new IOException("the file ends too early");
            }
        }
        return block.flip();
    }
}
