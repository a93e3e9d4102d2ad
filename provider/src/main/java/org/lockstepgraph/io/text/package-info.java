/** From a file's bytes to rows, numbers, dates and ids: what the readers of all formats share. Internal. */
@NullMarked
package org.lockstepgraph.io.text;

import org.jspecify.annotations.NullMarked;
