package org.lockstepgraph.cli.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.subgraph.Subgraph;

/**
 * What a drawing of a subgraph shows, with every id and value already as text. Internal.
 *
 * @param vertexHues the colour of each vertex label, in degrees
 */
public record Picture(
        List<Node> nodes, List<Link> links, Map<String, Integer> vertexHues, Map<String, Integer> edgeHues) {
    /** A vertex; {@code step} is absent where the rows hold no vertices. */
    public record Node(
            Details details, String caption, @Nullable Integer step) {}

    /** An edge, between places in the list of nodes. */
    public record Link(Details details, int source, int target) {}

    public record Details(String id, String label, Map<String, String> properties) {}

    private static final List<String> CAPTION_KEYS = List.of("name", "code", "title");
    private static final int CAPTION_LENGTH = 32;

    /** Steps of the golden angle keep any number of hues well apart. */
    private static final int HUE_STEP = 137;

    private static final int FIRST_HUE = 205;

    /** Names each vertex by the property {@code captionKey}, or by a usual one if that is null, or else by its id. */
    public static Picture of(Subgraph subgraph, @Nullable String captionKey) {
        Graph graph = subgraph.graph();
        var fields = new Fields(graph);
        Map<Object, Integer> stepById = new HashMap<>();
        subgraph.rows().forEach(row -> row.vertices().forEach(vertex -> stepById.put(vertex.id(), row.step())));

        var picture = new Picture(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        Map<Object, Integer> placeById = new HashMap<>();
        graph.vertices().forEachRemaining(vertex -> {
            Details details = details(vertex, fields, picture.vertexHues);
            placeById.put(vertex.id(), picture.nodes.size());
            picture.nodes.add(new Node(details, caption(details, captionKey), stepById.get(vertex.id())));
        });
        graph.edges()
                .forEachRemaining(edge -> picture.links.add(new Link(
                        details(edge, fields, picture.edgeHues),
                        Objects.requireNonNull(placeById.get(edge.outVertex().id())),
                        Objects.requireNonNull(placeById.get(edge.inVertex().id())))));
        if (captionKey != null) {
            picture.requireKey(captionKey);
        }
        return picture;
    }

    /** The text on one line, cut at a whole character if it is too long. */
    static String shorten(String text, int length) {
        String line = Text.line(text);
        return line.codePointCount(0, line.length()) <= length
                ? line
                : line.substring(0, line.offsetByCodePoints(0, length - 1)) + "…";
    }

    private void requireKey(String key) {
        List<String> keys = nodes.stream()
                .flatMap(node -> node.details.properties.keySet().stream())
                .distinct()
                .toList();
        if (!keys.contains(key)) {
            throw new IllegalArgumentException(
                    "No vertex of the subgraph has the property '" + key + "'. " + Spelling.advice(key, keys));
        }
    }

    private static Details details(Element element, Fields fields, Map<String, Integer> hues) {
        hues.putIfAbsent(element.label(), (FIRST_HUE + HUE_STEP * hues.size()) % 360);
        Map<String, String> properties = new TreeMap<>();
        fields.properties(element).forEach((key, value) -> properties.put(key, Text.of(value)));
        return new Details(Text.of(element.id()), element.label(), properties);
    }

    private static String caption(Details details, @Nullable String key) {
        List<String> keys = key == null ? CAPTION_KEYS : List.of(key);
        String text = keys.stream()
                .map(details.properties::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(details.id);
        return shorten(text, CAPTION_LENGTH);
    }
}
