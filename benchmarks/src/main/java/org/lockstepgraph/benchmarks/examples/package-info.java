/** The algorithms that docs/analytics.md shows, written on the public API alone, and timed against ours. */
@NullMarked
package org.lockstepgraph.benchmarks.examples;

import org.jspecify.annotations.NullMarked;
