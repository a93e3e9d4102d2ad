/**
 * The graph's bytes in RocksDB, its versions and its transactions. Internal.
 *
 * <p>{@link org.lockstepgraph.store.Keys} specifies the stored format and names the class that specifies each value.
 * Everything that reads or writes that format is here, so that it can stay hidden. To follow one matter, begin at:
 *
 * <ul>
 *   <li>opening and closing: {@code Store}, {@code StoreDirectory}, {@code Database};
 *   <li>a read: {@code StoreTransaction}, {@code Scan}, {@code Version};
 *   <li>a commit: {@code StoreTransaction}, {@code Rebase}, {@code ChangeWriter}, {@code CommitPoint};
 *   <li>an index: {@code Indexes}, {@code Index}, {@code Terms};
 *   <li>a load: {@code BulkLoad}, {@code Sorter}, {@code Staging};
 *   <li>a snapshot: {@code Extract}, {@code StoredSnapshot}, {@code StoredColumns};
 *   <li>upkeep: {@code Backup}, {@code StoreCheck}.
 * </ul>
 */
@NullMarked
package org.lockstepgraph.store;

import org.jspecify.annotations.NullMarked;
