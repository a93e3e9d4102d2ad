package org.lockstepgraph.structure;

import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.Values;

/** A graph's configuration, checked. Internal. */
public record GraphOptions(
        Store.Config store,
        int workers,
        boolean accelerate,
        long viewMemory,
        VertexProperty.Cardinality defaultCardinality,
        boolean allowNullPropertyValues) {
    public static final String DIRECTORY = "lockstep.directory";

    public static final String VIEW_MEMORY = "lockstep.viewMemory";

    private static final String DURABILITY = "lockstep.durability";
    private static final String WORKERS = "lockstep.workers";
    private static final String ACCELERATE = "lockstep.accelerate";
    private static final String CACHE_MEMORY = "lockstep.cacheMemory";
    private static final String CARDINALITY = "lockstep.defaultVertexPropertyCardinality";
    private static final String NULLS = "lockstep.allowNullPropertyValues";
    private static final String SERIALIZABLE = "lockstep.serializableClasses";
    private static final String IDLE = "lockstep.idleReaderTimeout";

    private static final List<String> KEYS = List.of(
            DIRECTORY,
            DURABILITY,
            WORKERS,
            ACCELERATE,
            VIEW_MEMORY,
            CACHE_MEMORY,
            CARDINALITY,
            NULLS,
            SERIALIZABLE,
            IDLE);

    /** TinkerGraph's keys that it would lose data to pass over, each with its counterpart. */
    private static final Map<String, String> COUNTERPARTS = Map.of(
            "gremlin.tinkergraph.graphLocation",
            DIRECTORY,
            "gremlin.tinkergraph.defaultVertexPropertyCardinality",
            CARDINALITY,
            "gremlin.tinkergraph.allowNullPropertyValues",
            NULLS);

    /** Reads the {@code lockstep.*} keys, or throws an {@link IllegalArgumentException} that names the one at fault. */
    public static GraphOptions of(Configuration configuration) {
        configuration.getKeys().forEachRemaining(key -> {
            if (key.toLowerCase(Locale.ROOT).startsWith("lockstep.") && !KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        "Unknown configuration key " + key + ". " + Spelling.advice(key, KEYS));
            }
        });
        COUNTERPARTS.forEach((theirs, ours) -> {
            if (configuration.containsKey(theirs) && !configuration.containsKey(ours)) {
                throw new IllegalArgumentException("Lockstep does not read " + theirs + ". Set " + ours + " instead.");
            }
        });
        var store = new Store.Config(
                read(configuration, DIRECTORY, "a path", Path::of).orElse(null),
                choose(configuration, DURABILITY, "sync", "async").equals("sync"),
                read(configuration, SERIALIZABLE, "class patterns such as com.example.*;java.lang.*", Values::allowing)
                        .orElse(Values.PLAIN),
                read(configuration, IDLE, "a positive duration such as PT10M", GraphOptions::timeout)
                        .orElse(Store.Config.DEFAULT_IDLE_READER_TIMEOUT),
                bytes(configuration, CACHE_MEMORY).orElse(Store.Config.DEFAULT_CACHE_BYTES));
        return new GraphOptions(
                store,
                read(
                                configuration,
                                WORKERS,
                                "a whole number from 1 to " + WorkerPool.MAX_WORKERS,
                                GraphOptions::workers)
                        .orElse(Math.min(
                                WorkerPool.MAX_WORKERS, Runtime.getRuntime().availableProcessors())),
                choose(configuration, ACCELERATE, "true", "false").equals("true"),
                bytes(configuration, VIEW_MEMORY).orElse(Runtime.getRuntime().maxMemory() / 2),
                VertexProperty.Cardinality.valueOf(choose(configuration, CARDINALITY, "single", "list", "set")),
                choose(configuration, NULLS, "false", "true").equals("true"));
    }

    /** One of some words, of which the first is the default. */
    private static String choose(Configuration configuration, String key, String... words) {
        return read(
                        configuration,
                        key,
                        "one of " + String.join(", ", words),
                        text -> Arrays.stream(words)
                                .filter(text::equalsIgnoreCase)
                                .findAny()
                                .orElseThrow(IllegalArgumentException::new))
                .orElse(words[0]);
    }

    private static <V> Optional<V> read(
            Configuration configuration, String key, String expected, Function<String, V> parser) {
        // A configuration takes a Path for a list of its names, so that one cannot be told from several values.
        Object raw = configuration.getProperty(key);
        if (raw == null) {
            return Optional.empty();
        } else if (raw instanceof Collection) {
            throw new IllegalArgumentException(key + " must be given once, as text, but is " + raw + ".");
        }
        String text = (raw instanceof String ? configuration.getString(key) : raw.toString()).strip();
        try {
            if (text.isEmpty()) {
                throw new IllegalArgumentException();
            }
            return Optional.of(parser.apply(text));
        } catch (IllegalArgumentException | DateTimeParseException e) {
            throw new IllegalArgumentException(key + " must be " + expected + ", but is '" + text + "'.", e);
        }
    }

    private static int workers(String text) {
        int workers = Integer.parseInt(text);
        if (workers < 1 || workers > WorkerPool.MAX_WORKERS) {
            throw new IllegalArgumentException();
        }
        return workers;
    }

    private static Optional<Long> bytes(Configuration configuration, String key) {
        return read(configuration, key, "a number of bytes such as 1000000, 512m or 4g", GraphOptions::bytes);
    }

    /** Written as for {@code -Xmx}. */
    private static long bytes(String text) {
        int shift = 10 * (1 + "kmgt".indexOf(Character.toLowerCase(text.charAt(text.length() - 1))));
        long count = Long.parseLong(shift == 0 ? text : text.substring(0, text.length() - 1));
        if (count < 0 || count > Long.MAX_VALUE >> shift) {
            throw new IllegalArgumentException();
        }
        return count << shift;
    }

    private static Duration timeout(String text) {
        Duration timeout = Duration.parse(text);
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException();
        }
        return timeout;
    }
}
