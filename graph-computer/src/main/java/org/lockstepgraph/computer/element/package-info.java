/** A snapshot's vertices, edges and properties as TinkerPop elements. Internal. */
@NullMarked
package org.lockstepgraph.computer.element;

import org.jspecify.annotations.NullMarked;
