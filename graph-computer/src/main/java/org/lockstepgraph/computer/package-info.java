/** The GraphComputer: supersteps, messages and memory over a snapshot. */
@NullMarked
package org.lockstepgraph.computer;

import org.jspecify.annotations.NullMarked;
