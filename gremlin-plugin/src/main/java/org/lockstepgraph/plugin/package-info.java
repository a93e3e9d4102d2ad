/** The plugin for the Gremlin Console and for Gremlin Server's script engines. */
@NullMarked
package org.lockstepgraph.plugin;

import org.jspecify.annotations.NullMarked;
