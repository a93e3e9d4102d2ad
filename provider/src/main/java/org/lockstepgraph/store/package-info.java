/**
 * The graph's bytes in RocksDB, its versions and its transactions. Internal.
 *
 * <p>{@link org.lockstepgraph.store.Keys} specifies the stored format and names the class that specifies each value.
 */
@NullMarked
package org.lockstepgraph.store;

import org.jspecify.annotations.NullMarked;
