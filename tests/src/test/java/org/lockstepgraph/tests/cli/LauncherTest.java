package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.tests.Shell;

/** When the launcher builds. It runs on a small checkout, with stand-ins for Maven and Java that take no time. */
class LauncherTest {
    private static final String TOOLS = "export JAVA_HOME=$PWD/jdk PATH=$PWD/jdk/bin:$PATH BUILDS=$PWD/builds\n";
    private static final String RUN = "'a checkout/lockstep' info\n";

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void layOut() throws IOException {
        shell = new Shell(folder);
        shell.script("""
                real=$(dirname "$(readlink lockstep)")
                mkdir -p jdk/bin 'a checkout'
                cat > jdk/bin/mvn <<'END'
                #!/usr/bin/env bash
                echo built >> "$BUILDS"; sleep 0.3; echo 'from Maven'
                while [[ $1 != --projects ]]; do shift; done
                mkdir -p $2/target/lib; cat cli/src/main/[A-B] > $2/target/lockstep-$2.jar
                ! grep -q broken cli/src/main/[A-B]
                END
                cat > jdk/bin/java <<'END'
                #!/usr/bin/env bash
                printf '%s\\n' "$@" > "$BUILDS.arguments"
                while [[ $1 != -jar && $1 != -cp ]]; do shift; done; cat "${2%%:*}"
                END
                chmod +x jdk/bin/*
                cd 'a checkout'
                cp -R "$real/lockstep" "$real/.mvn" "$real/pom.xml" .
                for module in "$real"/*/src/main; do mkdir -p "${module#"$real/"}"; done
                cp -R "$real/cli/src/main/archive" cli/src/main
                mkdir -p spark/src/main
                touch cli/pom.xml spark/src/main/jvm.options
                echo one > cli/src/main/A
                """).succeeded();
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    @Test
    void buildsOnceAndAgainAfterEachChange() throws IOException {
        Shell.Result first = shell.script(TOOLS + RUN);
        assertThat(first.succeeded()).isEqualTo("one\n");
        assertThat(first.err()).contains("from Maven");
        assertThat(shell.script(TOOLS + RUN)).isEqualTo(new Shell.Result(0, "one\n", ""));
        assertThat(builds()).isEqualTo(1);

        Files.writeString(folder.resolve("a checkout/cli/src/main/B"), "two\n");
        assertThat(shell.script(TOOLS + RUN).succeeded()).isEqualTo("one\ntwo\n");
        Files.delete(folder.resolve("a checkout/cli/src/main/A"));
        assertThat(shell.script(TOOLS + RUN).succeeded()).isEqualTo("two\n");
    }

    @Test
    void sparkIsBuiltAndAddedOnlyForTheCallThatAsksForIt() throws IOException {
        Path arguments = folder.resolve("builds.arguments");
        shell.script(TOOLS + "'a checkout/lockstep' query -- --spark").succeeded();
        assertThat(builds()).isEqualTo(1);
        assertThat(arguments).content().doesNotContain("/spark/");

        shell.script(TOOLS + "'a checkout/lockstep' query --spark local").succeeded();
        assertThat(builds()).isEqualTo(2);
        assertThat(arguments)
                .content()
                .containsPattern("(?m)^@.*/spark/\\d+/lib/jvm.options$")
                .containsPattern("(?m)/lockstep-cli.jar:.*/spark/\\d+/lib/\\*$");
    }

    @Test
    void theServerAndTheConsoleShareABuildOfTheirOwn() throws IOException {
        shell.script(TOOLS + "'a checkout/lockstep' serve\n'a checkout/lockstep' --verbose console")
                .succeeded();
        assertThat(builds()).isEqualTo(1);
        assertThat(folder.resolve("builds.arguments")).content().contains("/lib/tools/*");

        shell.script(TOOLS + "'a checkout/lockstep' query --db console").succeeded();
        assertThat(builds()).isEqualTo(2);
        assertThat(folder.resolve("builds.arguments")).content().doesNotContain("tools");
    }

    @Test
    void twoThatStartAtOnceBothRun() throws IOException {
        assertThat(shell.script(TOOLS + RUN.strip() + " > other &\n" + RUN + "wait $!\ncat other")
                        .succeeded())
                .isEqualTo("one\none\n");
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException {
        Files.writeString(folder.resolve("a checkout/cli/src/main/A"), "broken\n");
        for (int attempt = 1; attempt <= 2; attempt++) {
            Shell.Result result = shell.script(TOOLS + RUN);
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).contains("The build failed");
            assertThat(builds()).isEqualTo(attempt);
        }
    }
}
