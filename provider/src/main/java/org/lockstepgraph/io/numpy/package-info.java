/** NumPy's {@code .npy} format. Internal. */
@NullMarked
package org.lockstepgraph.io.numpy;

import org.jspecify.annotations.NullMarked;
