/** The formats that hold a whole graph in one file: GraphML, GraphSON and Gryo. Internal. */
@NullMarked
package org.lockstepgraph.io.document;

import org.jspecify.annotations.NullMarked;
