/** An immutable graph as arrays: adjacency in both directions, labels, ids and property columns. */
@NullMarked
package org.lockstepgraph.snapshot;

import org.jspecify.annotations.NullMarked;
