package org.lockstepgraph.computer;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;

/** {@code profile()} of a chain of jobs: it runs them, and gives a row for each. */
final class JobProfileStep extends AbstractStep<Object, Object> {
    private static final long serialVersionUID = 1L;

    private final JobReports reports;
    private boolean done;

    JobProfileStep(Traversal.Admin<?, ?> traversal, JobReports reports) {
        super(traversal);
        this.reports = reports;
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        if (done) {
            throw FastNoSuchElementException.instance();
        }
        done = true;
        long traversers = 0;
        long bulk = 0;
        while (starts.hasNext()) {
            traversers++;
            bulk += starts.next().bulk();
        }
        return getTraversal().getTraverserGenerator().generate(reports.take(traversers, bulk), this, 1);
    }

    @Override
    public void reset() {
        super.reset();
        done = false;
    }
}
