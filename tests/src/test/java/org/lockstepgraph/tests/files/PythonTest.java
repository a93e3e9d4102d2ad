package org.lockstepgraph.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.GraphExport;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** The arrays as NumPy and SciPy themselves read and write them. */
class PythonTest {
    /** Debian's interpreter, which need not be the first on the path. */
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void requireSciPy() throws IOException {
        shell = new Shell(folder);
        Requirements.require(shell.script(PYTHON + " -c 'import scipy'").status() == 0, "SciPy for " + PYTHON);
    }

    @Test
    void theManualsSearchIsWrittenBack() throws IOException {
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("graph"))) {
            graph.load(GraphSource.of(TinkerFactory.createModern()));
        }
        Files.createSymbolicLink(folder.resolve("examples"), Shell.CHECKOUT.resolve("examples"));
        String page = Files.readString(Shell.CHECKOUT.resolve("docs/export.md"));
        List<String> session =
                page.replaceAll("(?s)^.*```console\n|```\n.*", "").lines().toList();
        String script = String.join("\n", session.subList(0, session.size() - 1));

        assertThat(shell.script(script.replace("$ ", "").replace("python3", PYTHON))
                        .succeeded())
                .endsWith(session.get(session.size() - 1) + "\n");
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("graph"))) {
            assertThat(graph.traversal()
                            .V()
                            .has("hops")
                            .group()
                            .by(T.id)
                            .by("hops")
                            .next())
                    .isEqualTo(Map.of(4, List.of(0.0), 3, List.of(1.0), 5, List.of(1.0)));
        }
    }

    @Test
    void everyTypeGoesThereAndBack() throws IOException {
        try (LockstepGraph graph = LockstepGraph.open()) {
            Vertex a = graph.addVertex(T.id, "é😀", T.label, "x", "b", true, "i", 1, "l", 1L << 40, "f", 0.5f);
            Vertex b = graph.addVertex(
                    T.id, 7L, T.label, "y", "a/b", "text", "t", OffsetDateTime.parse("2024-01-31T09:30Z"));
            a.addEdge("e", b, "weight", 2.5);
            GraphExport.of(graph, ExportFormat.NUMPY).write(folder.resolve("arrays"));
            Files.writeString(folder.resolve("check.py"), """
                    import numpy as np
                    from scipy.sparse import csr_matrix
                    def load(name): return np.load(f"arrays/{name}.npy", mmap_mode="r")
                    matrix = csr_matrix((load("edge.weight"), indices := load("indices"), load("indptr")), shape=(2, 2))
                    assert np.shares_memory(matrix.indices, indices)
                    assert list(load("ids")) == ["é😀", "7"]
                    print(matrix.toarray().tolist(), load("label_names")[load("labels")])
                    for key in ("b", "i", "i.present", "l", "f", "t", "a%2Fb"):
                        print(load("vertex." + key).dtype, *load("vertex." + key))
                    for type in ("bool", "uint8", "int16", ">i4", "uint64", "float32", "S3", "U3"):
                        np.save(f"arrays/{np.dtype(type).name}.npy", np.array([[1], [0]]).astype(type))
                    np.save("arrays/object.npy", np.array([1, None]))
                    """);

            assertThat(shell.script(PYTHON + " check.py").succeeded()).isEqualTo("""
                    [[0.0, 2.5], [0.0, 0.0]] ['x' 'y']
                    bool True False
                    int32 1 0
                    bool True False
                    int64 1099511627776 0
                    float32 0.5 nan
                    datetime64[ms] NaT 2024-01-31T09:30:00.000
                    <U4  text
                    """);
            Map.of(
                            "bool", true, "uint8", 1, "int16", 1, "int32", 1, "uint64", 1L, "float32", 1f, "bytes24",
                            "1", "str96", "1")
                    .forEach((type, one) -> {
                        graph.loadProperty("back", GraphFiles.of(folder.resolve("arrays/" + type + ".npy")));
                        assertThat(a.<Object>value("back")).isEqualTo(one);
                    });
            assertThatThrownBy(() -> graph.loadProperty("back", GraphFiles.of(folder.resolve("arrays/object.npy"))))
                    .hasMessageContaining("astype()");
        }
    }
}
