package org.lockstepgraph.io.document;

import java.io.IOException;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.snapshot.IdMap;

/**
 * From JSON to the values that GraphSON means by it, in two steps: {@link #read} gives plain maps and lists, and
 * {@link #value} applies the types. What is not GraphSON is an {@link IllegalArgumentException}.
 */
final class JsonValues {
    static final String TYPE = "@type";
    static final String VALUE = "@value";

    /** How GraphSON 1 names types. The name is never loaded as a class. */
    static final String CLASS = "@class";

    /** A number as it was written, since only its type says how to round it. */
    private record Numeral(String text, boolean whole) {}

    private JsonValues() {}

    /** Reads what begins at the parser's token. {@code wrapped} says whether lists and longs are in GraphSON 1's pairs. */
    static @Nullable Object read(JsonParser json, boolean wrapped) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                json.nextToken();
                fields.put(name, read(json, wrapped));
            }
            fields.remove(CLASS);
            return fields;
        } else if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(json, wrapped));
            }
            return wrapped ? unwrap(items) : items;
        } else if (token.isNumeric()) {
            return new Numeral(json.getText(), token == JsonToken.VALUE_NUMBER_INT);
        } else if (token.isBoolean()) {
            return json.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : json.getText();
    }

    static @Nullable Object value(@Nullable Object json) {
        if (json instanceof Numeral numeral) {
            return numeral.whole ? narrowest(new BigInteger(numeral.text)) : Double.valueOf(numeral.text);
        } else if (json instanceof List<?> items) {
            List<@Nullable Object> values = new ArrayList<>();
            items.forEach(item -> values.add(value(item)));
            return values;
        } else if (json instanceof Map<?, ?> fields) {
            return fields.get(TYPE) instanceof String type && fields.containsKey(VALUE)
                    ? typed(type, fields.get(VALUE))
                    : values(fields);
        }
        return json;
    }

    /** An id; a whole number without a type is a {@code Long}. */
    static Object id(@Nullable Object json) {
        Object id = Elements.id(value(json));
        return json instanceof Numeral ? IdMap.canonical(id) : id;
    }

    static Map<String, @Nullable Object> values(Map<?, ?> fields) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        fields.forEach((name, field) -> values.put(String.valueOf(name), value(field)));
        return values;
    }

    /** The fields of an element, with or without a type around them; none for null. */
    static Map<?, ?> object(@Nullable Object json, String what) {
        if (json instanceof Map<?, ?> fields) {
            return fields.containsKey(TYPE) && fields.get(VALUE) instanceof Map<?, ?> inner ? inner : fields;
        } else if (json == null) {
            return Map.of();
        }
        throw new IllegalArgumentException("In GraphSON, " + what + " must be an object.");
    }

    static List<?> list(@Nullable Object json, String what) {
        if (json instanceof List<?> items) {
            return items;
        }
        throw new IllegalArgumentException("In GraphSON, " + what + " must be a list.");
    }

    private static @Nullable Object typed(String type, @Nullable Object json) {
        return switch (type) {
            case "g:List" -> value(list(json, type));
            case "g:Set" -> new LinkedHashSet<>(list(value(json), type));
            case "g:Map" -> map(list(value(json), type));
            case "g:Property" -> value(object(json, type).get("value"));
            case "janusgraph:RelationIdentifier" -> value(object(json, type).get("relationId"));
            default -> scalar(type, json);
        };
    }

    private static Map<@Nullable Object, @Nullable Object> map(List<?> inTurn) {
        if (inTurn.size() % 2 != 0) {
            throw new IllegalArgumentException("A g:Map has a key without a value.");
        }
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < inTurn.size(); i += 2) {
            map.put(inTurn.get(i), inTurn.get(i + 1));
        }
        return map;
    }

    private static @Nullable Object scalar(String name, @Nullable Object json) {
        JsonType type = JsonType.named(name);
        if (type == null) {
            throw new IllegalArgumentException("Values of the type " + Wording.quote(name) + " are not read.");
        } else if (json instanceof Map || json instanceof List) {
            throw new IllegalArgumentException("A " + name + " must be a number or a string.");
        }
        String text = json instanceof Numeral numeral ? numeral.text : String.valueOf(json);
        try {
            return json == null ? null : type.parser().apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(Wording.quote(text) + " is not a " + name + ".", e);
        }
    }

    private static Object narrowest(BigInteger number) {
        if (number.bitLength() < Integer.SIZE) {
            return number.intValue();
        }
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
    }

    /** {@code ["java.lang.Long", 1]} becomes what later versions write. */
    private static @Nullable Object unwrap(List<@Nullable Object> pair) {
        if (pair.size() != 2 || !(pair.get(0) instanceof String name) || !name.startsWith("java.")) {
            return pair;
        }
        Object content = pair.get(1);
        return content == null || content instanceof List
                ? content
                : Map.of(TYPE, JsonType.nameOfClass(name), VALUE, content);
    }
}
