package org.lockstepgraph.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.view.UpdateMode;
import org.lockstepgraph.view.ViewDefinition;
import org.lockstepgraph.view.ViewInfo;
import org.lockstepgraph.view.Views;

/** The {@code lockstep.view.*} operations, for {@code call()} and for the command line. Internal. */
public final class ViewServices {
    private static final ValueType<List<String>> NAMES = ValueType.TEXT.list();
    private static final Parameter<String> NAME = Parameter.required("name", ValueType.TEXT, "The view's name.");
    private static final Parameter<List<String>> VERTEX_LABELS =
            Parameter.optional("vertexLabels", NAMES, "The labels of its vertices; none means all.");
    private static final Parameter<List<String>> EDGE_LABELS =
            Parameter.optional("edgeLabels", NAMES, "The labels of its edges; none means all.");
    private static final Parameter<List<String>> PROPERTIES =
            Parameter.optional("properties", NAMES, "Its only vertex properties; a new view otherwise has all.");
    private static final Parameter<List<String>> EDGE_PROPERTIES =
            Parameter.optional("edgeProperties", NAMES, "Its only edge properties; a new view otherwise has all.");
    private static final Parameter<UpdateMode> UPDATE_MODE = Parameter.optional(
            "updateMode", ValueType.oneOf(UpdateMode.class), "How it follows commits; a new view is synchronous.");
    private static final Parameter<Integer> THRESHOLD = Parameter.optional(
            "compactionThreshold",
            ValueType.intFrom(1, Integer.MAX_VALUE),
            "How many changes set off a compaction; " + ViewDefinition.DEFAULT_COMPACTION_THRESHOLD
                    + " in a new view.");
    private static final Parameter<Boolean> IF_NOT_EXISTS = flag("ifNotExists", "Leave a view of that name as it is.");
    private static final Parameter<Boolean> IF_EXISTS = flag("ifExists", "Do nothing if there is no such view.");
    private static final Parameter<Boolean> ALL = flag("all", "List the automatic view too.");
    private static final Parameter<Integer> TIMEOUT = Parameter.withDefault(
            "timeoutMillis", ValueType.intFrom(0, Integer.MAX_VALUE), 600_000, "How long to wait.");

    /** Of use only where the graph stays open. */
    public static final Parameter<Boolean> ASYNC = flag("async", "Return at once, and build in the background.");

    /** Its results are maps. */
    public record Operation(Signature signature, BiFunction<Views, Arguments, Stream<?>> body) {}

    public static final Operation CREATE = one(
            Signature.of(
                    "view.create",
                    "Defines a view and builds it.",
                    NAME,
                    VERTEX_LABELS,
                    EDGE_LABELS,
                    PROPERTIES,
                    EDGE_PROPERTIES,
                    UPDATE_MODE,
                    THRESHOLD,
                    ASYNC,
                    IF_NOT_EXISTS),
            (views, given) -> views.create(
                    apply(given, ViewDefinition.named(given.get(NAME))),
                    options(given, Map.of(ASYNC, Views.Option.ASYNC, IF_NOT_EXISTS, Views.Option.IF_NOT_EXISTS))));

    public static final Operation LIST = new Operation(
            Signature.of("view.list", "Lists the views.", ALL),
            (views, given) -> Stream.concat(
                            given.get(ALL) ? Stream.of(views.get(Views.AUTOMATIC)) : Stream.empty(),
                            views.list().stream())
                    .map(ViewServices::describe));

    public static final Operation ALTER = one(
            Signature.of(
                    "view.alter",
                    "Changes the given parts of a view's definition.",
                    NAME,
                    VERTEX_LABELS,
                    EDGE_LABELS,
                    PROPERTIES,
                    EDGE_PROPERTIES,
                    UPDATE_MODE,
                    THRESHOLD,
                    ASYNC),
            (views, given) -> views.alter(
                    given.get(NAME), old -> apply(given, old), options(given, Map.of(ASYNC, Views.Option.ASYNC))));

    public static final Operation REBUILD = one(
            Signature.of("view.rebuild", "Builds a view again from the store.", NAME, ASYNC),
            (views, given) -> views.rebuild(given.get(NAME), options(given, Map.of(ASYNC, Views.Option.ASYNC))));

    public static final Operation DROP = new Operation(
            Signature.of("view.drop", "Removes a view.", NAME, IF_EXISTS),
            (views, given) ->
                    views.drop(given.get(NAME), options(given, Map.of(IF_EXISTS, Views.Option.IF_EXISTS))).stream()
                            .map(dropped -> Map.of("name", dropped.name(), "status", "DROPPED"))
                            .map(TreeMap::new));

    private static final Operation AWAIT = one(
            Signature.of("view.await", "Waits until a view is built and has caught up.", NAME, TIMEOUT),
            (views, given) -> views.await(given.get(NAME), Duration.ofMillis(given.get(TIMEOUT))));

    private static final Operation RELEASE = one(
            Signature.of("view.release", "Frees a view's memory, and keeps its definition.", NAME),
            (views, given) -> views.release(given.get(NAME)));

    private ViewServices() {}

    public static void register(Services services, Views views) {
        for (Operation operation : List.of(CREATE, LIST, ALTER, REBUILD, AWAIT, RELEASE, DROP)) {
            services.register(operation.signature, arguments -> operation.body.apply(views, arguments));
        }
    }

    private static Parameter<Boolean> flag(String name, String help) {
        return Parameter.withDefault(name, ValueType.BOOLEAN, false, help);
    }

    private static Operation one(Signature signature, BiFunction<Views, Arguments, ViewInfo> body) {
        return new Operation(signature, body.andThen(info -> Stream.of(describe(info))));
    }

    private static Views.Option[] options(Arguments given, Map<Parameter<Boolean>, Views.Option> flags) {
        return flags.keySet().stream().filter(given::get).map(flags::get).toArray(Views.Option[]::new);
    }

    private static ViewDefinition apply(Arguments given, ViewDefinition old) {
        return new ViewDefinition(
                old.name(),
                given.find(VERTEX_LABELS).orElse(old.vertexLabels()),
                given.find(EDGE_LABELS).orElse(old.edgeLabels()),
                given.find(PROPERTIES).orElse(old.properties()),
                given.find(EDGE_PROPERTIES).orElse(old.edgeProperties()),
                given.find(UPDATE_MODE).orElse(old.updateMode()),
                given.find(THRESHOLD).orElse(old.compactionThreshold()));
    }

    private static Map<String, @Nullable Object> describe(ViewInfo info) {
        ViewDefinition definition = info.definition();
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put(NAME.name(), definition.name());
        row.put("status", info.status().name());
        row.put("version", info.version());
        row.put("vertices", info.vertices());
        row.put("edges", info.edges());
        row.put("pendingChanges", info.pendingChanges());
        row.put("bytes", info.bytes());
        row.put(VERTEX_LABELS.name(), copy(definition.vertexLabels()));
        row.put(EDGE_LABELS.name(), copy(definition.edgeLabels()));
        row.put(PROPERTIES.name(), copy(definition.properties()));
        row.put(EDGE_PROPERTIES.name(), copy(definition.edgeProperties()));
        row.put(UPDATE_MODE.name(), definition.updateMode().name().toLowerCase(Locale.ROOT));
        row.put(THRESHOLD.name(), definition.compactionThreshold());
        if (info.failure() != null) {
            row.put("failure", info.failure());
        }
        return row;
    }

    /** Not every serializer knows the JDK's immutable lists. */
    private static @Nullable List<String> copy(@Nullable List<String> names) {
        return names == null ? null : new ArrayList<>(names);
    }
}
