/** The benchmark command: it chooses rows, runs each side in its own JVM, and reports. Internal. */
@NullMarked
package org.lockstepgraph.benchmarks;

import org.jspecify.annotations.NullMarked;
