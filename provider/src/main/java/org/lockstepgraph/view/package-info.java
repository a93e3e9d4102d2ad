/** Snapshots of the stored graph, for the jobs that run on it. Internal. */
@NullMarked
package org.lockstepgraph.view;

import org.jspecify.annotations.NullMarked;
