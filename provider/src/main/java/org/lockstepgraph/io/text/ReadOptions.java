package org.lockstepgraph.io.text;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user has said about the files; {@code GraphFiles} describes each. Null stands for "detect it". Internal. */
public final class ReadOptions {
    /** By each file's absolute path. */
    public final Map<Path, String> labels = new HashMap<>();

    public @Nullable String vertexLabel;
    public @Nullable String edgeLabel;
    public @Nullable Charset encoding;
    public @Nullable Byte delimiter;
    public @Nullable Boolean header;
    public @Nullable DateTimeFormatter dateFormat;
    public boolean comments = true;
    public boolean decimalComma;
    public boolean stringIds;
    public boolean undirected;
    public boolean skipBadRows;
}
