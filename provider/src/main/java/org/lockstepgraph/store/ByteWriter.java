package org.lockstepgraph.store;

import java.util.Arrays;

/**
 * A growing array of bytes. {@code fixed} numbers are big-endian. A {@code varint} has seven bits to a byte, low bits
 * first, with the top bit set on all bytes but the last; a {@code signed} is the varint of the zigzag form.
 */
final class ByteWriter {
    private byte[] bytes;
    private int size;

    ByteWriter() {
        this(32);
    }

    ByteWriter(int capacity) {
        bytes = new byte[capacity];
    }

    int size() {
        return size;
    }

    ByteWriter clear() {
        size = 0;
        return this;
    }

    ByteWriter put(int oneByte) {
        reserve(1);
        bytes[size++] = (byte) oneByte;
        return this;
    }

    ByteWriter put(byte[] source) {
        return put(source, 0, source.length);
    }

    ByteWriter put(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    /** A varint length, then the bytes. */
    ByteWriter sized(byte[] source) {
        return varint(source.length).put(source);
    }

    ByteWriter sized(ByteWriter source) {
        return varint(source.size).put(source.bytes, 0, source.size);
    }

    ByteWriter fixed(long value, int width) {
        reserve(width);
        for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
            bytes[size++] = (byte) (value >>> shift);
        }
        return this;
    }

    ByteWriter varint(long value) {
        reserve(10);
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    ByteWriter signed(long value) {
        return varint((value << 1) ^ (value >> 63));
    }

    void copyTo(byte[] into, int at) {
        System.arraycopy(bytes, 0, into, at, size);
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
        }
    }
}
