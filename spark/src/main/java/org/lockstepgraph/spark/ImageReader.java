package org.lockstepgraph.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.jspecify.annotations.Nullable;

/** The star vertices of some blocks of an image. It has one file open at a time, and none once it is spent. */
final class ImageReader implements CloseableIterator<Vertex> {
    private static final int BUFFER_BYTES = 1 << 14;

    private final Iterator<Block> blocks;
    private final Configuration hadoop;
    private final Kryo kryo = GryoTypes.newKryo();
    private final Input in = new Input(BUFFER_BYTES);
    private @Nullable FSDataInputStream stream;
    private String file = "";
    private int left;

    ImageReader(List<Block> blocks, Configuration hadoop) {
        this.blocks = blocks.iterator();
        this.hadoop = hadoop;
    }

    @Override
    public boolean hasNext() {
        while (left == 0 && blocks.hasNext()) {
            seek(blocks.next());
        }
        if (left == 0) {
            close();
        }
        return left > 0;
    }

    @Override
    public Vertex next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        left--;
        return StarCodec.readStar(kryo, in).getStarVertex();
    }

    @Override
    public void close() {
        if (stream != null) {
            stream = null;
            in.close();
        }
    }

    private void seek(Block block) {
        try {
            if (stream == null || !block.file().equals(file)) {
                close();
                file = block.file();
                var path = new Path(file);
                stream = path.getFileSystem(hadoop).open(path);
            }
            in.setInputStream(stream);
            stream.seek(block.offset());
            left = block.vertices();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot read the image " + file + " (" + e.getMessage() + "). Every executor must be able to read "
                            + Settings.LOCATION + ", and a result graph ends with its SparkGraph.",
                    e);
        }
    }
}
