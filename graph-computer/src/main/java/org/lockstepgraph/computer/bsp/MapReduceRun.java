package org.lockstepgraph.computer.bsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.computer.KeyValue;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce.Stage;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;

/**
 * Runs one MapReduce. Each stage turns chunks into lists of pairs that are joined in chunk order, so keys and values
 * come in the same order for any number of workers. The combiner runs on each chunk of the map's output.
 */
public final class MapReduceRun {
    private static final int GRAIN = 32;

    /** The pairs of one chunk. */
    private record Output(List<KeyValue<Object, Object>> pairs)
            implements MapReduce.MapEmitter<Object, Object>, MapReduce.ReduceEmitter<Object, Object> {
        @Override
        public void emit(Object key, Object value) {
            pairs.add(new KeyValue<>(key, value));
        }

        @Override
        public void emit(Object value) {
            emit(MapReduce.NullObject.instance(), value);
        }
    }

    @FunctionalInterface
    private interface ChunkWork {
        void run(MapReduce<Object, Object, Object, Object, ?> own, int chunk, Output output);
    }

    private final MapReduce<Object, Object, Object, Object, ?> mapReduce;
    private final Job job;

    @SuppressWarnings("unchecked") // The engine only carries the keys and values.
    private MapReduceRun(MapReduce<?, ?, ?, ?, ?> mapReduce, Job job) {
        this.mapReduce = (MapReduce<Object, Object, Object, Object, ?>) mapReduce;
        this.job = job;
    }

    /** Runs it on the visible vertices, and puts its result in the memory. */
    public static void run(MapReduce<?, ?, ?, ?, ?> mapReduce, Elements elements, Memory.Admin memory, Job job) {
        new MapReduceRun(mapReduce, job).run(elements, memory);
    }

    private void run(Elements elements, Memory.Admin memory) {
        List<Output> outputs = map(elements);
        boolean reduces = mapReduce.doStage(Stage.REDUCE);
        if (reduces && mapReduce.doStage(Stage.COMBINE)) {
            outputs = combine(outputs);
        }
        List<KeyValue<Object, Object>> pairs = join(outputs, mapReduce.getMapKeySort());
        if (reduces) {
            pairs = join(reduce(pairs), mapReduce.getReduceKeySort());
        }
        mapReduce.addResultToMemory(memory, pairs.iterator());
    }

    private List<Output> map(Elements elements) {
        Chunks chunks = Chunks.weighted(elements.snapshot().vertexCount(), vertex -> vertex, GRAIN);
        return stage(Stage.MAP, chunks.count(), (own, chunk, output) -> {
            for (int vertex = chunks.from(chunk); vertex < chunks.to(chunk); vertex++) {
                if (elements.visibility().showsVertex(vertex)) {
                    job.checkCancelled();
                    own.map(ComputerGraph.mapReduce(elements.vertex(vertex)), output);
                }
            }
        });
    }

    private List<Output> combine(List<Output> mapped) {
        return stage(
                Stage.COMBINE,
                mapped.size(),
                (own, chunk, output) -> group(mapped.get(chunk).pairs())
                        .forEach((key, values) -> own.combine(key, values.iterator(), output)));
    }

    private List<Output> reduce(List<KeyValue<Object, Object>> pairs) {
        List<Map.Entry<Object, List<Object>>> groups =
                new ArrayList<>(group(pairs).entrySet());
        Chunks chunks = Chunks.weighted(groups.size(), index -> index, 1);
        return stage(Stage.REDUCE, chunks.count(), (own, chunk, output) -> {
            for (Map.Entry<Object, List<Object>> group : groups.subList(chunks.from(chunk), chunks.to(chunk))) {
                job.checkCancelled();
                own.reduce(group.getKey(), group.getValue().iterator(), output);
            }
        });
    }

    private List<Output> stage(Stage stage, int chunks, ChunkWork work) {
        job.stage(mapReduce.getMemoryKey() + ": " + stage, chunks);
        List<Output> outputs = new ArrayList<>(Collections.nCopies(chunks, new Output(List.of())));
        Shifts.run(job, job.workers(), chunks, (worker, share) -> {
            MapReduce<Object, Object, Object, Object, ?> own = cloneMapReduce();
            own.workerStart(stage);
            share.forEachChunk(chunk -> {
                var output = new Output(new ArrayList<>());
                work.run(own, chunk, output);
                outputs.set(chunk, output);
                job.advance(1);
            });
            own.workerEnd(stage);
        });
        return outputs;
    }

    private synchronized MapReduce<Object, Object, Object, Object, ?> cloneMapReduce() {
        return mapReduce.clone();
    }

    private static List<KeyValue<Object, Object>> join(List<Output> outputs, Optional<Comparator<Object>> keyOrder) {
        List<KeyValue<Object, Object>> pairs = new ArrayList<>();
        outputs.forEach(output -> pairs.addAll(output.pairs()));
        keyOrder.ifPresent(order -> pairs.sort(Comparator.comparing(KeyValue::getKey, order)));
        return pairs;
    }

    private static Map<Object, List<Object>> group(List<KeyValue<Object, Object>> pairs) {
        Map<Object, List<Object>> groups = new LinkedHashMap<>();
        pairs.forEach(pair -> groups.computeIfAbsent(pair.getKey(), unused -> new ArrayList<>())
                .add(pair.getValue()));
        return groups;
    }
}
