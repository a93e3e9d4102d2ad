package org.lockstepgraph.algorithm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Job;

/** A graph as a list of edges, with each algorithm written plainly from its definition. */
record EdgeList(String name, int size, List<Arc> arcs) {
    record Arc(int from, int to, double weight) {}

    ArrayGraph arrays(boolean weighted, Job job) {
        int[] sources = arcs.stream().mapToInt(Arc::from).toArray();
        int[] targets = arcs.stream().mapToInt(Arc::to).toArray();
        return weighted
                ? ArrayGraph.of(
                        size,
                        sources,
                        targets,
                        arcs.stream().mapToDouble(Arc::weight).toArray(),
                        job)
                : ArrayGraph.of(size, sources, targets, job);
    }

    EdgeList as(Orientation orientation, boolean weighted) {
        List<Arc> followed = new ArrayList<>();
        for (Arc arc : arcs) {
            double weight = weighted ? arc.weight : 1;
            if (orientation != Orientation.IN) {
                followed.add(new Arc(arc.from, arc.to, weight));
            }
            if (orientation != Orientation.OUT) {
                followed.add(new Arc(arc.to, arc.from, weight));
            }
        }
        return new EdgeList(name, size, followed);
    }

    List<List<Arc>> rows() {
        List<List<Arc>> rows = IntStream.range(0, size)
                .<List<Arc>>mapToObj(v -> new ArrayList<>())
                .toList();
        arcs.forEach(arc -> rows.get(arc.from).add(arc));
        return rows;
    }

    double[] distances(int source) {
        List<List<Arc>> rows = rows();
        double[] distances = new double[size];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        var queue = new PriorityQueue<Arc>((a, b) -> Double.compare(a.weight, b.weight));
        queue.add(new Arc(source, source, 0));
        while (!queue.isEmpty()) {
            Arc next = queue.remove();
            if (next.weight < distances[next.to]) {
                distances[next.to] = next.weight;
                rows.get(next.to).forEach(arc -> queue.add(new Arc(source, arc.to, next.weight + arc.weight)));
            }
        }
        return distances;
    }

    double[] ranks(double damping, int rounds, double[] restarts) {
        double[] strengths = new double[size];
        arcs.forEach(arc -> strengths[arc.from] += arc.weight);
        double[] ranks = restarts.clone();
        for (int round = 0; round < rounds; round++) {
            double ofSinks = IntStream.range(0, size)
                    .filter(v -> strengths[v] == 0)
                    .mapToDouble(v -> ranks[v])
                    .sum();
            double[] next = Arrays.stream(restarts)
                    .map(share -> share * (1 - damping + damping * ofSinks))
                    .toArray();
            for (Arc arc : arcs) {
                next[arc.to] += arc.weight == 0 ? 0 : damping * ranks[arc.from] * arc.weight / strengths[arc.from];
            }
            System.arraycopy(next, 0, ranks, 0, size);
        }
        return ranks;
    }

    int[] labels(int rounds) {
        List<List<Arc>> rows = as(Orientation.BOTH, true).rows();
        int[] labels = IntStream.range(0, size).toArray();
        for (int round = 0; round < rounds; round++) {
            int[] before = labels.clone();
            for (int vertex = 0; vertex < size; vertex++) {
                Map<Integer, Double> votes = new TreeMap<>();
                rows.get(vertex).forEach(arc -> votes.merge(before[arc.to], arc.weight, Double::sum));
                double most = 0;
                for (var vote : votes.entrySet()) {
                    if (vote.getValue() > most) {
                        most = vote.getValue();
                        labels[vertex] = vote.getKey();
                    }
                }
            }
        }
        return labels;
    }

    /** For each vertex, the other vertices that its arcs lead to. */
    List<Set<Integer>> targets() {
        List<Set<Integer>> targets = IntStream.range(0, size)
                .<Set<Integer>>mapToObj(v -> new HashSet<>())
                .toList();
        arcs.stream()
                .filter(arc -> arc.from != arc.to)
                .forEach(arc -> targets.get(arc.from).add(arc.to));
        return targets;
    }

    /** For each vertex, the distinct arcs that join two of its neighbours. */
    long[] arcsAmongNeighbours() {
        List<Set<Integer>> neighbours = as(Orientation.BOTH, false).targets();
        List<Set<Integer>> targets = targets();
        long[] counts = new long[size];
        for (int from = 0; from < size; from++) {
            for (int to : targets.get(from)) {
                Set<Integer> one = neighbours.get(from);
                Set<Integer> other = neighbours.get(to);
                (one.size() < other.size() ? one : other)
                        .stream()
                                .filter(v -> one.contains(v) && other.contains(v))
                                .forEach(v -> counts[v]++);
            }
        }
        return counts;
    }

    @Override
    public String toString() {
        return name;
    }
}
