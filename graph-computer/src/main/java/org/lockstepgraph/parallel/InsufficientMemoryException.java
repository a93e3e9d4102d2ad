package org.lockstepgraph.parallel;

/** A job was refused because the heap cannot hold it. */
public final class InsufficientMemoryException extends IllegalStateException {
    /** The last sentence of each refusal. Internal. */
    public static final String TRY_SPARK =
            " A withComputer() job that outgrows this machine runs unchanged on Spark, with --spark: see docs/spark.md.";

    private static final long serialVersionUID = 1L;

    private final long neededBytes;
    private final long freeBytes;

    /** Internal. */
    public InsufficientMemoryException(String message, long neededBytes, long freeBytes) {
        super(message);
        this.neededBytes = neededBytes;
        this.freeBytes = freeBytes;
    }

    public long neededBytes() {
        return neededBytes;
    }

    public long freeBytes() {
        return freeBytes;
    }
}
