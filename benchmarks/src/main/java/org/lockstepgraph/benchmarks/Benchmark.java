package org.lockstepgraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Engine;
import org.lockstepgraph.benchmarks.rows.Row;
import org.lockstepgraph.benchmarks.rows.Work;
import org.lockstepgraph.operation.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code ./benchmark}. */
@Command(
        name = "benchmark",
        sortOptions = false,
        description =
                "Runs Lockstep beside TinkerGraph, ArcadeDB and JGraphT, checks the answers, and prints the ratios.",
        footer = "%nExit status: 1 if a side failed or two answers differ, 2 for a wrong call, else 0.")
public final class Benchmark implements Callable<Integer> {
    private static final double MIN_SCALE = 0.001;
    private static final double MAX_SCALE = 200;

    @Parameters(paramLabel = "ROW", description = "Rows or groups of rows. Default: all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--list", description = "List the rows, and run none.")
    boolean list;

    @Option(names = "--graph", paramLabel = "U|K", description = "Run on this graph only.")
    @Nullable
    Shape onlyShape;

    @Option(names = "--alone", description = "Run Lockstep only, for tuning.")
    boolean alone;

    @Option(names = "--fresh", description = "Discard the files and databases that earlier runs left for this scale.")
    boolean fresh;

    @Option(names = "--json", paramLabel = "<file>", description = "Default: results.json under --work.")
    @Nullable
    Path json;

    @Option(
            names = "--chart",
            paramLabel = "<file>",
            arity = "1..*",
            description = "Print an SVG chart of the JSON files of earlier runs, and run nothing.")
    List<Path> charted = new ArrayList<>();

    @Mixin
    Settings settings = new Settings();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Row> rows = chosenRows();
        if (list) {
            rows.forEach(row -> System.out.printf("%-26s %s%n", row.name(), row.title()));
            return 0;
        }
        if (!charted.isEmpty()) {
            System.out.print(Chart.of(charted).svg());
            return 0;
        }
        if (!(settings.scale >= MIN_SCALE && settings.scale <= MAX_SCALE && settings.seconds > 0)) {
            throw wrongCall("--scale must be from " + MIN_SCALE + " to " + MAX_SCALE + ", and --seconds above 0.");
        }
        if (fresh) {
            Stream.of(Shape.values()).map(settings::folder).forEach(Bench::delete);
        }
        Path file = json != null ? json : Files.createDirectories(settings.work).resolve("results.json");
        List<Comparison> results = new ArrayList<>();
        for (List<Row> group : byGroup(rows)) {
            for (Shape shape : onlyShape != null ? List.of(onlyShape) : List.of(Shape.values())) {
                results.addAll(run(
                        group.stream()
                                .filter(row -> row.shapes().contains(shape))
                                .toList(),
                        shape));
            }
            // A long run that is stopped keeps the groups that it has finished.
            Files.writeString(file, new Report(settings, results).json());
        }
        System.out.print(new Report(settings, results).markdown());
        System.err.println("The figures are also in " + file);
        return results.stream().anyMatch(result -> result.fault().isPresent()) ? 1 : 0;
    }

    private List<Comparison> run(List<Row> rows, Shape shape) throws IOException, InterruptedException {
        Map<Work, Outcome> outcomes = new HashMap<>();
        for (Engine engine : alone ? List.of(Engine.LOCKSTEP) : List.of(Engine.values())) {
            List<Work> work = rows.stream()
                    .flatMap(row -> Stream.of(row.ours(), row.peer()))
                    .filter(side -> side.engine() == engine)
                    .distinct()
                    .toList();
            if (!work.isEmpty() && Jvms.canRun(engine)) {
                System.err.println(engine + ": " + rows.get(0).group() + (shape == Shape.NONE ? "" : " on " + shape));
                outcomes.putAll(new Jvms(settings).run(engine, shape, work));
            }
        }
        return rows.stream()
                .map(row ->
                        new Comparison(row, shape, settings.scale, outcomes.get(row.ours()), outcomes.get(row.peer())))
                .toList();
    }

    private List<Row> chosenRows() {
        List<String> known = Row.all().stream()
                .flatMap(row -> Stream.of(row.group(), row.name()))
                .distinct()
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw wrongCall("There is no row or group '" + name + "'. " + Spelling.advice(name, known));
            }
        }
        return Row.all().stream()
                .filter(row -> names.isEmpty() || names.contains(row.name()) || names.contains(row.group()))
                .toList();
    }

    private static Collection<List<Row>> byGroup(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static ParameterException wrongCall(String message) {
        return new ParameterException(new CommandLine(new Benchmark()), message);
    }
}
