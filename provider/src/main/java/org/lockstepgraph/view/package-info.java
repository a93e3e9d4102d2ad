/**
 * Analytical views: the stored graph as arrays, kept in step with its commits. Users start at {@link
 * org.lockstepgraph.view.Views}.
 *
 * <p>A {@code View} is a succession of {@code Generation}s, each a base snapshot and a {@code ChangeLog} of later
 * commits. A commit only appends to the log. A reader finds its {@code Revision} through the {@code Frame} that is
 * attached to its version of the store, and folds the log up to there into an overlay.
 */
@NullMarked
package org.lockstepgraph.view;

import org.jspecify.annotations.NullMarked;
