package org.lockstepgraph.benchmarks.measure;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A generated graph, the same for the same shape and scale on any machine. Its vertices have the ids 0 to n - 1. Loops
 * and parallel edges stay as they fall.
 */
public final class Dataset {
    public static final String VERTEX_LABEL = "person";
    public static final String EDGE_LABEL = "knows";
    public static final String WEIGHT = "weight";
    public static final List<String> VERTEX_KEYS = List.of("name", "age", "score", "salary", "city");

    private static final int EDGES_PER_VERTEX = 16;
    private static final long SEED = 2026;

    /** R-MAT's chances of the four quadrants, 0.57, 0.19, 0.19 and 0.05, summed (Chakrabarti et al., SDM 2004). */
    private static final double[] QUADRANTS = {0.57, 0.76, 0.95};

    private final Shape shape;
    private final int vertexCount;
    private final int[] sources;
    private final int[] targets;
    private final double[] weights;

    public Dataset(Shape shape, double scale) {
        this.shape = shape;
        vertexCount = vertexCount(shape, scale);
        sources = new int[Math.multiplyExact(vertexCount, EDGES_PER_VERTEX)];
        targets = new int[sources.length];
        var random = new SplittableRandom(SEED);
        weights = random.doubles(sources.length, 1, 255)
                .map(weight -> Math.rint(weight * 100) / 100)
                .toArray();
        if (shape == Shape.K) {
            drawRmat(random);
        } else {
            for (int edge = 0; edge < sources.length; edge++) {
                sources[edge] = edge / EDGES_PER_VERTEX;
                targets[edge] = random.nextInt(vertexCount);
            }
        }
    }

    /** These edges, between vertices that have no properties. */
    Dataset(int vertexCount, int[] sources, int[] targets, double[] weights) {
        this.shape = Shape.NONE;
        this.vertexCount = vertexCount;
        this.sources = sources;
        this.targets = targets;
        this.weights = weights;
    }

    /** K has the power of two that is nearest, by ratio, to its scaled size. */
    public static int vertexCount(Shape shape, double scale) {
        return shape == Shape.K
                ? 1 << Math.round(19 + Math.log(scale) / Math.log(2))
                : (int) Math.round(500_000 * scale);
    }

    /** The numbers from 0 to {@code count - 1} in a fixed random order. */
    public static int[] shuffled(int count) {
        return IntArrays.shuffle(IntStream.range(0, count).toArray(), new Random(SEED));
    }

    public int vertexCount() {
        return vertexCount;
    }

    public int edgeCount() {
        return sources.length;
    }

    public int source(int edge) {
        return sources[edge];
    }

    public int target(int edge) {
        return targets[edge];
    }

    public double weight(int edge) {
        return weights[edge];
    }

    /** A vertex's keys and values in turn. */
    public Object[] properties(int vertex) {
        if (shape != Shape.U) {
            return new Object[0];
        }
        var random = new SplittableRandom(SEED + vertex);
        return new Object[] {
            "name", "person-" + vertex,
            "age", 18 + random.nextInt(80),
            "score", random.nextInt(10_000),
            "salary", 30_000 + random.nextInt(7_000) * 10.5,
            "city", "city-" + random.nextInt(15)
        };
    }

    /** Writes the graph into a folder as Neptune-style CSV. */
    void writeCsv(Path folder) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("vertices.csv"))) {
            out.write(shape == Shape.U ? "~id,~label,name,age:int,score:int,salary:double,city\n" : "~id,~label\n");
            for (int vertex = 0; vertex < vertexCount; vertex++) {
                out.write(vertex + "," + VERTEX_LABEL);
                Object[] properties = properties(vertex);
                for (int i = 1; i < properties.length; i += 2) {
                    out.write("," + properties[i]);
                }
                out.write('\n');
            }
        }
        try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("edges.csv"))) {
            out.write("~from,~to,~label," + WEIGHT + ":double\n");
            for (int edge = 0; edge < sources.length; edge++) {
                out.write(sources[edge] + "," + targets[edge] + "," + EDGE_LABEL + "," + weights[edge] + "\n");
            }
        }
    }

    private void drawRmat(SplittableRandom random) {
        int[] ids = shuffled(vertexCount);
        for (int edge = 0; edge < sources.length; edge++) {
            int row = 0;
            int column = 0;
            for (int size = 1; size < vertexCount; size *= 2) {
                double draw = random.nextDouble();
                int quadrant = 0;
                while (quadrant < QUADRANTS.length && draw >= QUADRANTS[quadrant]) {
                    quadrant++;
                }
                row = row * 2 + quadrant / 2;
                column = column * 2 + quadrant % 2;
            }
            sources[edge] = ids[row];
            targets[edge] = ids[column];
        }
    }
}
