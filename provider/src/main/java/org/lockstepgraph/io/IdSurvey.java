package org.lockstepgraph.io;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.IdRule;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.TextIds;
import org.lockstepgraph.parallel.Job;

/**
 * Reads files for their ids alone, to see whether one number has two spellings among the vertices or the edges. Bad rows
 * are left for the real reading to report.
 */
final class IdSurvey implements Receiver {
    private final Spellings vertices = new Spellings();
    private final Spellings edges = new Spellings();
    private final Job job;

    IdSurvey(List<Part> parts, Job job) {
        this.job = job;
        Part.inOrder(
                parts,
                "comparing the ids of",
                job,
                (part, ofEdges) -> part.reader().read(ofEdges, this));
    }

    TextIds vertexRule() {
        return vertices.rule();
    }

    TextIds edgeRule() {
        return edges.rule();
    }

    @Override
    public IdRule vertexIds() {
        return vertices;
    }

    @Override
    public IdRule edgeIds() {
        return edges;
    }

    @Override
    public void advance(long bytes) {
        job.checkCancelled();
        job.advance(bytes);
    }

    @Override
    public boolean verticesListed() {
        return false;
    }

    @Override
    public void addVertex(Object id, String label, @Nullable Object[] keyValues) {}

    @Override
    public long vertex(Object id, boolean added) {
        return 0;
    }

    @Override
    public void addEdge(
            @Nullable Object id, long from, long to, String label, @Nullable Object[] keyValues, boolean undirected) {}

    @Override
    public void addNeighbour(long from, long to, String label) {}

    @Override
    public Object detailed(@Nullable Object id, @Nullable Object value, Map<String, @Nullable Object> meta) {
        return meta;
    }

    @Override
    public void reject(Fault fault) {}

    @Override
    public void note(String detail) {}

    private static final class Spellings implements IdRule {
        /** A number's spellings differ in length or sign alone. For each of those, a sparse bitmap of the numbers. */
        private final Int2ObjectMap<Long2LongMap> bySpelling = new Int2ObjectOpenHashMap<>();

        private boolean merges;
        private boolean allPointed = true;

        TextIds rule() {
            if (merges) {
                return TextIds.STRINGS;
            }
            return allPointed ? TextIds.POINTED_NUMBERS : TextIds.NUMBERS;
        }

        @Override
        public Object read(String text) {
            allPointed &= TextIds.isPointed(text);
            if (!merges && Numbers.isWhole(text)) {
                add(Long.parseLong(text), 3 * text.length() + "+-".indexOf(text.charAt(0)));
            }
            return text;
        }

        private void add(long number, int spelling) {
            Long2LongMap own = bySpelling.computeIfAbsent(spelling, unused -> new Long2LongOpenHashMap());
            own.put(number >> 6, own.get(number >> 6) | (1L << number));
            for (Long2LongMap other : bySpelling.values()) {
                if (other != own && (other.get(number >> 6) & (1L << number)) != 0) {
                    merges = true;
                }
            }
        }
    }
}
