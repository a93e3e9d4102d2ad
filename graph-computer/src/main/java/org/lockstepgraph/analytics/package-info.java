/**
 * The API for writing graph algorithms at array speed: an {@link org.lockstepgraph.analytics.ArrayGraph} to read, arrays
 * and subsets of its vertices, parallel loops over them, and {@link org.lockstepgraph.analytics.Procedure} to offer the
 * outcome to Gremlin and the command line.
 */
@NullMarked
package org.lockstepgraph.analytics;

import org.jspecify.annotations.NullMarked;
