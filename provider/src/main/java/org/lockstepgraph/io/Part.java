package org.lockstepgraph.io;

import java.util.List;
import java.util.function.BiConsumer;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.parallel.Job;

/** One file of a load, and how it is read. */
record Part(TextFile file, FileFormat format, FormatReader reader) {
    /** Has the action read every file's vertices, and then, told so by {@code true}, every file's edges. */
    static void inOrder(List<Part> parts, String stage, Job job, BiConsumer<Part, Boolean> action) {
        for (boolean edges : List.of(false, true)) {
            List<Part> holding = parts.stream()
                    .filter(part -> edges ? part.reader.holdsEdges() : part.reader.holdsVertices())
                    .toList();
            job.stage(
                    stage + (edges ? " edges" : " vertices"),
                    holding.stream().mapToLong(part -> part.file.size()).sum());
            holding.forEach(part -> action.accept(part, edges));
        }
    }
}
