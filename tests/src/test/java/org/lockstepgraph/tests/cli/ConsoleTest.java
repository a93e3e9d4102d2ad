package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.tests.Shell;

/** The real Gremlin Console, driven through its standard input. It is slow to start, so each session checks much. */
class ConsoleTest {
    /** The Console keeps its history and its settings in the home folder. */
    private static final String OPTIONS =
            "export JAVA_OPTS=\"-XX:TieredStopAtLevel=1 -Duser.home=$PWD -Djava.util.prefs.userRoot=$PWD\"\n";

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void start() {
        shell = new Shell(folder);
    }

    private static List<String> results(Shell.Result session) {
        return session.succeeded()
                .lines()
                .filter(line -> line.startsWith("==>"))
                .map(line -> line.substring(3))
                .toList();
    }

    @Test
    void worksOnADatabaseAndKeepsOnlyWhatWasCommitted() throws IOException {
        LockstepGraph.open(folder.resolve("my db")).close();
        Path seal = folder.resolve("my db/store/SEAL");
        String earlierSeal = Files.readString(seal);
        Shell.Result session = shell.script(OPTIONS + """
                ./lockstep console --db 'my db' <<'END'
                :plugin use lockstep
                graph instanceof LockstepGraph
                g.addV().property('name', 'a\tb').as('a').addV().property('name', 'Zoë!').addE('knows').from('a').count()
                g.tx().commit()
                g.V().mistyped()
                g.withComputer(LockstepGraphComputer).V().pageRank().with(PageRank.propertyName, 'rank').
                    order().by('rank', desc).limit(1).values('name')
                g.call('lockstep.bfs', [source: g.V().where(out()).id().next()]).select('value').order()
                LockstepGraph.open().traversal().V().count()
                g.addV().property('name', 'uncommitted').count()
                END
                """);
        assertThat(results(session))
                .containsExactly("lockstep activated", "true", "1", "null", "Zoë!", "0", "1", "0", "1");
        assertThat(session.err()).contains("mistyped");
        assertThat(seal).as("renewed by a clean close").content().isNotEqualTo(earlierSeal);
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("my db"))) {
            assertThat(graph.traversal().V().values("name").toList()).containsExactlyInAnyOrder("a\tb", "Zoë!");
        }
    }

    @Test
    void reachesAServerByRemote() throws IOException {
        Shell.Result session = shell.script(OPTIONS + """
                mkfifo address
                ./lockstep serve --sample modern --port 0 > address &
                trap "kill $!; wait $!" EXIT
                read -r line < address
                port=${line##*:}
                echo "{hosts: [localhost], port: ${port%%/*}}" > remote.yaml
                ./lockstep console <<'END'
                :remote connect tinkerpop.server remote.yaml
                :> g.addV('person').property('name', 'ada').values('name')
                :> g.withComputer().V().pageRank().order().by(PageRankVertexProgram.PAGE_RANK, desc).limit(1).id()
                :> g.call('lockstep.pageRank', [top: 1]).select('vertex').id()
                :remote console
                g.V().has('name', 'ada').values('name').next()
                g.addV('person').id().next()
                :remote console
                g.V().count()
                END
                """);
        assertThat(results(session)).first().asString().startsWith("Configured localhost");
        assertThat(results(session).subList(1, 4)).containsExactly("ada", "3", "3");
        assertThat(results(session))
                .as("under :remote console, lines leave the Console's own graph alone")
                .hasSize(9)
                .satisfies(all -> assertThat(all.get(5)).isEqualTo("ada"))
                .endsWith("0");
    }

    @Test
    void aScriptStopsAtItsFirstError() throws IOException {
        Files.writeString(folder.resolve("edges.txt"), "1 2\n2 3\n");
        Files.writeString(folder.resolve("my script.groovy"), "println g.E().count().next()\nmistyped\nprintln 'on'\n");
        Shell.Result result = shell.script(OPTIONS + "./lockstep console --file edges.txt -e 'my script.groovy'");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).isEqualTo("2\n");
        assertThat(result.err()).contains("my script.groovy at [2: mistyped]");

        assertThat(shell.lockstep("console", "-e", "absent.groovy").failedWith(1))
                .contains("absent.groovy");
        assertThat(shell.lockstep("console", "--db", "absent").failedWith(1)).contains("no database");
    }
}
