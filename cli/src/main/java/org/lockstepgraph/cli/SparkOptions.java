package org.lockstepgraph.cli;

import java.lang.reflect.InvocationTargetException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code --spark}. Only the launcher puts that module on the class path, so it is reached by name. */
final class SparkOptions {
    /** The graph that a query is given: the source, or the same with its jobs on Spark. Closing leaves the source open. */
    record Started(Graph graph, boolean onSpark) implements AutoCloseable {
        @Override
        public void close() {
            try {
                if (onSpark) {
                    graph.close();
                }
            } catch (Exception e) {
                throw ExceptionUtils.asRuntimeException(e);
            }
        }
    }

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run withComputer() on Spark: local[N], local[*] or spark://HOST:PORT.")
    @Nullable
    String master;

    @Option(
            names = "--spark-location",
            paramLabel = "URI",
            description = "A folder for the graph's image, on a Hadoop file system that every executor can use."
                    + " For a master on this machine the default is the temporary folder.")
    @Nullable
    String location;

    @Option(
            names = "--spark-conf",
            paramLabel = "KEY=VALUE",
            description = "A setting, such as spark.executor.memory=8g. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    Started start(Graph graph, CommandLine command) {
        if (master == null) {
            if (location != null || !settings.isEmpty()) {
                throw new ParameterException(command, "--spark-location and --spark-conf go with --spark.");
            }
            return new Started(graph, false);
        }
        Map<String, String> all = new LinkedHashMap<>(settings);
        if (location != null) {
            all.put("lockstep.spark.location", location);
        }
        try {
            Object spark = sparkGraph()
                    .getMethod("open", Graph.class, String.class, Map.class)
                    .invoke(null, graph, master, all);
            return new Started((Graph) spark, true);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException wrong) {
                throw new ParameterException(command, wrong.getMessage(), wrong);
            }
            throw ExceptionUtils.asRuntimeException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The jars of Lockstep and of its Spark module are of different releases.", e);
        }
    }

    static Class<?> sparkGraph() {
        try {
            return Class.forName("org.lockstepgraph.spark.SparkGraph");
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(
                    "Spark is not on the class path. Start the command with the lockstep script, which adds it.", e);
        }
    }
}
