package org.lockstepgraph.benchmarks;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Row;
import org.lockstepgraph.benchmarks.rows.Target;

/** A row's two outcomes on one graph, judged. An outcome is null if that side was not run. */
record Comparison(
        Row row,
        Shape shape,
        double scale,
        @Nullable Outcome ours,
        @Nullable Outcome peer) {

    static Optional<Measurement> measured(@Nullable Outcome outcome) {
        return Optional.ofNullable(outcome).map(Outcome::measurement);
    }

    /** Why the figures cannot be trusted, if they cannot. */
    Optional<String> fault() {
        if (ours != null && ours.failure() != null) {
            return Optional.of("Lockstep failed: " + ours.failure());
        } else if (peer != null && peer.failure() != null) {
            return Optional.of(row.peer().engine() + " failed: " + peer.failure());
        } else if (row.target() instanceof Target.Growth) {
            return Optional.empty();
        }
        return measured(ours)
                .flatMap(our -> measured(peer)
                        .filter(their -> !Digest.agree(our.answer(), their.answer()))
                        .map(their -> "the answers differ: " + our.answer() + " against " + their.answer()));
    }

    /** The peer's figure over ours, or for growth the reverse. There is none unless both sides ran and agreed. */
    Optional<Double> ratio() {
        return measured(ours)
                .filter(our -> fault().isEmpty())
                .flatMap(our -> measured(peer).map(their -> their.median() / our.median()))
                .map(ratio -> row.target() instanceof Target.Growth ? 1 / ratio : ratio);
    }

    String verdict() {
        if (fault().isPresent()) {
            return "FAULT";
        } else if (row.target() instanceof Target.Megabytes limit) {
            return measured(ours)
                    .map(our -> our.median() <= limit.most() * 1e6 * scale ? "must met" : "missed")
                    .orElse("");
        } else if (ratio().isEmpty()) {
            return "peer skipped";
        } else if (row.target() instanceof Target.Growth limit) {
            return ratio().get() <= limit.most() ? "must met" : "missed";
        } else if (row.target() instanceof Target.Ratio target) {
            double ratio = ratio().get();
            return ratio < target.must()
                    ? "missed"
                    : target.aim() > 0 && ratio >= target.aim() ? "aim met" : "must met";
        }
        return "";
    }
}
