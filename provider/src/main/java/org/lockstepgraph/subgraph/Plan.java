package org.lockstepgraph.subgraph;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A subgraph query's operators, in the order in which they run. {@link #toString} gives a line to each. */
public record Plan(List<Operator> operators) {
    /**
     * One operator.
     *
     * @param inLoop whether it is part of the loop's body, which runs once for each row
     * @param cost empty unless the query has run
     */
    public record Operator(String name, String detail, boolean inLoop, Optional<Cost> cost) {}

    /** How many things an operator passed on, and how long it took. The loop's time includes its body's. */
    public record Cost(long rows, Duration time) {
        private double millis() {
            return time.toNanos() / 1e6;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%,d %s, %,.3f ms", rows, rows == 1 ? "row" : "rows", millis());
        }
    }

    public Plan {
        operators = List.copyOf(operators);
    }

    /** The operators as {@code call()} gives them. */
    public List<Map<String, Object>> toMaps() {
        return operators.stream().map(Plan::map).toList();
    }

    @Override
    public String toString() {
        return operators.stream().map(Plan::line).collect(Collectors.joining("\n"));
    }

    private static Map<String, Object> map(Operator operator) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("operator", operator.name());
        map.put("detail", operator.detail());
        operator.cost().ifPresent(cost -> {
            map.put("rows", cost.rows());
            map.put("millis", cost.millis());
        });
        return map;
    }

    private static String line(Operator operator) {
        return (operator.inLoop() ? "  " : "") + operator.name() + ": " + operator.detail()
                + operator.cost().map(cost -> " [" + cost + "]").orElse("");
    }
}
