/** ArcadeDB's side of the rows. Compiled only by Java 21 or later, which ArcadeDB needs. Internal. */
@NullMarked
package org.lockstepgraph.benchmarks.arcadedb;

import org.jspecify.annotations.NullMarked;
