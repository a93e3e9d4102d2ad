package org.lockstepgraph.view;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lockstepgraph.store.Version;

/**
 * What each view is for the versions of the store that have the same elements. It hangs on those versions, so an old
 * revision lives exactly as long as some transaction or job can still ask for it.
 */
final class Frame {
    /** The first of those versions. */
    final long version;

    final Map<View, Revision> revisions = new ConcurrentHashMap<>(2);

    Frame(long version) {
        this.version = version;
    }

    /** A version of which the views failed to hear gets a frame that no generation covers. */
    static Frame of(Version version) {
        return version.attachment() instanceof Frame frame ? frame : new Frame(-1);
    }
}
