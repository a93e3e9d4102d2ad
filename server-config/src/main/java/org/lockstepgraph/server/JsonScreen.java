package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.exc.StreamConstraintsException;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/**
 * Looks through a request in JSON before GraphSON's reader does, which would load any class and look up any host that it
 * names.
 */
final class JsonScreen {
    private static final Set<String> TYPES = Set.of("""
            g:Barrier g:Binding g:Bytecode g:Cardinality g:Column g:DT g:Date g:Direction g:Double g:Edge g:Float
            g:GType g:Int32 g:Int64 g:Lambda g:List g:Map g:Merge g:Operator g:Order g:P g:Path g:Pick g:Pop g:Property
            g:Scope g:Set g:T g:TextP g:Timestamp g:UUID g:Vertex g:VertexProperty gx:BigDecimal gx:BigInteger gx:Byte
            gx:ByteBuffer gx:Char gx:Duration gx:Instant gx:Int16 gx:LocalDate gx:LocalDateTime gx:LocalTime gx:MonthDay
            gx:OffsetDateTime gx:OffsetTime gx:Period gx:Year gx:YearMonth gx:ZoneOffset gx:ZonedDateTime""".split("\\s+"));

    private static final Pattern ID = Pattern.compile(
            "\"requestId\"\\s*+:[^\\]]{0,64}?\"(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\"");

    /** With a key given twice, the two readers could see different values. Jackson stops at 1,000 brackets. */
    private static final ObjectMapper JSON = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private JsonScreen() {}

    static void check(ByteBuf request) throws IOException {
        JsonNode root;
        try {
            root = JSON.readTree(ByteBufUtil.getBytes(request));
        } catch (JsonProcessingException e) {
            if (e instanceof StreamConstraintsException
                    && e.getOriginalMessage().contains("nesting")) {
                throw Limits.tooDeep();
            }
            throw new IOException(e.getOriginalMessage(), e);
        }
        if (!root.isObject()) {
            throw new IOException("it must be a JSON object, such as {\"gremlin\": \"g.V().count()\"}.");
        }
        check(root);
    }

    /** The id of a request that may be unreadable. */
    static @Nullable UUID id(ByteBuf request) {
        Matcher id = ID.matcher(request.toString(StandardCharsets.ISO_8859_1));
        return id.find() ? UUID.fromString(id.group(1)) : null;
    }

    private static void check(JsonNode node) {
        if (node.has("@type")) {
            checkType(node.get("@type").asText(), node.path("@value"));
        }
        node.forEach(JsonScreen::check);
    }

    private static void checkType(String type, JsonNode value) {
        if (type.equals("g:Class")) {
            KnownClasses.named(value.asText());
        } else if (type.equals("g:TraversalStrategy") && !value.has("@type") && !value.has("@value")) {
            KnownClasses.named(value.path("fqcn").asText());
        } else if (!TYPES.contains(type)
                && !(type.startsWith("g:")
                        && KnownClasses.strategyCalled(type.substring(2)).isPresent())) {
            throw new Refusal("a request may not hold a value of the type " + StringUtils.abbreviate(type, 100) + ".");
        }
    }
}
