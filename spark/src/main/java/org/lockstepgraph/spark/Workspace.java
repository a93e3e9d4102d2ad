package org.lockstepgraph.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** A folder of our own at the user's location, for images. It is deleted by {@link #close}, or when the JVM ends. */
final class Workspace implements AutoCloseable {
    private final FileSystem files;
    private final Path root;
    private final AtomicInteger folders = new AtomicInteger();

    private Workspace(FileSystem files, Path root) {
        this.files = files;
        this.root = root;
    }

    /** Gives up after the timeout, where Hadoop would wait for a silent server for ever. */
    static Workspace create(Settings settings) {
        if (settings.location() == null && !settings.master().isLoopback()) {
            throw new IllegalArgumentException("A cluster needs a location for the graph's image that every executor"
                    + " can read and write. Give it with --spark-location or " + Settings.LOCATION + ".");
        }
        String location = settings.location() != null ? settings.location() : System.getProperty("java.io.tmpdir");
        var making = new FutureTask<>(() -> make(location, settings));
        var thread = new Thread(making, "lockstep-spark-location");
        thread.setDaemon(true);
        thread.start();
        try {
            return making.get(settings.timeout().toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw Failures.unwritable(location, e);
        } catch (TimeoutException e) {
            throw Failures.unwritable(
                    location,
                    new TimeoutException("no answer in " + settings.timeout().toSeconds() + " s"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TraversalInterruptedException();
        } finally {
            making.cancel(true);
        }
    }

    Configuration hadoop() {
        return files.getConf();
    }

    /** The name of a folder that nothing else uses. */
    Path newFolder() {
        return new Path(root, "image-" + folders.incrementAndGet());
    }

    void delete(Path folder) {
        try {
            files.delete(folder, true);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot delete " + folder + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        delete(root);
        files.cancelDeleteOnExit(root);
    }

    private static Workspace make(String location, Settings settings) throws IOException {
        boolean temporary = settings.location() == null;
        Path parent = temporary ? new Path(new File(location).toURI()) : new Path(location);
        FileSystem files = parent.getFileSystem(settings.hadoop());
        Path root = files.makeQualified(new Path(parent, "lockstep-" + UUID.randomUUID()));
        // The temporary folder is open to every user. Elsewhere the location's owner has decided who may read.
        if (!(temporary ? files.mkdirs(root, new FsPermission("700")) : files.mkdirs(root))) {
            throw new IOException("no folder can be made there");
        }
        files.deleteOnExit(root);
        return new Workspace(files, root);
    }
}
