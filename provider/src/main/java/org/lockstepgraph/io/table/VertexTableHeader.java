package org.lockstepgraph.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.parallel.Job;

/** Reads the header of a plain table of vertices, as Gephi and spreadsheets write it: {@code Id,Label,...}. */
final class VertexTableHeader {
    private static final Pattern ID = Pattern.compile("(node|vertex)?id");
    private static final Pattern NAMED_FOR_VERTICES = Pattern.compile("(?is).*(nodes|vertices).*");
    private static final int MAX_TITLES = 4;

    /** More distinct labels than this in the first rows are captions, one to a vertex, as Gephi has them. */
    private static final int MAX_LABELS = 50;

    private VertexTableHeader() {}

    /** The header with an id, unless one names the ends of edges. Those may be a start and an end in time, though. */
    static Optional<Header> find(List<Sample> samples) {
        TextFile file = samples.get(0).file();
        if (Boolean.FALSE.equals(file.options().header)) {
            return Optional.empty();
        }
        return Header.find(samples, VertexTableHeader::isId, VertexTableHeader::fitsRowsBelow)
                .filter(header -> !EdgeListHeader.namesBothEnds(header.line().cells())
                        || (NAMED_FOR_VERTICES.matcher(file.stem()).matches()
                                && header.line().cells().stream().noneMatch("target"::equalsIgnoreCase)));
    }

    static boolean isId(String name) {
        return ID.matcher(Header.simple(name)).matches();
    }

    static Table table(Header header, Job job) {
        var table = new Table(header.sample(), header.index());
        List<Integer> untyped = new ArrayList<>();
        boolean plainId = table.header.stream().anyMatch("id"::equalsIgnoreCase);
        for (String name : table.header) {
            int cell = table.fields.size();
            if (plainId ? name.equalsIgnoreCase("id") : isId(name)) {
                table.fields.add(Field.of(Role.ID));
            } else if (name.isEmpty()) {
                table.fields.add(Field.of(Role.UNNAMED));
            } else if (name.equalsIgnoreCase("label")) {
                table.fields.add(label(header, table));
            } else {
                table.fields.add(HeaderFields.property(name, header, cell));
                if (HeaderFields.typed(name, header, cell).isEmpty()) {
                    untyped.add(cell);
                }
            }
        }
        HeaderFields.check(table, header);
        TypeSurvey.settle(table, untyped, job);
        table.mayHaveTotals =
                header.below().stream().limit(1).anyMatch(line -> Numbers.isWhole(line.cell(table.cell(Role.ID))));
        return table;
    }

    private static Field label(Header header, Table table) {
        int cell = table.fields.size();
        if (header.below().stream().map(line -> line.cell(cell)).distinct().count() <= MAX_LABELS) {
            return Field.of(Role.LABEL);
        }
        table.details.add("the labels read as captions, into the property 'label'");
        return Field.property("label", CellType.STRING);
    }

    private static boolean fitsRowsBelow(Header header) {
        long asWide = header.below().stream()
                .filter(line -> line.width() == header.line().width())
                .count();
        return header.index() <= MAX_TITLES
                && header.hasOnlyTitlesAbove()
                && (header.line().cells().size() > 1 || header.index() == 0)
                && 2 * asWide >= header.below().size();
    }
}
