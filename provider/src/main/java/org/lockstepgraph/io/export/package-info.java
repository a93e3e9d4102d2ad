/** Writes graphs as CSV, GraphML, GraphSON and NumPy arrays. */
@NullMarked
package org.lockstepgraph.io.export;

import org.jspecify.annotations.NullMarked;
