/** The {@code lockstep} command: one class for each subcommand, and what they share. Internal. */
@NullMarked
package org.lockstepgraph.cli;

import org.jspecify.annotations.NullMarked;
