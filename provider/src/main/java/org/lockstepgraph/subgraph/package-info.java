/**
 * Neighbourhoods of vertices. A {@link org.lockstepgraph.subgraph.SubgraphQuery} runs an {@code Expansion} over a
 * {@code Ground}, which is a view or the store, and collects what it finds as a
 * {@link org.lockstepgraph.subgraph.Subgraph}.
 */
@NullMarked
package org.lockstepgraph.subgraph;

import org.jspecify.annotations.NullMarked;
