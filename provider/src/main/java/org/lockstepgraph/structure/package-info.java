/** TinkerPop's structure API over the store: elements, transactions, features, and the steps that use indexes. Internal. */
@NullMarked
package org.lockstepgraph.structure;

import org.jspecify.annotations.NullMarked;
