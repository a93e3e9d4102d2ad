package org.lockstepgraph.tests.subgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.DotWriter;
import org.lockstepgraph.cli.output.HtmlWriter;
import org.lockstepgraph.cli.output.Picture;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.computer.Graphs;

/** The pictures, as Chromium and Graphviz read them. Screenshots are left in {@code target}. */
class PictureTest {
    /** Text that means something to HTML, JavaScript, CSS selectors, DOT or the page's template. */
    private static final List<String> AWKWARD = List.of(
            "</script><script>hit=1</script>",
            "<img src=x onerror=hit=1>",
            "<!--<script>",
            "\"]; v0 -> v0; //",
            "back\\slash\\",
            "\\N \\G \\n",
            "&amp; &lt;b&gt; &#65;",
            "{{script}} $1 ${hit=1}",
            "__proto__",
            "é 日本 \uD83D\uDE00");

    @TempDir
    static Path folder;

    private static Browser browser;

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    private static void open(Picture picture) throws Exception {
        if (browser == null) {
            browser = new Browser(Files.createTempDirectory(folder, "profile"));
        }
        Path page = Files.createTempFile(folder, "picture", ".html");
        try (Writer out = Files.newBufferedWriter(page)) {
            HtmlWriter.write(picture, out);
        }
        browser.open(page);
    }

    private static void assertQuiet() {
        assertThat(browser.events("Network.requestWillBeSent"))
                .as("the page alone")
                .hasSize(1);
        assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
        assertThat(browser.events("Log.entryAdded"))
                .noneMatch(log -> log.at("/entry/level").asText().equals("error"));
    }

    /** Clicks where a script says, and returns the texts of the panel. */
    private static List<String> click(String position) throws Exception {
        JsonNode point = browser.evaluate(position);
        browser.drag(point.get("x").asDouble(), point.get("y").asDouble(), 0, 0);
        return texts("[...document.querySelectorAll('#details h2, #details th, #details td')].map(e => e.textContent)");
    }

    private static List<String> texts(String script) throws Exception {
        List<String> texts = new ArrayList<>();
        browser.evaluate(script).forEach(text -> texts.add(text.asText()));
        return texts;
    }

    private static LockstepGraph awkwardGraph() {
        LockstepGraph graph = LockstepGraph.open();
        Vertex hub = graph.addVertex(T.id, 0);
        for (String text : AWKWARD) {
            hub.addEdge(text, graph.addVertex(T.id, text, T.label, text, "name", text, text, text), text, text);
        }
        return graph;
    }

    @Test
    void thePageColoursPansZoomsAndShowsProperties() throws Exception {
        try (LockstepGraph graph = Graphs.modern(true)) {
            open(Picture.of(graph.subgraph(1).steps(2).run(), null));
        }
        assertThat(texts("cy.nodes().map(n => n.data('item').label + n.style('background-color'))").stream()
                        .distinct())
                .hasSize(2);
        assertThat(texts("cy.nodes().map(n => n.style('background-color'))").stream()
                        .distinct())
                .hasSize(2);
        assertThat(click("cy.$('#e0').renderedMidpoint()"))
                .containsExactly("knows", "id", "7", "from", "marko", "to", "vadas", "weight", "0.5");
        assertThat(click("cy.$('#v3').renderedPosition()"))
                .containsExactly("person", "id", "4", "step", "1", "age", "32", "name", "josh");
        browser.screenshot(Path.of("target", "subgraph-modern.png"));

        double pan = browser.evaluate("cy.pan().x").asDouble();
        browser.drag(5, 5, 200, 0);
        assertThat(browser.evaluate("cy.pan().x").asDouble()).isGreaterThan(pan + 100);
        double zoom = browser.evaluate("cy.zoom()").asDouble();
        browser.scroll(400, 400, 120);
        assertThat(browser.evaluate("cy.zoom()").asDouble()).isLessThan(zoom);
        assertQuiet();
    }

    @Test
    void aDenseNeighbourhoodIsDrawnWhole() throws Exception {
        try (LockstepGraph graph = Graphs.copy(TinkerFactory.createGratefulDead(), true)) {
            var subgraph = graph.subgraph(89).run();
            open(Picture.of(subgraph, null));
            assertThat(browser.evaluate("cy.edges().length").asInt())
                    .isEqualTo(subgraph.snapshot().edgeCount());
        }
        assertThat(click("cy.$('.start').renderedPosition()")).contains("DARK STAR");
        browser.screenshot(Path.of("target", "subgraph-dense.png"));
        assertQuiet();
    }

    @Test
    void textStaysTextInThePage() throws Exception {
        try (LockstepGraph graph = awkwardGraph()) {
            open(Picture.of(graph.subgraph(0).run(), null));
        }
        List<String> shown = new ArrayList<>();
        for (int i = 1; i <= AWKWARD.size(); i++) {
            List<String> panel = click("cy.$('#v" + i + "').renderedPosition()");
            String text = panel.get(0);
            assertThat(panel).containsExactlyInAnyOrder(text, "id", text, "step", "1", "name", text, text, text);
            shown.add(text);
        }
        assertThat(shown).containsExactlyInAnyOrderElementsOf(AWKWARD);
        assertThat(texts("cy.edges().map(e => e.style('label'))")).containsExactlyInAnyOrderElementsOf(AWKWARD);
        assertThat(browser.evaluate("[typeof hit, document.scripts.length, document.images.length].join()")
                        .asText())
                .isEqualTo("undefined,3,0");
        browser.screenshot(Path.of("target", "subgraph-text.png"));
        assertQuiet();
    }

    @Test
    void textStaysTextInDot() throws Exception {
        var drawing = new StringWriter();
        var plan = new StringWriter();
        try (LockstepGraph graph = awkwardGraph()) {
            graph.vertices(0).next().property("long", "&\n\0".repeat(20_000));
            DotWriter.write(Picture.of(graph.subgraph(0).run(), null), drawing);
            DotWriter.write(
                    graph.subgraph(0)
                            .out(AWKWARD.get(3))
                            .edgeFilter(__.identity())
                            .run()
                            .plan(),
                    plan);
        }
        assertThat(drawnBy(drawing).findValuesAsText("text"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(List.of("0"), AWKWARD, AWKWARD)
                        .flatMap(List::stream)
                        .toList());

        JsonNode operators = drawnBy(plan);
        assertThat(operators.findValuesAsText("text"))
                .containsSubsequence("Start", "Loop", "Expand", "FilterEdges", "Collect", "next step")
                .anyMatch(text -> text.startsWith("out(" + AWKWARD.get(3) + ")"));
        assertThat(operators.get("edges"))
                .map(edge -> edge.get("tail") + ">" + edge.get("head"))
                .containsExactlyInAnyOrder("0>1", "1>2", "2>3", "3>1", "1>4");
    }

    @Test
    void aPageTooLargeToDrawIsRefused() {
        try (LockstepGraph graph = LockstepGraph.open()) {
            Picture one = Picture.of(graph.subgraph(graph.addVertex()).run(), null);
            var many = new Picture(
                    Collections.nCopies(100_001, one.nodes().get(0)), one.links(), one.vertexHues(), one.edgeHues());
            assertThatThrownBy(() -> HtmlWriter.write(many, new StringWriter())).hasMessageContaining("has 100,001");
        }
    }

    private static JsonNode drawnBy(StringWriter dot) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("picture.dot"), dot.toString());
        Process process = new ProcessBuilder(Requirements.program("dot").toString(), "-Tjson", file.toString())
                .redirectErrorStream(true)
                .start();
        byte[] json = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).isZero();
        return new ObjectMapper().readTree(json);
    }
}
