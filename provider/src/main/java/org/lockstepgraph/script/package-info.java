/** Gremlin text, read as the Gremlin Console reads it, but with no Groovy. Internal. */
@NullMarked
package org.lockstepgraph.script;

import org.jspecify.annotations.NullMarked;
