/** The one definition of an algorithm or a service: its name, parameters, defaults and help. */
@NullMarked
package org.lockstepgraph.operation;

import org.jspecify.annotations.NullMarked;
