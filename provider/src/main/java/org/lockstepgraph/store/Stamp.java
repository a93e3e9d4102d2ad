package org.lockstepgraph.store;

import java.util.UUID;

/**
 * Names one state of a store's elements, across restarts. Internal.
 *
 * @param store the identity that a store shares with its backups
 * @param changedAt the last version that changed an element
 * @param mark drawn at random by that commit, since copies of a store can reach one version by different commits
 */
public record Stamp(UUID store, long changedAt, long mark) {}
