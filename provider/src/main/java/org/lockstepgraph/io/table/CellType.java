package org.lockstepgraph.io.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The types that a header can name. */
enum CellType {
    BOOL,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    DATE;

    private static final Map<String, CellType> OTHER_NAMES = Map.of("boolean", BOOL, "integer", INT, "datetime", DATE);

    static Optional<CellType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(name.toLowerCase(Locale.ROOT))));
    }
}
