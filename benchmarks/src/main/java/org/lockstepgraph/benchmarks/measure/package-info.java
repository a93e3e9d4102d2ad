/** Generated graphs, timing and the checking of answers, the same for every engine. Internal. */
@NullMarked
package org.lockstepgraph.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
