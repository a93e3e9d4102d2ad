package org.lockstepgraph.store;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link ByteWriter} writes. No length that it reads can take it past its end. */
final class ByteReader {
    private final byte[] bytes;
    private final int end;
    private int position;

    ByteReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    ByteReader(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.position = from;
        this.end = to;
    }

    boolean hasMore() {
        return position < end;
    }

    int position() {
        return position;
    }

    void skip(int count) {
        position += available(count);
    }

    int get() {
        available(1);
        return bytes[position++] & 0xFF;
    }

    byte[] get(int count) {
        skip(count);
        return Arrays.copyOfRange(bytes, position - count, position);
    }

    byte[] sized() {
        return get(count());
    }

    byte[] rest() {
        return get(end - position);
    }

    String utf8() {
        int length = count();
        skip(length);
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    long fixed(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = (value << 8) | get();
        }
        return value;
    }

    long varint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = (byte) get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** A varint that fits an int. */
    int count() {
        return (int) varint();
    }

    /** The count of the items that follow, each of at least a byte. */
    int items() {
        return available(count());
    }

    long signed() {
        long zigzag = varint();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    private int available(int count) {
        if (count < 0 || count > end - position) {
            throw StoreException.damaged("a record is cut short", null);
        }
        return count;
    }
}
