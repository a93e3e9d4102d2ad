package org.lockstepgraph.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A graph in files, as {@link StarCodec}'s stars. The files have no header: only the driver that holds this list of
 * their blocks can read them.
 */
record Image(List<Block> blocks) {
    /** The vertices and ends of edges that a task is given at most, where the caller names no number of tasks. */
    private static final long SPLIT_SIZE = 500_000;

    private record Split(List<Block> blocks, long weight) {}

    long vertices() {
        return blocks.stream().mapToLong(Block::vertices).sum();
    }

    /** Enough splits to use every core, and for each to fit an executor. */
    int splitCount(int parallelism) {
        long size = vertices() + blocks.stream().mapToLong(Block::edges).sum();
        return (int) Math.max(parallelism, (size + SPLIT_SIZE - 1) / SPLIT_SIZE);
    }

    /**
     * Deals the blocks out, the heaviest first and each to the lightest split, so the small ones even out what the hubs
     * leave. A vertex is never divided: one with more than a split's share of the edges gets a split to itself.
     */
    List<List<Block>> splits(int count) {
        var splits = new PriorityQueue<>(Comparator.comparingLong(Split::weight));
        for (int i = 0; i < count; i++) {
            splits.add(new Split(new ArrayList<>(), 0));
        }
        blocks.stream()
                .sorted(Comparator.<Block>comparingLong(Block::weight).reversed())
                .forEachOrdered(block -> {
                    Split lightest = splits.remove();
                    lightest.blocks.add(block);
                    splits.add(new Split(lightest.blocks, lightest.weight + block.weight()));
                });
        splits.forEach(
                split -> split.blocks.sort(Comparator.comparing(Block::file).thenComparingLong(Block::offset)));
        return splits.stream().map(Split::blocks).toList();
    }
}
