package org.lockstepgraph.store;

import java.util.Arrays;
import org.lockstepgraph.snapshot.IdMap;

/**
 * The keys of format 1. All are in one column family, in bytewise order.
 *
 * <p>Each vertex and each edge has a <em>number</em>, given in sequence and never given again. An element for which no
 * id was supplied has its number as its id. Labels and property keys are <em>codes</em> of {@link Names}. In a key, a
 * number takes five bytes and a code three, big-endian; {@code kind} is 0 for vertices and 1 for edges.
 *
 * <pre>
 * key                                  value
 * 01                                   {@link Sequences}: identity, version, next numbers
 * 02 code                              the name, as one of {@link Values}
 * 03 space name                        a {@link Setting}, as one of {@link Values}; so is the name
 * 04 kind label                        how many elements have the label: 8 bytes
 * 05 kind label number/64              bit number%64 is set if that element has the label: 8 bytes
 * 06 kind 00 long                      the number (varint) of the element with this supplied id, if a whole number
 * 06 kind 01 value                     the same for any other id, in the form of {@link IdMap#canonical}
 * 07 vertex                            {@link VertexRecord}
 * 08 vertex label bound                {@link AdjacencyBlock} of out-edges
 * 09 vertex label bound                {@link AdjacencyBlock} of in-edges
 * 0A edge/64                           {@link EndsBlock}
 * 0B kind key term number              nothing; an entry of an {@link Index}, with one of {@link Terms}
 * </pre>
 *
 * The {@code long} of an id has its sign bit flipped, so that ids sort as numbers. A {@code bound} is a neighbour's
 * number and an edge's, or the single byte FF, which is above them all.
 */
final class Keys {
    static final int STATE = 1;
    static final int NAME = 2;
    static final int SETTING = 3;
    static final int COUNT = 4;
    static final int LABEL = 5;
    static final int ID = 6;
    static final int VERTEX = 7;
    static final int OUT = 8;
    static final int IN = 9;
    static final int ENDS = 10;
    static final int INDEX = 11;

    static final int NUMBER_BYTES = 5;
    static final int CODE_BYTES = 3;

    /** How many consecutive numbers share a label bitmap or an {@link EndsBlock}. */
    static final int GROUP = Long.SIZE;

    private Keys() {}

    /** The prefix of a whole table, such as {@link #VERTEX}. */
    static byte[] table(int table) {
        return new byte[] {(byte) table};
    }

    /** The prefix of the vertices' or the edges' half of a table whose keys begin with a kind. */
    static byte[] of(int table, ElementKind kind) {
        return start(table).put(kind.code).toArray();
    }

    /** The least key above all that have this prefix. */
    static byte[] end(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xFF) {
            length--;
        }
        byte[] end = Arrays.copyOf(prefix, length);
        end[length - 1]++;
        return end;
    }

    /** The least key above this one. */
    static byte[] after(byte[] key) {
        return Arrays.copyOf(key, key.length + 1);
    }

    static byte[] name(int code) {
        return start(NAME).fixed(code, CODE_BYTES).toArray();
    }

    static byte[] settings(Setting.Space space) {
        return start(SETTING).put(space.code).toArray();
    }

    static byte[] setting(Setting setting) {
        var key = new ByteWriter().put(settings(setting.space()));
        Values.PLAIN.write(key, setting.name());
        return key.toArray();
    }

    static byte[] count(ElementKind kind, int label) {
        return start(COUNT).put(kind.code).fixed(label, CODE_BYTES).toArray();
    }

    static byte[] labelled(ElementKind kind, int label) {
        return start(LABEL).put(kind.code).fixed(label, CODE_BYTES).toArray();
    }

    static byte[] labelGroup(ElementKind kind, int label, long number) {
        return start(LABEL)
                .put(kind.code)
                .fixed(label, CODE_BYTES)
                .fixed(number / GROUP, NUMBER_BYTES)
                .toArray();
    }

    static byte[] id(ElementKind kind, Object id, Values values) {
        ByteWriter key = start(ID).put(kind.code);
        Object canonical = IdMap.canonical(id);
        if (canonical instanceof Long whole) {
            key.put(0).fixed(whole ^ Long.MIN_VALUE, Long.BYTES);
        } else {
            values.write(key.put(1), canonical);
        }
        return key.toArray();
    }

    /** The id of an {@link #ID} key, in its canonical form. */
    static Object idOf(byte[] key, Values values) {
        var in = new ByteReader(key, 2, key.length);
        return in.get() == 0 ? (Object) (in.fixed(Long.BYTES) ^ Long.MIN_VALUE) : values.readPresent(in);
    }

    static byte[] vertex(long vertex) {
        return start(VERTEX).fixed(vertex, NUMBER_BYTES).toArray();
    }

    /** The prefix of a vertex's blocks on one side, {@link #OUT} or {@link #IN}. */
    static byte[] adjacency(int side, long vertex) {
        return start(side).fixed(vertex, NUMBER_BYTES).toArray();
    }

    /** The prefix of one list: a vertex's blocks on one side, for one label. */
    static byte[] adjacency(int side, long vertex, int label) {
        return list(side, vertex, label).toArray();
    }

    static byte[] block(int side, long vertex, int label, long neighbour, long edge) {
        return list(side, vertex, label)
                .fixed(neighbour, NUMBER_BYTES)
                .fixed(edge, NUMBER_BYTES)
                .toArray();
    }

    static byte[] lastBlock(int side, long vertex, int label) {
        return list(side, vertex, label).put(0xFF).toArray();
    }

    static byte[] ends(long edge) {
        return start(ENDS).fixed(edge / GROUP, NUMBER_BYTES).toArray();
    }

    static byte[] index(ElementKind kind, int key) {
        return start(INDEX).put(kind.code).fixed(key, CODE_BYTES).toArray();
    }

    /** The vertex of a {@link #VERTEX}, {@link #OUT} or {@link #IN} key. */
    static long vertexOf(byte[] key) {
        return new ByteReader(key, 1, key.length).fixed(NUMBER_BYTES);
    }

    /** The label of an {@link #OUT} or {@link #IN} key. */
    static int labelOf(byte[] key) {
        return (int) new ByteReader(key, 1 + NUMBER_BYTES, key.length).fixed(CODE_BYTES);
    }

    /** The number with which a {@link #LABEL}, {@link #ENDS} or {@link #INDEX} key ends. */
    static long lastNumberOf(byte[] key) {
        return new ByteReader(key, key.length - NUMBER_BYTES, key.length).fixed(NUMBER_BYTES);
    }

    private static ByteWriter list(int side, long vertex, int label) {
        return start(side).fixed(vertex, NUMBER_BYTES).fixed(label, CODE_BYTES);
    }

    private static ByteWriter start(int table) {
        return new ByteWriter(24).put(table);
    }
}
