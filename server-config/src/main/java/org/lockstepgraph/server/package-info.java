/**
 * Gremlin Server for a Lockstep graph, safe by default. {@link org.lockstepgraph.server.LockstepChannelizer} shows the
 * way of a request.
 */
@NullMarked
package org.lockstepgraph.server;

import org.jspecify.annotations.NullMarked;
