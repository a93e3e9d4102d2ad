package org.lockstepgraph.io;

import java.util.List;
import java.util.Set;
import org.lockstepgraph.io.text.Wording;

/**
 * What loading a column of values did. {@link #toString} says it in a few lines.
 *
 * @param vertices how many vertices were given a value
 * @param types the simple names of the values' classes
 * @param withoutValue how many rows held no value, and changed nothing
 * @param badRows the place and the fault of each row that was skipped
 */
public record PropertyReport(String key, long vertices, Set<String> types, long withoutValue, List<String> badRows) {
    @Override
    public String toString() {
        var text = new StringBuilder("Set " + Wording.quote(key));
        text.append(types.isEmpty() ? "" : " (" + String.join(" or ", types) + ")");
        text.append(" on " + Wording.count(vertices, "vertex", "vertices"));
        text.append(
                withoutValue == 0 ? "." : "; " + Wording.count(withoutValue, "row has", "rows have") + " no value.");
        LoadReport.badRowLines(badRows.size(), badRows)
                .forEach(line -> text.append('\n').append(line));
        return text.toString();
    }
}
