/** Runs the front of a traversal on a snapshot's arrays, with or without a GraphComputer. Internal. */
@NullMarked
package org.lockstepgraph.traversal;

import org.jspecify.annotations.NullMarked;
