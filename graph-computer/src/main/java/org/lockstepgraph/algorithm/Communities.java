package org.lockstepgraph.algorithm;

/**
 * What {@link Louvain} or {@link Leiden} found.
 *
 * @param communities for each vertex, its community's number, from 0 without gaps
 * @param modularity at the resolution that was asked for
 * @param levels how often the graph was merged into a smaller one, in the last iteration
 */
public record Communities(int[] communities, double modularity, int levels) {}
