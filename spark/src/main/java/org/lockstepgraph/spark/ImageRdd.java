package org.lockstepgraph.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.configuration2.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.apache.tinkerpop.gremlin.hadoop.structure.io.VertexWritable;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.KeyValue;
import org.apache.tinkerpop.gremlin.spark.structure.io.InputRDD;
import org.apache.tinkerpop.gremlin.spark.structure.io.OutputRDD;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.apache.tinkerpop.shaded.kryo.io.Output;
import scala.Tuple2;

/** How {@code SparkGraphComputer} reads an image, and writes its result as another. Internal. */
public final class ImageRdd implements InputRDD, OutputRDD {
    /** The key of the job's {@link Exchange} in the computer's configuration. */
    static final String EXCHANGE = "lockstep.spark.exchange";

    /**
     * What goes into a job and what comes out. TinkerPop makes this class by reflection, so the configuration is the
     * only way to it. That is also copied to every task, which needs none of this.
     */
    static final class Exchange implements Serializable {
        private static final long serialVersionUID = 1L;

        private final transient List<List<Block>> splits;
        private final transient GraphFilter filter;
        private final transient Path outputFolder;
        private final transient boolean withEdges;
        private final transient List<Block> output = new ArrayList<>();

        /** {@code filter} is what the splits have still to pass. */
        Exchange(List<List<Block>> splits, GraphFilter filter, Path outputFolder, boolean withEdges) {
            this.splits = splits;
            this.filter = filter;
            this.outputFolder = outputFolder;
            this.withEdges = withEdges;
        }

        Image output() {
            return new Image(output);
        }
    }

    @Override
    public JavaPairRDD<Object, VertexWritable> readGraphRDD(Configuration configuration, JavaSparkContext context) {
        Exchange exchange = exchange(configuration);
        GraphFilter filter = exchange.filter;
        var hadoop = new SerializableConfiguration(context.hadoopConfiguration());
        return context.parallelize(exchange.splits, exchange.splits.size())
                .flatMap(split -> {
                    var reader = new ImageReader(split, hadoop.value());
                    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
                    return filter.hasFilter() ? filtered(reader, filter.clone()) : reader;
                })
                .mapToPair(star -> new Tuple2<>(star.id(), new VertexWritable(star)));
    }

    /** Each attempt at a task writes a file of its own, and only those of the attempts that count are listed. */
    @Override
    public void writeGraphRDD(Configuration configuration, JavaPairRDD<Object, VertexWritable> graph) {
        Exchange exchange = exchange(configuration);
        String folder = exchange.outputFolder.toString();
        GraphFilter filter = exchange.withEdges ? new GraphFilter() : FilteredEdges.none();
        var hadoop = new SerializableConfiguration(graph.context().hadoopConfiguration());
        exchange.output.addAll(graph.values()
                .map(VertexWritable::get)
                .mapPartitions(stars -> {
                    var file = new Path(folder, "part-" + TaskContext.get().taskAttemptId());
                    return ImageWriter.write(stars, filter, 1, file, hadoop.value())
                            .iterator();
                })
                .collect());
    }

    @Override
    public <K, V> Iterator<KeyValue<K, V>> writeMemoryRDD(
            Configuration configuration, String memoryKey, JavaPairRDD<K, V> memory) {
        return IteratorUtils.map(memory.collect().iterator(), pair -> new KeyValue<>(pair._1(), pair._2()));
    }

    /** Goes by way of an image's bytes, so that a filter means the same for each job of a chain. */
    private static Iterator<Vertex> filtered(Iterator<Vertex> stars, GraphFilter filter) {
        Kryo kryo = GryoTypes.newKryo();
        var out = new Output(1 << 12, -1);
        return IteratorUtils.map(IteratorUtils.filter(stars, filter::legalVertex), star -> {
            out.clear();
            StarCodec.writeStar(kryo, out, star, filter);
            return StarCodec.readStar(kryo, new Input(out.getBuffer(), 0, out.position()))
                    .getStarVertex();
        });
    }

    private static Exchange exchange(Configuration configuration) {
        return (Exchange) Objects.requireNonNull(configuration.getProperty(EXCHANGE));
    }
}
