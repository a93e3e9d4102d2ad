package org.lockstepgraph.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.parallel.Job;

/**
 * Works out the columns of an edge list. A row is its header if it has usual names for both ends, or if it is the first
 * and has words where the rows below have numbers.
 */
final class EdgeListHeader {
    static final String WEIGHT = "weight";

    private static final String OR_ADJACENCY = " For an adjacency list, give --input-format adjacency-list.";
    private static final String NOUN = "(node|vertex|n|v)?(id|name)?";
    private static final String NUMBERED = "(node|vertex|id|user|person)(id)?";
    private static final Pattern FROM =
            Pattern.compile("(source|src|from|start|origin|sender|follower)" + NOUN + "|" + NUMBERED + "[1a]|u");
    private static final Pattern TO = Pattern.compile(
            "(target|tgt|trg|dst|dest|destination|to|end|receiver|followee)" + NOUN + "|" + NUMBERED + "[2b]|v");

    private final Sample sample;
    private final List<Sample.Line> data;
    private final Table table;
    private final List<Field> fields;
    private final List<Integer> untyped = new ArrayList<>();

    private EdgeListHeader(Sample sample, int header) {
        this.sample = sample;
        this.data = sample.lines().subList(header + 1, sample.lines().size());
        this.table = new Table(sample, header);
        this.fields = table.fields;
        table.comments = sample.file().options().comments;
        table.addsVertices = true;
    }

    /** {@code best} is the sample that looks most like edges; a header with usual names outranks that. */
    static Table find(List<Sample> samples, Sample best, Job job) {
        Boolean stated = best.file().options().header;
        for (Sample sample : Boolean.FALSE.equals(stated) ? List.<Sample>of() : samples) {
            for (int index = 0; index < sample.lines().size(); index++) {
                var header = new Header(sample, index);
                if (namesBothEnds(header.line().cells())
                        && header.hasOnlyTitlesAbove()
                        && !isLikeRowsBelow(sample, index)) {
                    return new EdgeListHeader(sample, index).withHeader(header, job);
                }
            }
        }
        int titles = stated == null ? titlesAboveNumbers(best.lines()) : 0;
        if (titles > 0) {
            Table below = new EdgeListHeader(best.without(titles), Table.ABSENT).withoutHeader();
            below.details.add(Wording.count(titles, "row", "rows") + " of title passed over");
            below.firstLine = best.lines().get(titles).number();
            return below;
        }
        return (stated != null ? stated : wordsAboveNumbers(best.lines()))
                ? new EdgeListHeader(best, 0).withHeader(new Header(best, 0), job)
                : new EdgeListHeader(best, Table.ABSENT).withoutHeader();
    }

    static boolean namesBothEnds(List<String> cells) {
        return indexOf(FROM, cells) >= 0 && indexOf(TO, cells) >= 0;
    }

    /** Above "node2 node3", the row "node1 node2" is an edge like any other. */
    private static boolean isLikeRowsBelow(Sample sample, int index) {
        List<String> names = sample.lines().get(index).cells();
        List<String> stems = List.of(stem(names.get(indexOf(FROM, names))), stem(names.get(indexOf(TO, names))));
        return sample.file().options().header == null
                && names.size() <= 3
                && names.stream().noneMatch(WEIGHT::equalsIgnoreCase)
                && sample.lines().stream()
                        .skip(index + 1L)
                        .filter(line -> !line.cells().equals(names))
                        .anyMatch(line -> stems.contains(stem(line.cell(0))) || stems.contains(stem(line.cell(1))));
    }

    private static String stem(String cell) {
        return cell.replaceAll("\\d", "");
    }

    /** How many rows of words, of another width, an empty line sets off from rows of numbers. */
    private static int titlesAboveNumbers(List<Sample.Line> lines) {
        int count = (int) lines.stream()
                .takeWhile(line -> !Numbers.looksNumeric(line.cell(0)))
                .count();
        if (count == 0
                || !lines.stream().skip(count).allMatch(Sample.Line::beginsWithNumbers)
                || count == lines.size()) {
            return 0;
        }
        Sample.Line edge = lines.get(count);
        boolean setOff = lines.get(count - 1).number() < edge.number() - 1;
        return setOff
                        && lines.stream()
                                .limit(count)
                                .noneMatch(line ->
                                        line.cells().size() == edge.cells().size())
                ? count
                : 0;
    }

