/**
 * Operators over batches of vertices or edges with their bulks: moves, filters and aggregates. They know Gremlin's
 * values and predicates, but not its steps. Internal.
 */
@NullMarked
package org.lockstepgraph.traversal.operator;

import org.jspecify.annotations.NullMarked;
