package org.lockstepgraph.spark;

import java.io.NotSerializableException;
import java.util.concurrent.ExecutionException;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Makes a sentence of what Spark and Hadoop throw, whose messages hold whole stack traces. */
final class Failures {
    private Failures() {}

    static IllegalStateException unwritable(Object location, Throwable failure) {
        return new IllegalStateException(
                "Cannot write the graph's image at '" + location + "' (" + reason(ExceptionUtils.getRootCause(failure))
                        + "). Choose another place with --spark-location or " + Settings.LOCATION + ".",
                failure);
    }

    static IllegalStateException ofJob(ExecutionException failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        // An executor that cannot use the location has already said more than the root cause does.
        String reason = reason(ExceptionUtils.getThrowableList(failure).stream()
                .filter(each -> String.valueOf(each.getMessage()).contains(Settings.LOCATION))
                .reduce((outer, inner) -> inner)
                .orElse(root));
        if (root instanceof NotSerializableException) {
            reason += " cannot be sent to the executors. Use Gremlin steps in place of a closure, or a"
                    + " Serializable class that is on their class path.";
        } else if (root instanceof ClassNotFoundException) {
            reason = "the class " + reason + " must be on the class path of the driver and of every executor.";
        } else if (root instanceof OutOfMemoryError) {
            reason = "out of memory (" + reason + "). Raise spark.executor.memory or, with a local master, -Xmx;"
                    + " or give the Computer more workers, so that each split is smaller.";
        }
        return new IllegalStateException("The job failed on Spark: " + reason, failure.getCause());
    }

    private static String reason(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? failure.getClass().getSimpleName()
                : message.lines().findFirst().orElse("").strip();
    }
}
