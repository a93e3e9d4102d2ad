/** The generic engine: any VertexProgram in supersteps, and MapReduce. Internal. */
@NullMarked
package org.lockstepgraph.computer.bsp;

import org.jspecify.annotations.NullMarked;
