package org.lockstepgraph.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** Each format's own rules, its errors, and what it makes of damaged input. */
class FormatsTest {
    private static final String MATRIX = "%%MatrixMarket matrix ";
    private static final String NETWORKX = """
            <?xml version='1.0' encoding='utf-8'?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d0" for="node" attr.name="ok" attr.type="boolean"><default>False</default></key>
              <key id="d1" for="edge" attr.name="weight" attr.type="double"/>
              <graph edgedefault="undirected">
                <edge source="a" target="b" id="0"><data key="d1">1.5</data></edge>
                <edge source="b" target="b" id="0"/>
                <node id="a"><data key="d0">True</data></node><node id="b"/>
              </graph>
            </graphml>
            """;
    private static final String YED = """
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
              <key for="node" id="d6" yfiles.type="nodegraphics"/><key for="edge" id="d9" yfiles.type="edgegraphics"/>
              <graph edgedefault="directed" id="G">
                <node id="n0"><data key="d6"><y:ShapeNode><y:Fill color="#FC0"/>
                  <y:NodeLabel>R &amp; <![CDATA[D]]><y:LabelModel/></y:NodeLabel></y:ShapeNode></data>
                  <graph id="n0:"><node id="n0::n0"><data key="d6"/></node></graph>
                </node>
                <edge id="e0" source="n0" target="n0::n0"><data key="d9"><y:Arc><y:EdgeLabel>has</y:EdgeLabel></y:Arc></data></edge>
              </graph>
              <data key="d7"><y:Resources/></data>
            </graphml>
            """;
    private static final String WHOLE_GRAPHSON = """
            {"@type":"tinker:graph","@value":{"edges":[{"@type":"g:Edge","@value":{"id":7,"label":"e","outV":1,"inV":1,
            "properties":{"w":{"@type":"g:Property","@value":{"key":"w","value":{"@type":"g:Float","@value":0.1}}}}}}],
            "vertices":[{"@type":"g:Vertex","@value":{"id":1,"label":"v","properties":{"n":[{"@type":"g:VertexProperty",
            "@value":{"id":0,"label":"n","value":{"@type":"g:Set","@value":["x"]}}}]}}}]}}
            """;

