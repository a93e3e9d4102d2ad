/** The graph: start at {@link org.lockstepgraph.LockstepGraph}. */
@NullMarked
package org.lockstepgraph;

import org.jspecify.annotations.NullMarked;
