package org.lockstepgraph.store;

import java.util.List;

/**
 * What a check of a graph found.
 *
 * @param vertices how many vertices it read
 * @param edges how many edges it read
 * @param problems a sentence for each, up to {@value #MAX_PROBLEMS}
 */
public record CheckReport(long vertices, long edges, List<String> problems) {
    public static final int MAX_PROBLEMS = 100;

    public boolean isClean() {
        return problems.isEmpty();
    }
}
