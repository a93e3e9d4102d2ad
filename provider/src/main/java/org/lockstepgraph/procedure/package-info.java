/** Runs procedures, ours and users', with the parameters and result modes that they all share. Internal. */
@NullMarked
package org.lockstepgraph.procedure;

import org.jspecify.annotations.NullMarked;
