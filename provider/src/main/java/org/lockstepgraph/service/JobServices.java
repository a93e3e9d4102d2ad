package org.lockstepgraph.service;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** {@code lockstep.job.list} and {@code lockstep.job.cancel}. */
final class JobServices {
    private static final Parameter<Long> ID =
            Parameter.required("id", ValueType.LONG, "The job's id, from lockstep.job.list.");

    private JobServices() {}

    static void register(Services services, WorkerPool pool) {
        services.register(
                Signature.of("job.list", "Lists the running jobs with their progress, oldest first."),
                arguments -> pool.jobs().stream().map(JobServices::describe));
        services.register(
                Signature.of("job.cancel", "Stops a running job.", ID),
                arguments -> Stream.of(cancel(pool, arguments.get(ID))));
    }

    private static Map<String, Object> cancel(WorkerPool pool, long id) {
        Job job = pool.jobs().stream()
                .filter(running -> running.id() == id)
                .findFirst()
                .orElseThrow(() -> new InvalidCallException(
                        "No job " + id + " is running; it may have ended. lockstep.job.list shows those that are."));
        job.cancel();
        return describe(job);
    }

    private static Map<String, Object> describe(Job job) {
        Job.Progress progress = job.progress();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", job.id());
        row.put("name", job.name());
        row.put("workers", job.workers());
        row.put("stage", progress.stage());
        row.put("done", progress.done());
        row.put("total", progress.total());
        row.put("elapsedMillis", job.elapsed().toMillis());
        row.put("cancelled", job.isCancelled());
        return row;
    }
}
