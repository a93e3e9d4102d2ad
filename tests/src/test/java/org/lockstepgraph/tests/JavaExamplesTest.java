package org.lockstepgraph.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs each Java block of a page. A line {@code expression; // => text} must give that text. */
class JavaExamplesTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern EXPECTATION = Pattern.compile("(?m)^\\s*(.+); // => (.+)$");
    private static final String IMPORTS = Stream.of(
                    "java.net",
                    "java.time",
                    "java.util",
                    "org.apache.commons.configuration2",
                    "org.apache.tinkerpop.gremlin.process.traversal.dsl.graph",
                    "org.apache.tinkerpop.gremlin.structure",
                    "org.apache.tinkerpop.gremlin.structure.util",
                    "org.lockstepgraph",
                    "org.lockstepgraph.store",
                    "org.lockstepgraph.view")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transactions.md",
                "indexes.md",
                "views.md",
                "storage.md",
                "tinkerpop.md",
                "subgraphs.md",
                "computer.md",
                "arrays.md"
            })
    void run(String page, @TempDir Path directory) throws Exception {
        List<String> blocks = BLOCK.matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .map(block -> "{\n" + withChecks(block.group(1)) + "}\n")
                .toList();
        assertThat(blocks).isNotEmpty();
        Path source = Files.writeString(
                directory.resolve("Example.java"),
                IMPORTS + "public class Example { public static void run() throws Exception {\n"
                        + String.join("", blocks) + "}}");

        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        try (var loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }

    private static String withChecks(String block) {
        return EXPECTATION
                .matcher(block)
                .replaceAll(line -> Matcher.quoteReplacement("org.assertj.core.api.Assertions.assertThat((Object) "
                        + line.group(1) + ").hasToString(\"" + line.group(2) + "\");"));
    }
}
