package org.lockstepgraph.tests.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.procedure.Algorithm;
import org.lockstepgraph.procedure.Catalog;
import org.lockstepgraph.tests.Shell;

/** The manual's reference table is what the declarations say. A failure prints the table to paste in. */
class ReferenceTableTest {
    @Test
    void theManualHoldsTheDeclarations() throws IOException {
        var table = new StringBuilder("| Algorithm | Parameter | Meaning |\n| --- | --- | --- |\n");
        for (Algorithm algorithm : new Catalog().all()) {
            table.append("| `%s` | | %s |\n"
                    .formatted(
                            algorithm.signature().name(), algorithm.signature().help()));
            algorithm
                    .ownParameters()
                    .forEach(own -> table.append("| | `%s` | %s |\n".formatted(own.name(), own.describe())));
        }
        table.append("| All | | |\n");
        Algorithm.COMMON.forEach(
                common -> table.append("| | `%s` | %s |\n".formatted(common.name(), common.describe())));

        assertThat(Files.readString(Shell.CHECKOUT.resolve("docs/algorithms.md"))
                        .contains(table + "\n"))
                .withFailMessage(() -> "docs/algorithms.md should hold this table:\n" + table)
                .isTrue();
    }
}
