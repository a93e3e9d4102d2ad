package org.lockstepgraph.io;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import org.lockstepgraph.io.Table.Role;
import org.lockstepgraph.parallel.Job;

/** Reads every id of some tables, to see whether one number has two spellings among the vertices or the edges. */
final class IdSurvey {
    private final Spellings vertices = new Spellings();
    private final Spellings edges = new Spellings();

    IdSurvey(List<Table> tables, Job job) {
        job.stage(
                "comparing ids",
                tables.stream().mapToLong(table -> table.file().size()).sum());
        for (Table table : tables) {
            Spellings own = table.holdsEdges() ? edges : vertices;
            int id = table.cell(Role.ID);
            int from = table.cell(Role.FROM);
            int to = table.cell(Role.TO);
            table.forEachRow(job::advance, row -> {
                job.checkCancelled();
                own.add(row, id);
                vertices.add(row, from);
                vertices.add(row, to);
            });
        }
    }

    TextIds vertexIds() {
        return vertices.rule();
    }

    TextIds edgeIds() {
        return edges.rule();
    }

    private static final class Spellings {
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

        void add(Row row, int cell) {
            String text = cell == Table.ABSENT || cell >= row.count() || row.isComment() ? "" : row.roughText(cell);
            allPointed &= text.isEmpty() || TextIds.isPointed(text);
            if (merges || !Numbers.isWhole(text)) {
                return;
            }
            long number = Long.parseLong(text);
            int spelling = 3 * text.length() + "+-".indexOf(text.charAt(0));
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
