/**
 * Graph algorithms, one to a file, each with the {@link org.lockstepgraph.analytics.Procedure} that declares it. All
 * give the same result for any number of workers.
 */
@NullMarked
package org.lockstepgraph.algorithm;

import org.jspecify.annotations.NullMarked;
