/** An immutable graph as arrays: adjacency in both directions, labels, ids and property columns. Internal. */
@NullMarked
package org.lockstepgraph.snapshot;

import org.jspecify.annotations.NullMarked;
