package org.lockstepgraph.traversal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.StringColumn;

/** Finds ids as a GraphComputer's {@code V(ids)} does: by their {@code toString()}, and each element once. */
public final class IdsByText {
    private IdsByText() {}

    /** The indices, ascending. */
    public static int[] find(IdMap ids, Object[] wanted) {
        Set<String> texts = Arrays.stream(wanted)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .collect(Collectors.toSet());
        IntStream candidates;
        if (ids.column() instanceof StringColumn) {
            candidates = texts.stream().mapToInt(ids::indexOf);
        } else if (ids.column() instanceof LongColumn || ids.column() instanceof IntColumn) {
            candidates = texts.stream().mapToInt(text -> indexOfNumber(ids, text));
        } else {
            candidates = IntStream.range(0, ids.size()).peek(Interrupts::checkAt);
        }
        return candidates
                .filter(index ->
                        index != IdMap.NONE && texts.contains(ids.id(index).toString()))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The index of the id, or else of the one whose text it is, or else {@link IdMap#NONE}. */
    public static int indexOf(IdMap ids, @Nullable Object id) {
        int index = id == null ? IdMap.NONE : ids.indexOf(id);
        if (index == IdMap.NONE && id instanceof String) {
            int[] found = find(ids, new Object[] {id});
            return found.length == 0 ? IdMap.NONE : found[0];
        }
        return index;
    }

    private static int indexOfNumber(IdMap ids, String text) {
        try {
            return ids.indexOf(Long.parseLong(text));
        } catch (NumberFormatException notANumber) {
            return IdMap.NONE;
        }
    }
}
