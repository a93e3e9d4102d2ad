/** Reads graphs from files and other sources, and streams them into a database or a snapshot. */
@NullMarked
package org.lockstepgraph.io;

import org.jspecify.annotations.NullMarked;
