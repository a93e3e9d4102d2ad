package org.lockstepgraph.snapshot;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash trie (Bagwell, "Ideal Hash Trees", 2001). A change copies one path, sixteen slots a level, and
 * shares all the rest. The low bits of a hash are used first, so consecutive integers make a full, shallow trie.
 */
final class PersistentMap<K, V> {
    private static final int BITS = 4;
    private static final int WIDTH = 1 << BITS;

    private sealed interface Node<K, V> {}

    private record Branch<K, V>(@Nullable Node<K, V>[] children) implements Node<K, V> {}

    /** An entry, and the others with the very same hash. */
    private record Leaf<K, V>(
            int hash, K key, V value, @Nullable Leaf<K, V> next) implements Node<K, V> {}

    private static final PersistentMap<?, ?> EMPTY = new PersistentMap<>(null);

    private final @Nullable Node<K, V> root;

    private PersistentMap(@Nullable Node<K, V> root) {
        this.root = root;
    }

    @SuppressWarnings("unchecked") // It holds no key and no value.
    static <K, V> PersistentMap<K, V> empty() {
        return (PersistentMap<K, V>) EMPTY;
    }

    @Nullable
    V get(K key) {
        Node<K, V> node = root;
        for (int rest = key.hashCode(); node instanceof Branch<K, V> branch; rest >>>= BITS) {
            node = branch.children[rest & (WIDTH - 1)];
        }
        for (var leaf = (Leaf<K, V>) node; leaf != null; leaf = leaf.next) {
            if (leaf.key.equals(key)) {
                return leaf.value;
            }
        }
        return null;
    }

    /** A map with this value under the key, or without the key if the value is null. */
    PersistentMap<K, V> with(K key, @Nullable V value) {
        return new PersistentMap<>(with(root, 0, key.hashCode(), key, value));
    }

    void forEach(BiConsumer<K, V> action) {
        forEach(root, action);
    }

    private @Nullable Node<K, V> with(@Nullable Node<K, V> node, int shift, int hash, K key, @Nullable V value) {
        @Nullable Node<K, V>[] children;
        if (node instanceof Branch<K, V> branch) {
            children = branch.children.clone();
        } else if (node instanceof Leaf<K, V> other && other.hash != hash) {
            children = newChildren();
            children[(other.hash >>> shift) & (WIDTH - 1)] = other;
        } else {
            Leaf<K, V> chain = value == null ? null : new Leaf<>(hash, key, value, null);
            for (var leaf = (Leaf<K, V>) node; leaf != null; leaf = leaf.next) {
                chain = leaf.key.equals(key) ? chain : new Leaf<>(hash, leaf.key, leaf.value, chain);
            }
            return chain;
        }
        int slot = (hash >>> shift) & (WIDTH - 1);
        children[slot] = with(children[slot], shift + BITS, hash, key, value);
        return new Branch<>(children);
    }

    private void forEach(@Nullable Node<K, V> node, BiConsumer<K, V> action) {
        if (node instanceof Branch<K, V> branch) {
            for (Node<K, V> child : branch.children) {
                forEach(child, action);
            }
            return;
        }
        for (var leaf = (Leaf<K, V>) node; leaf != null; leaf = leaf.next) {
            action.accept(leaf.key, leaf.value);
        }
    }

    @SuppressWarnings("unchecked") // The array never leaves this map.
    private @Nullable Node<K, V>[] newChildren() {
        return (Node<K, V>[]) new Node<?, ?>[WIDTH];
    }
}