    private final WorkerPool pool = new WorkerPool(1);
    private final Job job = pool.start("test");

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        pool.close();
    }

    /** Names and contents in turn, and the graph. */
    static Stream<Arguments> graphs() {
        return Stream.of(
                arguments(List.of("a", "1 2 3 4\n2 1\n3\n"), "1; 1>2; 1>3; 1>4; 2; 2>1; 3; 4"),
                arguments(List.of("a.adjlist", "# nx\na: b c\nb\n"), "a; a>b; a>c; b; c"),
                arguments(List.of("g.e", "1 2 0.5\n", "g.v", "1\n2\n3\n"), "1; 1>2 weight=0.5:Double; 2; 3"),
                arguments(
                        List.of("g.e", "1 2\n", "g.v", "1\n2\n", "g.properties", "graph.g.directed = false"),
                        "1; 1>2; 2; 2>1"),
                arguments(
                        List.of("m", MATRIX + "coordinate pattern symmetric\n% c\n3 3 2\n2 1\n2 2\n"),
                        "1; 1>2; 2; 2>1; 2>2; 3"),
                arguments(
                        List.of("m", MATRIX + "coordinate integer skew-symmetric\n2 2 1\n2 1 3\n"),
                        "1; 1>2 weight=-3.0:Double; 2; 2>1 weight=3.0:Double"),
                arguments(List.of("m", MATRIX + "array real general\n2 1\n0\n.5\n"), "1; 2; 2>3 weight=0.5:Double; 3"),
                arguments(List.of("m", MATRIX + "array real symmetric\n2 2\n0\n0\n4\n"), "1; 2; 2>2 weight=4.0:Double"),
                arguments(
                        List.of(
                                "e.csv",
                                "Source,Target,Type,Id,Label,timeset,Weight\n1,2,Undirected,0,,,1\n1,1,Directed,1,is,,2\n",
                                "n.csv",
                                "Staff\n\nId,Label,\"Full\nname\",ok,day\n1,person,Ada L,TRUE,31.01.2024\n2,,,,\n"),
                        "1 person Full\nname=Ada L:String day=2024-01-31T00:00Z:OffsetDateTime ok=true:Boolean; "
                                + "1>1 is weight=2.0:Double; 1>2 weight=1.0:Double; 2; 2>1 weight=1.0:Double"),
                arguments(List.of("nodes.csv", "Id,Start,End\na,1,2\n"), "a End=2:Long Start=1:Long"),
                arguments(
                        List.of(
                                "A_0_0.csv", "id:ID(A)|tags:int[]|x:IGNORE\n1|2;2|y\n",
                                "B.csv", ":ID(B),:LABEL\n1,b\n",
                                "A_likes_B.csv", ":START_ID(A)|:END_ID(B)|at:localtime\n1|1|09:30\n"),
                        "A:1 A id=1:Long tags=[2, 2]:ArrayList; A:1>B:1 likes at=09:30:String; B:1 b"),
                arguments(
                        List.of("films-header.csv", ":ID,year:int", "films-1.csv", "x,1999\n", "films-2.csv", "y,\n"),
                        "x films year=1999:Integer; y films"),
                arguments(
                        List.of("g", NETWORKX),
                        "a ok=true:Boolean; a>b weight=1.5:Double; b ok=false:Boolean; b>a weight=1.5:Double; b>b"),
                arguments(List.of("g", YED), "n0 label=R & D:String; n0::n0; n0>n0::n0 label=has:String"),
                arguments(List.of("g", "<graphml><graph><node id='7'/><node id='007'/></graph></graphml>"), "007; 7"),
                arguments(List.of("g", WHOLE_GRAPHSON), "1 v n=[x]:LinkedHashSet; 1>1 e w=0.1:Float"),
                arguments(List.of("g", "[{\"id\":1},{\"id\":2,\"inE\":{\"e\":[{\"outV\":1}]}}]"), "1; 1>2 e; 2"),
                arguments(
                        List.of("g", "1 2 0.5\n07 3 1\n"), "1; 1>2 weight=0.5:Double; 2; 3; 7; 7>3 weight=1.0:Double"),
                arguments(
                        List.of("g", "~id,~label,'=n,age:int(list)[],~guarded\n'@a,p,\"'-,\"\"\",1;1,\n"),
                        "@a p =n=-,\":String age=1:Integer age=1:Integer"));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void readsTheGraph(List<String> files, String expected) throws IOException {
        assertThat(describe(write(files))).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void mutatedFilesLoadOrFailClearly(List<String> files, String seed) throws IOException {
        var random = new Random(seed.hashCode());
        byte[] noise = "\"'\n\r,; \t#~:0-.e[]{}<>&/\0".getBytes(UTF_8);
        int refused = 0;
        for (int round = 0; round < 80; round++) {
            GraphFiles graph = write(files);
            Path file = folder.resolve(files.get(2 * random.nextInt(files.size() / 2)));
            byte[] bytes = Files.readAllBytes(file);
            for (int change = random.nextInt(3); change >= 0; change--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(5) == 0 ? (byte) random.nextInt() : noise[random.nextInt(noise.length)];
            }
            Files.write(file, Arrays.copyOf(bytes, bytes.length - (round % 4 == 0 ? random.nextInt(bytes.length) : 0)));
            try {
                Loader.snapshot(graph, job);
            } catch (LoadException e) {
                assertThat(e.getMessage())
                        .startsWith(folder.toString())
                        .hasLineCount(1)
                        .doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("a b c d\nb c d e\n", "--input-format adjacency-list"),
                arguments(MATRIX + "coordinate complex general\n", "line 1: The file must begin"),
                arguments(MATRIX + "coordinate pattern general\n2 2 2\n1 2\n", "line 2: The size is 2 entries"),
                arguments(MATRIX + "coordinate pattern general\n2 2 1\n0 1\n", "line 3, column 1: The row must be"),
                arguments(MATRIX + "coordinate pattern general\n9999999999 1 0\n", "line 2, column 1: The number of"),
                arguments(MATRIX + "coordinate pattern symmetric\n2 2 2\n1 2\n2 1\n", "line 4: A symmetric matrix"),
                arguments("Id;Cost\n1;2,5\n2;1.234,5\n", "line 3, column 2: The Cost '1.234,5' is not a number. Write"),
                arguments("Id,Cost\n1,2\nTotal,2\n", "line 3, column 1: The row looks like a sum."),
                arguments("Id,Day\n1,01/02/2024\n", "line 2, column 2: The Day '01/02/2024' is in a spelling"),
                arguments(":START_ID(A),:END_ID(A)\n1,2\n", "line 2, column 1: The edge names the vertex 'A:1'"),
                arguments("<?xml version='1.0'?>\n<gexf/>", "line 2, column 8: It is XML, but begins with 'gexf'"),
                arguments(NETWORKX.replace("1.5", "much"), "line 6, column 55: The weight 'much' is not a number."),
                arguments(NETWORKX.replace("<node id=\"b\"/>", ""), "line 6, column 40: The edge names the vertex 'b'"),
                arguments(NETWORKX + NETWORKX, "line 11"),
                arguments("<graphml><graph><hyperedge/></graph></graphml>", "A hyperedge cannot be loaded"),
                arguments("<graphml>" + "<a>".repeat(100_000), "\"200\""),
                arguments("{\"id\":1}\n{\"id\":1}", "line 2, column 1: There is already a vertex"),
                arguments("{\"nodes\":[],\"links\":[]}", "a vertex of GraphSON has no field 'nodes'"),
                arguments("{\"id\":{\"@type\":\"g:Class\",\"@value\":\"java.io.File\"}}", "'g:Class' are not read"),
                arguments("{\"id\":" + "[".repeat(100_000), "(1000"),
                arguments("{\"id\":1,\n\"label\":", "line 2, column 9: The JSON cannot be read"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void aFaultNamesItsPlaceAndCause(String text, String message) throws IOException {
        GraphFiles files = write(List.of("g", text));
        assertThatThrownBy(() -> describe(files))
                .isInstanceOf(LoadException.class)
                .hasMessageContaining(message);
    }

    @Test
    void xmlResolvesNoEntity() throws IOException {
        Path other = Files.writeString(folder.resolve(".other"), "text of another file");
        GraphFiles files = write(List.of(
                "g",
                "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>\n"
                        + "<graphml><graph><node id='1'><data key='k'>&x;</data></node></graph></graphml>"));
        assertThatThrownBy(() -> describe(files))
                .hasMessageContainingAll("line 2", "entity")
                .hasMessageNotContaining("another file");
    }

    @Test
    void xmlIsReadInItsEncodingAndWithinTheLimit() throws IOException {
        String body = "<graphml><graph>\n<node id='José'/></graph></graphml>";
        Path file =
                Files.writeString(folder.resolve("g"), "<?xml version='1.0' encoding='latin1'?>" + body, ISO_8859_1);
        assertThat(describe(GraphFiles.of(file))).isEqualTo("José");
        Files.writeString(file, body, ISO_8859_1);
        assertThatThrownBy(() -> describe(GraphFiles.of(file))).hasMessageContainingAll("line 2", "--encoding");
        Files.writeString(file, body.replace("José", "x".repeat(Rows.MAX_ROW_BYTES + 100_000)));
        assertThatThrownBy(() -> describe(GraphFiles.of(file))).hasMessageContaining("limit of 16 MiB");
    }

    @Test
    void badElementsCanBeSkipped() throws IOException {
        GraphFiles files = write(List.of("g", NETWORKX.replace("1.5", "much"))).skipBadRows(true);
        assertThat(describe(files)).isEqualTo("a ok=true:Boolean; b ok=false:Boolean; b>b");
        assertThat(Loader.snapshot(files, job).report().badRows()).hasSize(1);
    }

    @Test
    void anUndirectedEdgeAtBothItsEndsCountsOnce() throws IOException {
        GraphFiles files = write(List.of("1", "a b b c\n", "2", "b a\n"));
        assertThat(describe(files.format(FileFormat.named("adjacency")).undirected(true)))
                .isEqualTo("a; a>b; a>b; a>c; b; b>a; b>a; c; c>a");
    }

    @Test
    void anAdjacencyListMayHaveAHub() throws IOException {
        String hub = IntStream.range(0, 70_000).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        assertThat(Loader.snapshot(write(List.of("g.adj", hub)), job).report().edges())
                .isEqualTo(69_999);
    }

    @Test
    void theReportSaysWhyAColumnIsTextAndThatDirectionsAreMixed() throws IOException {
        GraphFiles files = write(List.of("g", "Source,Target,Type,km\n1,2,Directed,5\n2,3,Undirected,n/a\n"));
        assertThat(Loader.snapshot(files, job).report().toString())
                .contains("'km' read as text because of line 3", "3 edges, mixed: 2 are the directions of undirected");
    }

    @Test
    void optionsGiveLabels() throws IOException {
        GraphFiles files = write(List.of("a", ":ID\n1\n", "b", ":ID\n2\n", "c", ":START_ID,:END_ID\n1,2\n"));
        assertThat(describe(files.vertexLabel("v").edgeLabel("e").label(folder.resolve("b"), "w")))
                .isEqualTo("1 v; 1>2 e; 2 w");
    }

    @Test
    void aLabelForEachVertexIsACaption() throws IOException {
        String rows =
                IntStream.range(0, 60).mapToObj(i -> i + ",Name " + i + "\n").collect(Collectors.joining());
        assertThat(describe(write(List.of("g", "Id,Label\n" + rows)))).startsWith("0 label=Name 0:String; 1 label=");
    }

    private GraphFiles write(List<String> files) throws IOException {
        for (int i = 0; i < files.size(); i += 2) {
            Files.writeString(folder.resolve(files.get(i)), files.get(i + 1));
        }
        return GraphFiles.of(folder);
    }

    private String describe(GraphFiles files) {
        Graph graph = SnapshotGraph.of(Loader.snapshot(files, job).result(), pool, true);
        List<String> lines = new ArrayList<>();
        graph.vertices().forEachRemaining(vertex -> lines.add(vertex.id() + describe(vertex)));
        graph.edges()
                .forEachRemaining(edge ->
                        lines.add(edge.outVertex().id() + ">" + edge.inVertex().id() + describe(edge)));
        return lines.stream().sorted().collect(Collectors.joining("; "));
    }

    private static String describe(Element element) {
        var text = new StringBuilder(element.label().matches("vertex|edge") ? "" : " " + element.label());
        for (String key : new TreeSet<>(element.keys())) {
            element.values(key).forEachRemaining(value -> text.append(" " + key + "=" + Contents.typed(value)));
        }
        return text.toString();
    }
}