    private static boolean wordsAboveNumbers(List<Sample.Line> lines) {
        Sample.Line first = lines.get(0);
        List<Sample.Line> rest = lines.subList(1, lines.size());
        if (rest.isEmpty() || first.cells().size() < 2 || first.cells().stream().anyMatch(Numbers::looksNumeric)) {
            return false;
        }
        return Header.simple(first.cell(0)).equals("id")
                || mostly(rest.stream().filter(Sample.Line::beginsWithNumbers).count(), rest)
                || (!first.cell(2).isEmpty() && mostly(numbersIn(2, rest), rest));
    }

    private Table withoutHeader() {
        Sample.Line first = data.get(0);
        int width = usualWidth();
        if (width < 2) {
            throw sample.error(
                    first,
                    1,
                    "An edge needs a source and a target, but the row is only " + Wording.quote(first.cell(0))
                            + ". If something else stands between them, name it with --delimiter." + OR_ADJACENCY);
        } else if (width > 3) {
            Sample.Line wide = data.stream()
                    .filter(line -> line.cells().size() > 3)
                    .findFirst()
                    .orElse(first);
            throw sample.error(
                    wide,
                    3,
                    "Without a header, the columns are a source, a target and a weight, but there are more. Name them"
                            + " in a first row, such as: source target weight time." + OR_ADJACENCY);
        }
        fields.add(Field.of(Role.FROM));
        fields.add(Field.of(Role.TO));
        if (width == 3) {
            fields.add(Field.property(WEIGHT, CellType.DOUBLE));
        }
        return finished();
    }

    /** The median, so that a bad row is reported as such. But an empty cell can stand for a missing weight. */
    private int usualWidth() {
        int[] widths =
                data.stream().mapToInt(line -> line.cells().size()).sorted().toArray();
        int median = widths[widths.length / 2];
        return median == 2 && data.get(0).width() == 3 && numbersIn(2, data) > 0 ? 3 : median;
    }

    private Table withHeader(Header header, Job job) {
        List<String> names = table.header;
        if (names.size() < 2) {
            throw header.error(1, "The header must name at least a source and a target.");
        }
        boolean named = namesBothEnds(names);
        int from = named ? indexOf(FROM, names) : 0;
        int to = named ? indexOf(TO, names) : 1;
        if (!named && (VertexTableHeader.isId(names.get(0)) || VertexTableHeader.isId(names.get(1)))) {
            throw header.error(
                    0,
                    "The header has an id but no source and target. Call the column ~id if the rows are vertices, or"
                            + " name the ends of the edges source and target.");
        }
        for (int cell = 0; cell < names.size(); cell++) {
            fields.add(cell == from || cell == to ? Field.of(cell == from ? Role.FROM : Role.TO) : field(header, cell));
        }
        HeaderFields.check(table, header);
        TypeSurvey.settle(table, untyped, job);
        return finished();
    }

    private Field field(Header header, int cell) {
        String name = table.header.get(cell);
        Optional<Field> typed = HeaderFields.typed(name, header, cell);
        if (typed.isPresent()) {
            return typed.get();
        } else if (name.isEmpty()) {
            return Field.of(Role.UNNAMED);
        } else if (name.equalsIgnoreCase("id") || name.equalsIgnoreCase("label")) {
            return Field.of(Role.valueOf(name.toUpperCase(Locale.ROOT)));
        } else if (name.equalsIgnoreCase("type")
                && data.stream().anyMatch(line -> line.cell(cell).matches("(?i)(un)?directed"))) {
            return Field.of(Role.DIRECTION);
        } else if (name.equalsIgnoreCase(WEIGHT)) {
            return Field.property(WEIGHT, CellType.DOUBLE);
        } else if (cell == 2 && table.header.size() == 3 && mostly(numbersIn(cell, data), data)) {
            table.details.add("the column " + Wording.quote(name) + " read as " + WEIGHT);
            return Field.property(WEIGHT, CellType.DOUBLE);
        }
        untyped.add(cell);
        return Field.property(HeaderFields.name(name), CellType.STRING);
    }

    private Table finished() {
        table.wordIds = !mostly(numbersIn(table.cell(Role.FROM), data), data);
        return table;
    }

    private static long numbersIn(int cell, List<Sample.Line> lines) {
        return lines.stream()
                .filter(line -> Numbers.looksNumeric(line.cell(cell)))
                .count();
    }

    private static boolean mostly(long count, List<Sample.Line> lines) {
        return count > 0 && 2 * count >= lines.size();
    }

    private static int indexOf(Pattern names, List<String> cells) {
        return IntStream.range(0, cells.size())
                .filter(cell -> names.matcher(Header.simple(cells.get(cell))).matches())
                .findFirst()
                .orElse(-1);
    }
}
