/** Recognises TinkerPop's four standard programs, and runs each as a kernel with the same result. Internal. */
@NullMarked
package org.lockstepgraph.computer.kernel;

import org.jspecify.annotations.NullMarked;
