package org.lockstepgraph.tests.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** The library jars, as another Maven project meets them. */
class LibraryIT {
    private static final List<String> MODULES = List.of("graph-computer", "provider", "gremlin-plugin");

    /** With the manual's dependency, and the plugin's, so that its jars are checked too. */
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId>
              <artifactId>rank</artifactId>
              <version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies>%s%s</dependencies>
            </project>
            """;

    private static Path product(String module, String ending) {
        return Shell.CHECKOUT.resolve("%1$s/target/lockstep-%1$s-%2$s%3$s".formatted(module, Packaged.VERSION, ending));
    }

    @ParameterizedTest
    @CsvSource({
        "graph-computer, analytics/ArrayGraph",
        "provider, LockstepGraph",
        "gremlin-plugin, plugin/LockstepGremlinPlugin",
        "server-config, server/LockstepChannelizer"
    })
    void hasSourcesJavadocAndAPomThatStandsAlone(String module, String type) throws IOException {
        try (var sources = new ZipFile(product(module, "-sources.jar").toFile());
                var javadoc = new ZipFile(product(module, "-javadoc.jar").toFile())) {
            assertThat(sources.getEntry("org/lockstepgraph/" + type + ".java")).isNotNull();
            assertThat(javadoc.getEntry("org/lockstepgraph/" + type + ".html")).isNotNull();
        }
        assertThat(product(module, ".pom"))
                .content()
                .contains("<description>", "<license>")
                .doesNotContain("<parent>", "<profile>", "<build>", "${", "<scope>test");
    }

    @Test
    void anotherProjectRunsTheReadmesExampleWithNoFlags(@TempDir Path folder) throws IOException {
        Requirements.program("mvn");
        String dependency = Packaged.block("docs/install.md", "xml");
        Files.writeString(
                folder.resolve("pom.xml"),
                POM.formatted(dependency, dependency.replace("lockstep-provider", "lockstep-gremlin-plugin")));
        Path sources = Files.createDirectories(folder.resolve("src/main/java"));
        Files.writeString(sources.resolve("Rank.java"), Packaged.block("README.md", "java"));
        Path follows = Files.writeString(folder.resolve("follows.txt"), "ada grace\nalan grace\ngrace edsger\n");
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("data/social"))) {
            graph.load(GraphFiles.of(follows));
        }

        var script = new StringBuilder("""
                # A repository that is thrown away, and borrows all but our own group from the usual one.
                trap 'rm -rf repository' EXIT
                mkdir -p repository/org
                for group in "$usual"/*; do [[ $group == */org ]] || ln -s "$group" repository; done
                for group in "$usual"/org/*; do [[ $group == */lockstepgraph ]] || ln -s "$group" repository/org; done
                plugins=org.apache.maven.plugins
                export MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}"
                maven() { mvn --batch-mode --quiet -Dmaven.repo.local="$PWD/repository" "$@" >&2; }
                """);
        for (String module : MODULES) {
            script.append("maven $plugins:maven-install-plugin:3.1.4:install-file -Dfile='%s' -DpomFile='%s'\n"
                    .formatted(product(module, ".jar"), product(module, ".pom")));
        }
        script.append("""
                maven $plugins:maven-compiler-plugin:3.14.1:compile \\
                  $plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=classpath
                "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "target/classes:$(cat classpath)" Rank
                """);
        Shell.Result result =
                new Shell(folder).script("usual='" + System.getProperty("lockstep.repository") + "'\n" + script);

        assertThat(result.succeeded()).isEqualTo("[edsger, grace]\n");
        assertThat(Stream.of(Files.readString(folder.resolve("classpath")).split(File.pathSeparator))
                        .map(jar -> Path.of(jar).getFileName().toString()))
                .contains(product("graph-computer", ".jar").getFileName().toString())
                .noneMatch(jar -> jar.matches(".*(server|driver|netty|console|groovy|cli|spark|hadoop|junit).*"))
                .noneMatch(jar -> jar.matches(".*(log4j|reload4j|logback|tinylog).*|slf4j-(?!api).*"));
    }
}
