package org.lockstepgraph.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes an array of one dimension. Internal.
 *
 * <p>A file is {@link #MAGIC}, the format's major and minor version in a byte each, the header's length in two bytes
 * (four from version 2), the header, and the items. The header is a Python dictionary, padded so that the items begin at
 * a multiple of 64 bytes and can be mapped.
 */
public final class NpyOutput {
    /** Puts an item's bytes into a little-endian buffer. */
    public interface Items {
        void put(ByteBuffer buffer, int index);
    }

    static final String MAGIC = "\u0093NUMPY";

    private static final int ALIGNMENT = 64;
    private static final int BUFFER = 1 << 16;

    private NpyOutput() {}

    /** Writes the file and closes it. {@code type} is NumPy's name, such as {@code <i4}, of items of that many bytes. */
    public static void write(OutputStream file, String type, int itemBytes, int length, Items items)
            throws IOException {
        try (file) {
            String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + length + ",), }";
            int unpadded = MAGIC.length() + 4 + header.length() + 1;
            header += " ".repeat(Math.floorMod(-unpadded, ALIGNMENT)) + "\n";
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER + itemBytes).order(ByteOrder.LITTLE_ENDIAN);
            buffer.put(MAGIC.getBytes(ISO_8859_1)).put((byte) 1).put((byte) 0);
            buffer.putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
            for (int index = 0; index < length; index++) {
                items.put(buffer, index);
                if (buffer.position() >= BUFFER) {
                    file.write(buffer.array(), 0, buffer.position());
                    buffer.clear();
                }
            }
            file.write(buffer.array(), 0, buffer.position());
        }
    }
}
