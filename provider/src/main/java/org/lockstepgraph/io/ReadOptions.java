package org.lockstepgraph.io;

import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** What the user has said about the files; {@link GraphFiles} describes each. Null stands for "detect it". */
final class ReadOptions {
    @Nullable
    FileFormat format;

    @Nullable
    Charset encoding;

    @Nullable
    Byte delimiter;

    @Nullable
    Boolean header;

    @Nullable
    DateTimeFormatter dateFormat;

    boolean comments = true;
    boolean decimalComma;
    boolean stringIds;
    boolean undirected;
    boolean skipBadRows;
}
