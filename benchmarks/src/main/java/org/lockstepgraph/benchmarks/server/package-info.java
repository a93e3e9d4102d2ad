/** {@code ./benchmark server}: many clients on the server, over Lockstep and over TinkerGraph. */
@NullMarked
package org.lockstepgraph.benchmarks.server;

import org.jspecify.annotations.NullMarked;
