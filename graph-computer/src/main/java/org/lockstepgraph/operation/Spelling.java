package org.lockstepgraph.operation;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that a user probably meant. Internal. */
public final class Spelling {
    private static final int MAX_EDITS = 3;

    private Spelling() {}

    /** A sentence for an error: the nearest of the names, or all of them where none is near. */
    public static String advice(String typed, Collection<String> names) {
        return nearest(typed, names)
                .map(name -> "Did you mean '" + name + "'?")
                .orElseGet(() -> names.isEmpty() ? "There are none." : "Choose from " + String.join(", ", names) + ".");
    }

    /** The name within the fewest slips of the keys, whatever the case; failing that, the first that holds the text. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        int limit = Math.min(MAX_EDITS, Math.max(1, wanted.length() / 3));
        var distance = new DamerauLevenshteinDistance(limit);
        String best = null;
        int fewest = limit + 1;
        for (String name : names) {
            int edits = distance.apply(wanted, name.toLowerCase(Locale.ROOT));
            if (edits >= 0 && edits < fewest) {
                best = name;
                fewest = edits;
            }
        }
        if (best != null || wanted.length() < 3) {
            return Optional.ofNullable(best);
        }
        return names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
                .findFirst();
    }
}
