package org.lockstepgraph.io.export;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lockstepgraph.io.text.Wording;

/** What a format could not hold, said once for each key and cause. */
final class Losses {
    private record Loss(String key, String cause) {}

    private static final String NO_KEY = "";

    private final Set<Loss> losses = new LinkedHashSet<>();

    void add(String sentence) {
        add(NO_KEY, sentence);
    }

    void add(String key, String cause) {
        losses.add(new Loss(key, cause));
    }

    void changedType(String key, Object value, String writtenAs) {
        add(key, "values of the type " + value.getClass().getSimpleName() + " are written as " + writtenAs + ".");
    }

    void firstValueOnly(String key) {
        add(key, "of a vertex's several values, only the first is written.");
    }

    List<String> list() {
        return losses.stream()
                .map(loss -> loss.key.equals(NO_KEY) ? loss.cause : Wording.quote(loss.key) + ": " + loss.cause)
                .toList();
    }
}
