package org.lockstepgraph.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Engine;
import org.lockstepgraph.benchmarks.rows.Target;

/** The results and the conditions of a run, for people and for programs. */
record Report(Settings settings, List<Comparison> results) {
    String markdown() {
        List<String> lines = new ArrayList<>();
        lines.add("| Work | Graph | Peer | Peer's figure | Lockstep | Ratio | Must | Aim | Result |");
        lines.add("| --- | --- | --- | ---: | ---: | ---: | ---: | ---: | --- |");
        results.forEach(result -> lines.add("| " + String.join(" | ", cells(result)) + " |"));
        lines.add("");
        lines.add("Scale " + number(settings.scale) + "; " + settings.threads + " threads and a heap of "
                + settings.heap() + " in each JVM; " + platform() + ".");
        jvms().forEach((engine, jvm) -> lines.add(engine + " ran on " + jvm + "."));
        if (results.stream().anyMatch(result -> !Jvms.canRun(result.row().peer().engine()))) {
            lines.add("ArcadeDB was skipped: it needs a JDK of version 21 or later. Name one in JAVA21_HOME.");
        }
        for (Comparison result : results) {
            result.fault()
                    .ifPresent(fault -> lines.add("FAULT in " + result.row().name() + ": " + fault));
        }
        return String.join("\n", lines) + "\n";
    }

    String json() throws IOException {
        Map<String, Object> run = new LinkedHashMap<>();
        run.put("scale", settings.scale);
        run.put("threads", settings.threads);
        run.put("heap", settings.heap());
        run.put("jvmOptions", settings.jvmOptions);
        run.put("platform", platform());
        run.put("rows", results.stream().map(Report::fields).toList());
        return Side.JSON.writerWithDefaultPrettyPrinter().writeValueAsString(run) + "\n";
    }

    private static Map<String, @Nullable Object> fields(Comparison result) {
        Target target = result.row().target();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("name", result.row().name());
        fields.put("title", result.row().title());
        fields.put("graph", result.shape());
        fields.put("unit", target.countsBytes() ? "bytes" : "seconds");
        fields.put("ours", result.ours());
        fields.put("peerName", result.row().peer().engine().toString());
        fields.put("peer", result.peer());
        fields.put("ratio", result.ratio().orElse(null));
        fields.put("target", target instanceof Target.Rate ? null : target);
        fields.put("result", result.verdict());
        fields.put("fault", result.fault().orElse(null));
        return fields;
    }

    private List<String> cells(Comparison result) {
        Target target = result.row().target();
        String must = "";
        String aim = "";
        if (target instanceof Target.Ratio ratio) {
            must = number(ratio.must()) + "x";
            aim = ratio.aim() > 0 ? number(ratio.aim()) + "x" : "";
        } else if (target instanceof Target.Megabytes limit) {
            must = "<= " + number(limit.most() * settings.scale) + " MB";
        } else if (target instanceof Target.Growth limit) {
            must = "<= " + number(limit.most()) + "x";
        }
        return List.of(
                result.row().title(),
                result.shape() == Shape.NONE ? "" : result.shape().name(),
                result.row().peer().engine().toString(),
                figure(result.peer(), target),
                figure(result.ours(), target),
                result.ratio().map(ratio -> number(ratio) + "x").orElse(""),
                must,
                aim,
                result.verdict());
    }

    private Map<Engine, String> jvms() {
        Map<Engine, String> jvms = new TreeMap<>();
        for (Comparison result : results) {
            note(jvms, Engine.LOCKSTEP, result.ours());
            note(jvms, result.row().peer().engine(), result.peer());
        }
        return jvms;
    }

    private static void note(Map<Engine, String> jvms, Engine engine, @Nullable Outcome outcome) {
        if (outcome != null && outcome.measurement() != null) {
            jvms.put(engine, outcome.jvm());
        }
    }

    private static String figure(@Nullable Outcome outcome, Target target) {
        return Comparison.measured(outcome)
                .map(measurement -> withUnit(measurement.median(), target))
                .orElse("");
    }

    private static String withUnit(double value, Target target) {
        if (target.countsBytes()) {
            return number(value / 1e6) + " MB";
        } else if (target instanceof Target.Rate) {
            return number(1 / value) + " /s";
        } else if (value >= 1) {
            return number(value) + " s";
        }
        return value >= 1e-3 ? number(value * 1e3) + " ms" : number(value * 1e6) + " us";
    }

    /** Three significant digits. */
    static String number(double value) {
        return new DecimalFormat("#,##0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT))
                .format(BigDecimal.valueOf(value).round(new MathContext(3)));
    }

    private static String platform() {
        return System.getProperty("os.name") + " on " + System.getProperty("os.arch") + " with "
                + Runtime.getRuntime().availableProcessors() + " processors";
    }
}
