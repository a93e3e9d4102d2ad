package org.lockstepgraph.view;

/** How a view follows commits. */
public enum UpdateMode {
    /** It does not: a commit that concerns it leaves it stale until it is rebuilt. */
    OFF,
    /** Each commit hands it its changes before returning, and the next reader applies them. It is never stale. */
    SYNCHRONOUS,
    /** A background job applies the changes, and it is listed as stale meanwhile. A reader still misses none. */
    ASYNCHRONOUS
}
