package org.lockstepgraph.spark;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.tinkerpop.gremlin.hadoop.Constants;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Spelling;

/**
 * The user's settings, checked and laid over the defaults.
 *
 * @param location where images go; null for this machine's temporary folder
 * @param timeout the longest wait for the location to answer, and for the first executor
 * @param spark what Spark and TinkerPop's computer are given
 */
record Settings(Master master, @Nullable String location, Duration timeout, Map<String, String> spark) {
    static final String LOCATION = "lockstep.spark.location";
    static final String TIMEOUT = "lockstep.spark.timeout";
    static final String LOOPBACK = "127.0.0.1";

    private static final String HADOOP_PREFIX = "spark.hadoop.";
    private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";
    private static final Duration MAX_TIMEOUT = Duration.ofDays(1);

    static Settings of(Master master, Map<String, String> given) {
        Map<String, String> fixed =
                Map.of("spark.master", master.toString(), Constants.SPARK_SERIALIZER, SparkSerializer.class.getName());
        Map<String, String> spark = defaults(master);
        given.forEach((key, value) -> {
            if (fixed.containsKey(key)) {
                throw new IllegalArgumentException("The setting " + key + " cannot be changed.");
            } else if (key.startsWith("spark.") || key.startsWith("gremlin.spark.")) {
                spark.put(key, value);
            } else if (!key.equals(LOCATION) && !key.equals(TIMEOUT)) {
                throw new IllegalArgumentException("There is no setting '" + key + "'; Spark's begin with 'spark.'. "
                        + Spelling.advice(key, List.of(LOCATION, TIMEOUT)));
            }
        });
        spark.putAll(fixed);
        spark.merge(EXECUTOR_FLAGS, String.join(" ", JavaRuntime.flags()), (own, needed) -> needed + " " + own);
        return new Settings(master, given.get(LOCATION), timeout(given.getOrDefault(TIMEOUT, "PT1M")), spark);
    }

    /** Hadoop's settings, as Spark will derive them for its executors. */
    Configuration hadoop() {
        var hadoop = new Configuration();
        spark.forEach((key, value) -> {
            if (key.startsWith(HADOOP_PREFIX)) {
                hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
            }
        });
        return hadoop;
    }

    private static Map<String, String> defaults(Master master) {
        Map<String, String> defaults = new HashMap<>();
        defaults.put("spark.app.name", "Lockstep");
        defaults.put("spark.kryoserializer.buffer.max", "2047m");
        // An executor needs the serializer before it fetches any jar, and our libraries ahead of Spark's older ones.
        defaults.put("spark.executor.extraClassPath", classPath());
        defaults.put(Constants.GREMLIN_SPARK_GRAPH_STORAGE_LEVEL, "MEMORY_AND_DISK");
        if (master.isLoopback()) {
            defaults.put("spark.driver.host", LOOPBACK);
            defaults.put("spark.driver.bindAddress", LOOPBACK);
            defaults.put("spark.ui.enabled", "false");
        }
        return defaults;
    }

    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static Duration timeout(String text) {
        String rule = TIMEOUT + " must be a time from PT1S to PT24H, in ISO 8601, but is '" + text + "'.";
        try {
            Duration timeout = Duration.parse(text);
            if (timeout.toSeconds() < 1 || timeout.compareTo(MAX_TIMEOUT) > 0) {
                throw new IllegalArgumentException(rule);
            }
            return timeout;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(rule, e);
        }
    }
}
