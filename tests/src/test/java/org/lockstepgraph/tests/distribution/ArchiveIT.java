package org.lockstepgraph.tests.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** The archive, unpacked at a path with spaces, and run from elsewhere. */
class ArchiveIT {
    private static final String NAME = "lockstep-" + Packaged.VERSION;
    private static final String LOCKSTEP = "'My Programs (é)/" + NAME + "/bin/lockstep'";

    @TempDir
    static Path folder;

    private static Path home;
    private static Shell shell;

    @BeforeAll
    static void unpack() throws IOException {
        Requirements.require(Files.isExecutable(Path.of("/usr/bin/env")), "a Unix shell");
        Path place = folder.resolve("unpacked");
        Path archive = Shell.CHECKOUT.resolve("cli/target/" + NAME + ".zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path file = Path.of(place + entry.toString());
                Files.createDirectories(file.getParent());
                Files.setPosixFilePermissions(Files.copy(entry, file), Files.getPosixFilePermissions(entry));
            }
        }
        shell = new Shell(folder);
        // The shell names the folder, since this JVM's locale may have no such letters.
        shell.script("mv unpacked 'My Programs (é)'; ln -s 'My Programs (é)/" + NAME + "' home")
                .succeeded();
        home = folder.resolve("home");
    }

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void holdsTheScriptsTheConfigurationAndTheManual() throws IOException {
        assertThat(names(home)).contains("bin", "lib", "conf", "docs", "README.md", "LICENSE");
        assertThat(names(home.resolve("docs"))).hasSameElementsAs(names(Shell.CHECKOUT.resolve("docs")));
        assertThat(names(home.resolve("conf"))).hasSameElementsAs(names(Shell.CHECKOUT.resolve("server-config/conf")));
        assertThat(home.resolve("bin/lockstep.bat")).content().startsWith("@echo off\r\n");
    }

    @Test
    void keepsTheToolsApartAndHasNoJarTwice() throws IOException {
        List<String> ordinary = names(home.resolve("lib"));
        List<String> tools = names(home.resolve("lib/tools"));
        assertThat(ordinary).noneMatch(jar -> jar.matches(".*(server|netty|gremlin-console|spark|hadoop|junit).*jar"));
        assertThat(Stream.concat(ordinary.stream(), tools.stream()).map(jar -> jar.replaceFirst("-\\d[\\d.]+", "")))
                .doesNotHaveDuplicates();
        assertThat(tools).filteredOn(jar -> jar.contains("3.7.3")).containsExactly("gremlin-console-3.7.3.jar");
    }

    @Test
    void namesItsVersionThroughALink() throws IOException {
        assertThat(shell.script("ln -s " + LOCKSTEP + " linked; ./linked --version")
                        .succeeded())
                .startsWith("Lockstep " + Packaged.VERSION + "\nApache TinkerPop 3.8.1, Java ");
    }

    /** With -Xshare:on Java must accept the archived classes, and with no temporary folder RocksDB cannot unpack itself. */
    @Test
    void loadsAndRanksFromItsCache() throws IOException {
        assertThat(shell.script("""
                        printf '1 2\\n3 2\\n' > edges.txt
                        %1$s load --db 'my db' edges.txt > /dev/null
                        export JAVA_OPTS='-Xshare:on -Djava.io.tmpdir=edges.txt'
                        %1$s query --db 'my db' "g.withComputer().V().pageRank().order().by(PageRankVertexProgram.PAGE_RANK, desc).limit(1).id()"
                        """.formatted(LOCKSTEP)).succeeded()).isEqualTo("2\n");
    }

    @Test
    void runsWhereItCannotMakeACache() throws IOException {
        assertThat(shell.script("""
                        mkdir bare; cp -R home/bin bare; ln -s ../home/lib bare/lib; touch bare/cache
                        bare/bin/lockstep query --sample modern 'g.V().count()'
                        """)).isEqualTo(new Shell.Result(0, "6\n", ""));
    }

    @Test
    void opensTheConsole() throws IOException {
        assertThat(shell.script("""
                        export JAVA_OPTS="-XX:TieredStopAtLevel=1 -Duser.home=$PWD -Djava.util.prefs.userRoot=$PWD"
                        echo 'g.withComputer().V().count()' | %s console --sample grateful-dead
                        """.formatted(LOCKSTEP)).succeeded())
                .contains("plugin activated: lockstep\n", "\n==>808\n");
    }

    @Test
    void servesAUserThatItAdded() throws IOException {
        Requirements.program("curl");
        assertThat(shell.script("""
                        export JAVA_OPTS=-XX:TieredStopAtLevel=1
                        echo secret | %1$s add-user --users users ada
                        mkfifo address
                        %1$s serve --sample modern --config home/conf/gremlin-server.yaml --users users --port 0 > address &
                        trap "kill $!; wait $!" EXIT
                        read -r line < address
                        curl -sS -u ada:secret -H 'Accept: text/plain' "${line#*ws://}?gremlin=g.withComputer().V().count()"
                        """.formatted(LOCKSTEP)).succeeded()).isEqualTo("==>6");
    }

    @Test
    void runsAJobOnSpark() throws IOException {
        Requirements.require(Runtime.version().feature() == 17, "Java 17, the newest that Spark runs on");
        assertThat(shell.script(LOCKSTEP + " query --sample modern --spark local 'g.withComputer().V().out().count()'")
                        .succeeded())
                .isEqualTo("6\n");
    }
}
