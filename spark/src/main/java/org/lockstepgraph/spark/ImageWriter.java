package org.lockstepgraph.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.KryoException;
import org.apache.tinkerpop.shaded.kryo.io.Output;

/**
 * Streams vertices into one file of an image. Memory goes only to the list of blocks.
 *
 * <p>How much will pass the filter is known only at the end, so each block ends at a small share of what was written
 * before it. Every block but a hub's is then small beside a split, and there are few of them.
 */
final class ImageWriter {
    private static final int BLOCKS_A_SPLIT = 64;
    private static final long MAX_BLOCK_WEIGHT = Block.weight(0, 1 << 15);
    private static final int BUFFER_BYTES = 1 << 16;

    private ImageWriter() {}

    /** Writes what passes the filter, in blocks that can be dealt evenly into this many splits. */
    static List<Block> write(
            Iterator<? extends Vertex> source, GraphFilter filter, int splits, Path file, Configuration hadoop) {
        Kryo kryo = GryoTypes.newKryo();
        List<Block> blocks = new ArrayList<>();
        String name = file.toString();
        // Kryo's own close() would swallow a failure to write the last bytes.
        try (FSDataOutputStream stream = file.getFileSystem(hadoop).create(file, false)) {
            var out = new Output(stream, BUFFER_BYTES);
            long written = 0;
            while (source.hasNext()) {
                long limit = Math.min(MAX_BLOCK_WEIGHT, written / BLOCKS_A_SPLIT / splits);
                long offset = out.total();
                int vertices = 0;
                long edges = 0;
                while (Block.weight(vertices, edges) <= limit && source.hasNext()) {
                    Vertex vertex = source.next();
                    if (filter.legalVertex(vertex)) {
                        edges += StarCodec.writeStar(kryo, out, vertex, filter);
                        vertices++;
                    }
                }
                blocks.add(new Block(name, offset, vertices, edges));
                written += Block.weight(vertices, edges);
            }
            out.flush();
        } catch (IOException | FSError e) {
            throw Failures.unwritable(file, e);
        } catch (KryoException e) {
            throw e.getCause() instanceof IOException ? Failures.unwritable(file, e) : e;
        }
        return blocks;
    }
}
