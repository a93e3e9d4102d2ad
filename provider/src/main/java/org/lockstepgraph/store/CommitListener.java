package org.lockstepgraph.store;

import org.jspecify.annotations.Nullable;

/**
 * Hears of every version, in order and one at a time: after it is durable, before any transaction can begin at it, and
 * before its committer returns. Internal. It may be called on another committer's thread, and must not commit. What it
 * throws is logged, and fails nothing.
 */
public interface CommitListener {
    /**
     * Called once for each version.
     *
     * @param version readable during the call; {@link Version#retain} keeps it
     * @param changes the difference from the version before, or null after a bulk load, which lists none
     */
    void committed(Version version, @Nullable Changes changes);
}
