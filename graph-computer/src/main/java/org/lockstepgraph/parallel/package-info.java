/** Threads, barriers, cancellation and progress for work over arrays. */
@NullMarked
package org.lockstepgraph.parallel;

import org.jspecify.annotations.NullMarked;
