package org.lockstepgraph.store;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The codes of labels and property keys. Internal. A code is given at first use, is stored with the next commit of any
 * transaction, and never changes.
 */
public final class Names {
    /** What {@link #find} gives for a name that has never been used. */
    public static final int NONE = -1;

    private static final int MAX_NAMES = 1 << (8 * Keys.CODE_BYTES);

    private static final int MAX_LENGTH = 1 << 16;

    private final Map<String, Integer> codes = new ConcurrentHashMap<>();

    /** A name is in here before its code is in {@link #codes}. */
    private volatile String[] names = new String[16];

    /** Raised before a code is in {@link #codes}, so that a commit which uses a code also stores its name. */
    private volatile int size;

    Names() {}

    public int find(@Nullable String name) {
        return name == null ? NONE : codes.getOrDefault(name, NONE);
    }

    public int intern(String name) {
        int code = find(name);
        return code == NONE ? add(name) : code;
    }

    public String name(int code) {
        return names[code];
    }

    /** How many codes have been given; they count from 0. */
    public int size() {
        return size;
    }

    private synchronized int add(String name) {
        int known = find(name);
        if (known != NONE) {
            return known;
        }
        if (name.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("A label or a key can have at most " + MAX_LENGTH
                    + " characters, but this one has " + name.length() + ".");
        }
        int code = size;
        if (code == MAX_NAMES) {
            throw new IllegalArgumentException("A graph can have at most " + MAX_NAMES + " different labels and keys.");
        }
        String[] grown = code < names.length ? names : Arrays.copyOf(names, 2 * code);
        grown[code] = name;
        names = grown;
        size = code + 1;
        codes.put(name, code);
        return code;
    }
}
