package org.lockstepgraph.algorithm;

import java.util.Arrays;

/** A binary heap of vertices by distance, in two primitive arrays. A vertex may be in it more than once. */
final class DistanceHeap {
    private double[] distances = new double[16];
    private int[] vertices = new int[16];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double leastDistance() {
        return distances[0];
    }

    void add(double distance, int vertex) {
        if (size == vertices.length) {
            distances = Arrays.copyOf(distances, 2 * size);
            vertices = Arrays.copyOf(vertices, 2 * size);
        }
        int slot = size++;
        while (slot > 0 && distance < distances[(slot - 1) / 2]) {
            slot = move((slot - 1) / 2, slot);
        }
        distances[slot] = distance;
        vertices[slot] = vertex;
    }

    int removeLeast() {
        int least = vertices[0];
        size--;
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            int nearer = child + 1 < size && distances[child + 1] < distances[child] ? child + 1 : child;
            if (distances[nearer] >= distances[size]) {
                break;
            }
            slot = move(nearer, slot);
        }
        move(size, slot);
        return least;
    }

    /** Copies an entry, and returns the slot that it left. */
    private int move(int from, int to) {
        distances[to] = distances[from];
        vertices[to] = vertices[from];
        return from;
    }
}
