package org.lockstepgraph.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;

class GraphFilesTest {
    private static final String VERTICES = "~id,~label,name,age:int\n1,person,José,29\n2,city,\"Lee, \"\"B\"\"\",\n";
    private static final String EDGES = "~id,~from,~to,~label,km:double\n7,1,2,visits,12.5\n";

    private final WorkerPool pool = new WorkerPool(2);
    private final Job job = pool.start("test");
    private int fileCount;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        pool.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 0.5\n2 3 4\n",
                "1\t2\t0.5\r\n2\t3\t4",
                "1,2,0.5\r2,3,4\r",
                "  1   2\t.5  # first\n\n   \n2 3 4e0\n",
                "1;2;0,5\n2;3;4\n;;\n",
                "1|2|0.5|\n2|3|4|\n",
                "1 2 0,5\n2 3 4\n",
                "# it's \"quoted\n% more\n1 2 0.5\n#2 9 1\n2 3 4\n",
                "\uFEFFSource, Target, Weight\n1, 2, 0.5\n2, 3, 4\n",
                "weight,to,from\n0.5,2,1\n4,3,2\n",
                "a,b,cost\n\"1\",\"2\",\"0.5\"\n2,3,4\n",
                "My graph\n\nsrc dst w\n1 2 0.5\n2 3 4\n",
                "Quarterly links\n\n1\t2\t0.5\n2\t3\t4\n",
                "# as floats\n1.0 2.0 0.5\n2.0 3.0 4.0\n",
                "sep=;\nsource;target;weight\n1;2;0.5\n2;3;4\n"
            })
    void everySpellingOfAnEdgeListGivesOneGraph(String text) throws IOException {
        assertThat(edges(files(text))).containsExactly("1:Long 2:Long 0.5:Double", "2:Long 3:Long 4.0:Double");
    }

    static Stream<Arguments> idRules() {
        return Stream.of(
                arguments("007 -8\n", List.of("7:Long -8:Long null")),
                arguments("7 8\n8 007\n", List.of("7:String 8:String null", "8:String 007:String null")),
                arguments("+7 8\n8 07\n", List.of("+7:String 8:String null", "8:String 07:String null")),
                arguments("1.0 1.1\n", List.of("1.0:String 1.1:String null")),
                arguments("ann 7\n7 bob\n", List.of("ann:String 7:Long null", "7:Long bob:String null")),
                arguments("New York,Oslo\n", List.of("New York:String Oslo:String null")),
                arguments("a b\nfrom to\n", List.of("a:String b:String null", "from:String to:String null")),
                arguments(
                        "node1 node2\nnode3 x\n",
                        List.of("node1:String node2:String null", "node3:String x:String null")),
                arguments("node1 node2\nann bob\n", List.of("ann:String bob:String null")),
                arguments("1,2,\n2,1,3\n", List.of("1:Long 2:Long null", "2:Long 1:Long 3.0:Double")),
                arguments(
                        "9223372036854775807 9223372036854775808\n",
                        List.of("9223372036854775807:Long 9223372036854775808:String null")));
    }

    @ParameterizedTest
    @MethodSource("idRules")
    void wholeNumbersBecomeLongUnlessTwoWouldMerge(String text, List<String> expected) throws IOException {
        assertThat(edges(files(text))).isEqualTo(expected);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("1 2\n3\n4 5\n", "line 2, column 2: The row has 1 column, but the table has 2."),
                arguments("1 2\n3 4 5\n4 5\n", "line 2, column 3: The row has 3 columns, but the table has 2."),
                arguments("1 2 1\n3 4 x\n", "line 2, column 3: The weight 'x' is not a number."),
                arguments("1 2 0.5\n3 4 0x1p3\n", "line 2, column 3: The weight '0x1p3' is not a number."),
                arguments("1 2 0.5\n3 4 1.5f\n", "line 2, column 3: The weight '1.5f' is not a number."),
                arguments("1 2 x\n3 4 1\n", "line 1, column 3: The weight 'x' is not a number."),
                arguments("1,2\n,4\n", "line 2, column 1: The cell is empty"),
                arguments("1 2 3 4\n", "line 1, column 4: Without a header"),
                arguments("1\n2\n", "line 1, column 2: An edge needs a source and a target"),
                arguments("1\t2\t1,234\n", "Give --decimal-comma"),
                arguments("1;2;1,5\n1;2;1.234\n", "line 2, column 3: The weight '1.234' has a '.'"),
                arguments("#rust,#java\ngo,c\n", "line 1, column 1: '#rust,#java' may be a comment or an edge"),
                arguments("from,to\n1,2\nfrom,to\n3,4\n", "line 3: The header stands here again."),
                arguments("PK\u0003\u0004", "It is a zip archive"),
                arguments("# nothing\n", "The file holds no data."),
                arguments("~id,n:int\n1,\"a\nb\"\n2,x\n", "line 2, column 2: The n 'a\\u000ab' is not a number."),
                arguments("~id,n\n1,\"a\r\nb\"\n1,c\n", "line 4, column 1: There is already a vertex with the id '1'."),
                arguments("~id,n\n1,a\n2,\"b\n", "line 3, column 2: The quote that opens this cell is never closed."),
                arguments("~id,n\n1,\"a\"b\n", "line 2, column 2: There is text after the closing quote."),
                arguments("~id,n:int\n1,3000000000\n", "is outside the range"),
                arguments("~id;n:int\n1;1.200\n", "no mark between thousands"),
                arguments("~id,n:float\n1,1e50\n", "is too large for a float"),
                arguments("~id,n:itn\n", "line 1, column 2: 'itn' is not one of the types"),
                arguments("~id,n,n:string\n", "line 1, column 3: The column 'n:string' stands twice."),
                arguments("~id,~from\n", "line 1: A header needs"),
                arguments("~id,d:date\n1,01/02/2024\n", "Give --date-format"),
                arguments("~id,d:date\n1,2023-02-30\n", "is not a date"),
                arguments("~from,~to\n1,2\n", "line 2, column 1: The edge names the vertex '1'"),
                arguments("from,to,id\n1,2,5\n2,3,5\n", "line 3, column 3: There is already an edge with the id '5'."));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesItsPlaceAndCause(String text, String message) throws IOException {
        Path file = write(text.getBytes(UTF_8));
        assertThatThrownBy(() -> read(GraphFiles.of(file)))
                .isInstanceOf(LoadException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void readsNeptuneTablesInAnyOrderEncodingAndCompression(String encoding) throws IOException {
        write(gzip(EDGES.getBytes(encoding)));
        write(("Title\n\n" + VERTICES.replace("~id", " ~ID ")).getBytes(encoding));
        write(new byte[0]);
        Files.writeString(folder.resolve("_SUCCESS"), "done");

        assertThat(Contents.of(read(GraphFiles.of(folder))))
                .containsExactly(
                        "edge 7:Long 1 2 visits {km=12.5:Double}",
                        "in 2 1 7",
                        "property 1 age 0 null 29:Integer {}",
                        "property 1 name 0 null José:String {}",
                        "property 2 name 0 null Lee, \"B\":String {}",
                        "vertex 1:Long person",
                        "vertex 2:Long city");
    }

    @Test
    void aCodePageMustBeNamed() throws IOException {
        var files = GraphFiles.of(write(VERTICES.getBytes("windows-1252")));
        assertThatThrownBy(() -> read(files)).hasMessageContainingAll("line 2, column 3", "--encoding");
        assertThatThrownBy(() -> read(files.encoding(Charset.forName("US-ASCII"))))
                .hasMessageContaining("line 2, column 3");
        assertThat(read(files.encoding(Charset.forName("windows-1252")))
                        .vertexColumn("name")
                        .get(0))
                .isEqualTo("José");
    }

    @Test
    void readsEveryType() throws IOException {
        Snapshot graph = read(files("""
                ~id,a:Bool,b:byte,c:short,d:long,e:float,f:int,g:string[],h\\:i:double(single)
                x,TRUE,-1,2,3,0.1,1.2e3,p;q\\;r;p,-Infinity
                """));
        assertThat(Stream.of("a", "b", "c", "d", "e", "f", "g", "h:i")
                        .map(key -> graph.vertexColumn(key).get(0)))
                .containsExactly(
                        true, (byte) -1, (short) 2, 3L, 0.1f, 1200, new Several(List.of("p", "q;r")), -1 / 0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31                     | 2024-01-31T00:00Z
            2024/1/31 9:30                 | 2024-01-31T09:30Z
            31.01.2024                     | 2024-01-31T00:00Z
            31 jan 2024                    | 2024-01-31T00:00Z
            2024-01-31T09:30:15.5+02:00    | 2024-01-31T09:30:15.5+02:00
            2024-01-31T09:30:15Z           | 2024-01-31T09:30:15Z
            2024-01-31 09:30:15 UTC        | 2024-01-31T09:30:15Z
            1/2/2024                       | 2024-02-01T00:00Z
            """)
    void readsDates(String text, OffsetDateTime date) throws IOException {
        assertThat(read(files("~id,d:date\n1," + text).dateFormat("d/M/yyyy"))
                        .vertexColumn("d")
                        .get(0))
                .isEqualTo(date);
    }

    @Test
    void infersTheTypesOfFurtherColumnsFromAllRows() throws IOException {
        String text = "source,target,label,year,share,zip\n" + "1,2,a,1999,1,12\n".repeat(500) + "1,2,b,-5,0.5,012\n";
        assertThat(Loader.snapshot(files(text), job).report().toString())
                .endsWith("Edge properties: share (Double), year (Long), zip (String)");
    }

    @Test
    void optionsSettleWhatCannotBeDetected() throws IOException {
        assertThat(edges(files("who:whom\n#a:b\n").delimiter(':').header(true).comments(false)))
                .containsExactly("#a:String b:String null");
        assertThat(edges(files("u\tv\t1,234\n1\t2\t1\n")
                        .header(false)
                        .decimalComma(true)
                        .stringIds(true)))
                .containsExactly("u:String v:String 1.234:Double", "1:String 2:String 1.0:Double");
        assertThat(edges(files("1 2 5\n2 2 6\n").undirected(true)))
                .containsExactly("1:Long 2:Long 5.0:Double", "2:Long 1:Long 5.0:Double", "2:Long 2:Long 6.0:Double");
    }

    @Test
    void skipsAndListsBadRowsOnRequest() throws IOException {
        Path file = write("from,to,id,weight\n1,2,5,1\n8,9,6,x\n2,1,5,1\n2,1,,2\n".getBytes(UTF_8));
        try (LockstepGraph graph = LockstepGraph.open()) {
            LoadReport report = graph.load(GraphFiles.of(file).skipBadRows(true).undirected(true));

            assertThat(report.toString().lines())
                    .containsExactly(
                            file + ": edge-list, 2 rows (separated by ','; header in line 1)",
                            "2 vertices and 4 edges, undirected: each was added in both directions",
                            "Vertex ids: Long",
                            "Edge properties: weight (Double)",
                            "Skipped 2 bad rows:",
                            "  " + file + ", line 3, column 4: The weight 'x' is not a number.",
                            "  " + file + ", line 4, column 3: There is already an edge with the id '5'.");
            assertThat(graph.traversal().E().id().toSet()).hasSize(4).contains(5L);
        }
    }

    @Test
    void refusesWhatCannotBeRead() throws IOException {
        byte[] whole = gzip("1 2\n".repeat(100_000).getBytes(UTF_8));
        Path cut = write(Arrays.copyOf(whole, whole.length - 20));
        assertThatThrownBy(() -> read(GraphFiles.of(cut))).hasMessageContaining("may be damaged or cut short");
        assertThatThrownBy(() -> read(GraphFiles.of(folder.resolve("none")))).hasMessageEndingWith("no such file.");
        assertThatThrownBy(() -> read(GraphFiles.of(cut, cut))).hasMessageContaining("named twice");
        assertThatThrownBy(() -> read(
                        files("~id,n\n1," + "x".repeat(Rows.MAX_ROW_BYTES + 9)).delimiter(',')))
                .hasMessageContaining("line 2: The row is longer than the limit of 16 MiB.");
        assertThatThrownBy(() ->
                        read(files("~id\n1" + ",".repeat(Row.MAX_CELLS)).delimiter(',')))
                .hasMessageContaining("limit of 65536 columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anyTextSurvivesQuotingAcrossBuffers(String lineEnd) throws IOException {
        var random = new Random(lineEnd.hashCode());
        List<String> pieces = List.of("\"", ",", "\n", "\r", " ", "é", "😀", "#", "abc", "\t", "\uFFFD");
        List<String> values = new ArrayList<>();
        var text = new StringBuilder("~id,text" + lineEnd);
        for (int id = 0; id < 20_000; id++) {
            var value = new StringBuilder();
            random.ints(id == 5000 ? 100_000 : 1 + random.nextInt(8), 0, pieces.size())
                    .forEach(piece -> value.append(pieces.get(piece)));
            values.add(value.toString());
            text.append(id + ",\"" + value.toString().replace("\"", "\"\"") + "\"" + lineEnd);
        }
        for (String encoding : List.of("UTF-8", "UTF-16")) {
            Snapshot graph = read(GraphFiles.of(write(text.toString().getBytes(encoding))));
            assertThat(IntStream.range(0, graph.vertexCount())
                            .mapToObj(graph.vertexColumn("text")::get)
                            .toList())
                    .isEqualTo(values);
        }
        long lines = text.toString().lines().count();
        assertThatThrownBy(() -> read(files(text + "bad"))).hasMessageContaining("line " + (lines + 1) + ",");
    }

    private GraphFiles files(String text) throws IOException {
        return GraphFiles.of(write(text.getBytes(UTF_8)));
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("part-" + fileCount++), bytes);
    }

    private Snapshot read(GraphFiles files) {
        return Loader.snapshot(files, job).result();
    }

    private List<String> edges(GraphFiles files) {
        Snapshot graph = read(files);
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(edge -> Contents.typed(
                                graph.vertexIds().id(graph.out().owner(edge))) + " "
                        + Contents.typed(graph.vertexIds().id(graph.out().neighbour(edge))) + " "
                        + Contents.typed(graph.edgeColumn("weight").get(edge)))
                .toList();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
