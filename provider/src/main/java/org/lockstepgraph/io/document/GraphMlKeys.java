package org.lockstepgraph.io.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.ReadOptions;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.Wording;

/** The keys that a GraphML file declares for its nodes, or for its edges, and what they make of an element's data. */
final class GraphMlKeys {
    /** One {@code data} element, or a key's default. */
    record Datum(Key key, String text, Place place) {}

    /** A key; yEd's {@code drawing} holds a caption. */
    record Key(String id, String name, String type, boolean drawing) {}

    private static final String CAPTION = "label";

    private final String element;
    private final String labelKey;
    private final Numbers numbers;
    private final Map<String, Key> keys = new HashMap<>();
    private final List<Datum> defaults = new ArrayList<>();

    GraphMlKeys(boolean edges, ReadOptions options) {
        this.element = edges ? "edge" : "node";
        this.labelKey = edges ? "labelE" : "labelV";
        this.numbers = new Numbers(Rows.BLANKS, options.decimalComma);
    }

    /** Reads a {@code key} element. */
    void declare(XmlCursor xml) throws XMLStreamException {
        String id = xml.attribute("id", "");
        String domain = xml.attribute("for", "all");
        boolean drawing = !xml.attribute("yfiles.type", "").isEmpty();
        String type = xml.attribute("attr.type", "string").strip().toLowerCase(Locale.ROOT);
        var key = new Key(id, drawing ? CAPTION : xml.attribute("attr.name", id), type, drawing);
        boolean applies = domain.equals(element) || domain.equals("all");
        if (applies || !keys.containsKey(id)) {
            keys.put(id, key);
        }
        while (xml.nextChild()) {
            boolean isDefault = xml.name().equals("default");
            var datum = new Datum(key, xml.text(), xml.place());
            if (applies && isDefault && !drawing && !datum.text.isBlank()) {
                defaults.add(datum);
            }
        }
    }

    /** Reads a {@code data} element. A key that was not declared holds strings. */
    Datum read(XmlCursor xml) throws XMLStreamException {
        String id = xml.attribute("key", "");
        Key key = keys.computeIfAbsent(id, unused -> new Key(id, id, "string", false));
        Place place = xml.place();
        return new Datum(key, key.drawing ? caption(xml) : xml.text(), place);
    }

    String label(List<Datum> data, String otherwise) {
        String label = otherwise;
        for (List<Datum> some : List.of(defaults, data)) {
            for (Datum datum : some) {
                if (isLabel(datum.key) && !datum.text.isEmpty()) {
                    label = datum.text;
                }
            }
        }
        return label;
    }

    /** Keys and values in turn: the element's own, then its caption and the defaults for the names that it lacks. */
    Object[] properties(List<Datum> data) {
        List<Object> keyValues = new ArrayList<>();
        data.stream().filter(datum -> !datum.key.drawing).forEach(datum -> add(datum, keyValues));
        for (List<Datum> some : List.of(data, defaults)) {
            for (Datum datum : some) {
                if ((some == defaults || datum.key.drawing) && !datum.text.isEmpty() && lacks(keyValues, datum.key)) {
                    add(datum, keyValues);
                }
            }
        }
        return keyValues.toArray();
    }

    /** NetworkX keeps the name of TinkerPop's key, but gives it another id. */
    private boolean isLabel(Key key) {
        return keys.containsKey(labelKey) ? key.id.equals(labelKey) : key.name.equals(labelKey);
    }

    private void add(Datum datum, List<Object> keyValues) {
        try {
            Object value = isLabel(datum.key) ? null : value(datum);
            if (value != null) {
                keyValues.add(datum.key.name);
                keyValues.add(value);
            }
        } catch (IllegalArgumentException e) {
            throw datum.place.fault(
                    "The " + Wording.line(datum.key.name) + " " + Wording.quote(datum.text) + " " + e.getMessage());
        }
    }

    private @Nullable Object value(Datum datum) {
        String text = datum.text.strip();
        if (text.isEmpty()) {
            return datum.key.type.equals("string") ? datum.text : null;
        }
        return switch (datum.key.type) {
            case "boolean" -> Numbers.truth(text);
            case "int", "integer" -> integer(numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE));
            case "long" -> numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
            case "float" -> numbers.single(text);
            case "double" -> numbers.decimal(text);
            default -> datum.text;
        };
    }

    /** Python's integers have no bound, and older NetworkX calls them all int. */
    private static Object integer(long value) {
        return value == (int) value ? (Object) (int) value : (Object) value;
    }

    private static boolean lacks(List<Object> keyValues, Key key) {
        for (int i = 0; i < keyValues.size(); i += 2) {
            if (keyValues.get(i).equals(key.name)) {
                return false;
            }
        }
        return true;
    }

    /** The first text that a drawing shows. */
    private static String caption(XmlCursor xml) throws XMLStreamException {
        String first = "";
        while (xml.nextChild()) {
            String found = xml.name().matches("(Node|Edge)Label") ? xml.text().strip() : caption(xml);
            first = first.isEmpty() ? found : first;
        }
        return first;
    }
}
