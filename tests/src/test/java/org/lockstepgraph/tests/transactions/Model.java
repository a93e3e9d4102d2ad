package org.lockstepgraph.tests.transactions;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Snapshot isolation done the plain way: a transaction copies the whole graph, and a commit merges the copy back.
 */
final class Model {
    /** An element's key is its kind and id, such as "v3", and it has a serial, as an id may be used again. */
    record Item(int serial, String label, String out, String in, Map<String, Object> properties) {
        Item with(String key, Object value) {
            Map<String, Object> changed = new TreeMap<>(properties);
            changed.compute(key, (name, old) -> value);
            return new Item(serial, label, out, in, changed);
        }
    }

    private Map<String, Item> committed = new TreeMap<>();
    private int serials;

    final class Tx {
        final Map<String, Item> items = new TreeMap<>(committed);
        private final Map<String, Item> base = committed;

        void add(String key, String label, String out, String in) {
            items.put(key, new Item(serials++, label, out, in, Map.of()));
        }

        void set(String key, String property, Object value) {
            items.put(key, items.get(key).with(property, value));
        }

        void remove(String key) {
            items.remove(key);
            items.values().removeIf(item -> key.equals(item.out) || key.equals(item.in));
        }

        /** Commits, unless that would lose an update, repeat an id or leave an edge dangling. */
        boolean commit() {
            Map<String, Item> result = new TreeMap<>(committed);
            for (String key : base.keySet()) {
                if (!isKept(key)) {
                    if (!base.get(key).equals(result.remove(key))) {
                        return false;
                    }
                } else if (!mergeProperties(key, result)) {
                    return false;
                }
            }
            for (String key : items.keySet()) {
                if (!isKept(key) && result.put(key, items.get(key)) != null) {
                    return false;
                }
            }
            for (Map.Entry<String, Item> entry : result.entrySet()) {
                Item edge = entry.getValue();
                Map<String, Item> origin =
                        edge.equals(items.get(entry.getKey())) && !isKept(entry.getKey()) ? items : committed;
                if (edge.out != null
                        && !(same(origin.get(edge.out), result.get(edge.out))
                                && same(origin.get(edge.in), result.get(edge.in)))) {
                    return false;
                }
            }
            committed = result;
            return true;
        }

        private boolean mergeProperties(String key, Map<String, Item> result) {
            Map<String, Object> before = base.get(key).properties;
            Map<String, Object> after = items.get(key).properties;
            for (String property : TransactionModelTest.KEYS) {
                if (!Objects.equals(before.get(property), after.get(property))) {
                    Item latest = result.get(key);
                    if (!same(latest, base.get(key))
                            || !Objects.equals(before.get(property), latest.properties.get(property))) {
                        return false;
                    }
                    result.put(key, latest.with(property, after.get(property)));
                }
            }
            return true;
        }

        private boolean isKept(String key) {
            return same(base.get(key), items.get(key));
        }
    }

    private static boolean same(Item a, Item b) {
        return a != null && b != null && a.serial == b.serial;
    }
}
