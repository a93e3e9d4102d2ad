/** The {@code lockstep.*} services, as Gremlin's {@code call()} reaches them. Internal. */
@NullMarked
package org.lockstepgraph.service;

import org.jspecify.annotations.NullMarked;
