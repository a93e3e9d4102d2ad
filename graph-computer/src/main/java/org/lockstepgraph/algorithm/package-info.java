/** Graph algorithms on a snapshot's arrays, one to a file. */
@NullMarked
package org.lockstepgraph.algorithm;

import org.jspecify.annotations.NullMarked;
