/** Results as a table, JSON or CSV, in which users' text stays text. Internal. */
@NullMarked
package org.lockstepgraph.cli.output;

import org.jspecify.annotations.NullMarked;
