/** Graphs as rows of delimited text: edge lists, tables, adjacency lists and Matrix Market. Internal. */
@NullMarked
package org.lockstepgraph.io.table;

import org.jspecify.annotations.NullMarked;
