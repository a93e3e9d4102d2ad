package org.lockstepgraph.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;

/**
 * A subgraph as one page that needs nothing else: Cytoscape.js, our script and the data are all inside it. Users' text
 * appears only in a block of JSON, and the page's security policy admits just those two scripts and no request. Internal.
 */
public final class HtmlWriter {
    /** Past this, a browser takes minutes to draw the page. */
    private static final int MAX_ELEMENTS = 100_000;

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlWriter() {}

    public static void write(Picture picture, Writer out) throws IOException {
        int size = picture.nodes().size() + picture.links().size();
        if (size > MAX_ELEMENTS) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "A page draws at most %,d vertices and edges, but the subgraph has %,d. Take a smaller one, or"
                            + " save it as .graphml for a tool such as Gephi.",
                    MAX_ELEMENTS,
                    size));
        }
        String library = library();
        String script = resource("picture.js");
        Map<String, String> parts = Map.of(
                "library",
                library,
                "script",
                script,
                "hashes",
                hash(library) + " " + hash(script),
                "data",
                json(picture));
        out.write(SLOT.matcher(resource("picture.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1))))));
    }

    /** With no {@code <} left in it, nothing in the data can end its block. */
    private static String json(Picture picture) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).setHighestNonEscapedChar(127)) {
            json.writeStartObject();
            json.writeArrayFieldStart("nodes");
            for (Picture.Node node : picture.nodes()) {
                begin(node.details(), picture.vertexHues(), json);
                json.writeStringField("caption", node.caption());
                json.writeObjectField("step", node.step());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("links");
            for (Picture.Link link : picture.links()) {
                begin(link.details(), picture.edgeHues(), json);
                json.writeNumberField("source", link.source());
                json.writeNumberField("target", link.target());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text.toString().replace("<", "\\u003c");
    }

    /** Properties are pairs, because a JavaScript object would reorder keys that are numbers. */
    private static void begin(Picture.Details details, Map<String, Integer> hues, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("id", details.id());
        json.writeStringField("label", details.label());
        json.writeObjectField("hue", hues.get(details.label()));
        json.writeArrayFieldStart("properties");
        for (var property : details.properties().entrySet()) {
            json.writeArray(new String[] {property.getKey(), property.getValue()}, 0, 2);
        }
        json.writeEndArray();
    }

    /** The script begins with its own copyright and licence. */
    private static String library() throws IOException {
        var webJar = new Properties();
        webJar.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/cytoscape/pom.properties")));
        return resource(
                "/META-INF/resources/webjars/cytoscape/" + webJar.getProperty("version") + "/dist/cytoscape.min.js");
    }

    /** With the line ends that a browser hashes. */
    private static String resource(String name) throws IOException {
        try (InputStream in = HtmlWriter.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException(name + " is missing from the class path.");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("Every JVM has SHA-256", e);
        }
    }
}
