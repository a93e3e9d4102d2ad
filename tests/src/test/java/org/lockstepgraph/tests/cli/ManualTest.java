package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.tests.Shell;

/**
 * Runs a page's examples, in order, in one empty folder: each {@code sh} block that calls {@code ./lockstep}. A
 * {@code text} block straight after one is its whole output. A {@code java} block that holds a class is saved first.
 */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("```(sh|java)\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);
    private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?class (\\w+)");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/algorithms.md",
                "docs/further-algorithms.md",
                "docs/analytics.md",
                "docs/cli.md",
                "docs/console.md",
                "docs/loading.md",
                "docs/formats.md",
                "docs/export.md",
                "docs/operations.md",
                "docs/services.md",
                "docs/subgraphs.md",
                "docs/vertex-programs.md",
                "docs/views.md"
            })
    void theExamplesPrintWhatThePageSays(String page, @TempDir Path folder) throws IOException {
        var shell = new Shell(folder);
        int compared = 0;
        for (Matcher block = BLOCK.matcher(Files.readString(Shell.CHECKOUT.resolve(page))); block.find(); ) {
            String code = block.group(2);
            Matcher javaClass = CLASS.matcher(code);
            if (javaClass.find()) {
                Files.writeString(folder.resolve(javaClass.group(1) + ".java"), code);
            } else if (code.contains("./lockstep")) {
                String output = shell.script(code).succeeded();
                if (block.group(3) != null) {
                    assertThat(output).as(code).isEqualTo(block.group(3));
                    compared++;
                }
            }
        }
        assertThat(compared).isPositive();
    }

    @Test
    void theSparkExamplesPrintWhatThePageSays(@TempDir Path folder) throws IOException {
        SparkCommandTest.requireJava17();
        theExamplesPrintWhatThePageSays("docs/spark.md", folder);
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        try (Stream<Path> pages = Files.list(Shell.CHECKOUT.resolve("docs"))) {
            assertThat(Files.readString(Shell.CHECKOUT.resolve("README.md")))
                    .contains(pages.map(page -> "(docs/" + page.getFileName() + ")")
                            .filter(link -> link.endsWith(".md)"))
                            .toList());
        }
    }
}
