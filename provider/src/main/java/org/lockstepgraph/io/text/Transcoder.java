package org.lockstepgraph.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Text of another encoding, as UTF-8. Bytes that are wrong in that encoding come out as bytes that are wrong in UTF-8,
 * so that the reader of the cell reports them with their line and column.
 */
final class Transcoder extends InputStream {
    private static final String LONE_SURROGATE = String.valueOf(Character.MIN_LOW_SURROGATE);
    private static final byte NEVER_IN_UTF8 = (byte) 0xff;

    private final Reader reader;
    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    private final CharBuffer chars = CharBuffer.allocate(1 << 14);
    private final ByteBuffer bytes = ByteBuffer.allocate(3 * chars.capacity()).flip();

    Transcoder(InputStream in, Charset encoding) {
        reader = new InputStreamReader(
                in,
                encoding.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(LONE_SURROGATE));
    }

    @Override
    public int read() throws IOException {
        return fill() ? bytes.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        while (!bytes.hasRemaining()) {
            if (reader.read(chars) < 0) {
                return false;
            }
            chars.flip();
            bytes.clear();
            while (encoder.encode(chars, bytes, false).isError()) {
                chars.get();
                bytes.put(NEVER_IN_UTF8);
            }
            chars.compact();
            bytes.flip();
        }
        return true;
    }
}
