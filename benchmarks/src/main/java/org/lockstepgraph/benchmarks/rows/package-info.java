/** What is compared: a file for each group of rows, and Lockstep's and TinkerGraph's sides. Internal. */
@NullMarked
package org.lockstepgraph.benchmarks.rows;

import org.jspecify.annotations.NullMarked;
