package org.lockstepgraph.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/** The one place where input is opened: whatever its compression and encoding, a file comes out as UTF-8. */
record TextFile(Path path, ReadOptions options) {
    private record Mark(String hex, String meaning) {}

    private static final int BUFFER = 1 << 16;
    private static final String GZIP = "1f8b";

    private static final List<Mark> BYTE_ORDER_MARKS = List.of(
            new Mark("efbbbf", "UTF-8"),
            new Mark("fffe0000", "UTF-32LE"),
            new Mark("0000feff", "UTF-32BE"),
            new Mark("fffe", "UTF-16LE"),
            new Mark("feff", "UTF-16BE"));

    private static final List<Mark> NOT_TEXT = List.of(
            new Mark("504b0304", "a zip archive or an Excel workbook"),
            new Mark("d0cf11e0", "an Excel workbook"),
            new Mark("425a683931", "a bzip2 archive"),
            new Mark("fd377a58", "an xz archive"),
            new Mark("28b52ffd", "a Zstandard archive"));

    /** The bytes on disk. */
    long size() {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new LoadException(path, "A folder inside a folder is not read. Name it beside the other.");
            } else if (!attributes.isRegularFile()) {
                throw new LoadException(path, "A pipe or a device cannot be read twice. Save its data to a file.");
            }
            return attributes.size();
        } catch (IOException e) {
            throw LoadException.unreadable(path, e);
        }
    }

    /** Opens the text, and tells {@code progress} of the bytes on disk as they are read. */
    InputStream open(LongConsumer progress) throws IOException {
        InputStream raw = new Counted(Files.newInputStream(path), progress);
        try {
            InputStream in = new BufferedInputStream(raw);
            return decode(head(in).startsWith(GZIP) ? new BufferedInputStream(new GZIPInputStream(in, BUFFER)) : in);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private InputStream decode(InputStream in) throws IOException {
        String head = head(in);
        for (Mark mark : NOT_TEXT) {
            if (head.startsWith(mark.hex())) {
                throw new LoadException(
                        path, "It is " + mark.meaning() + ". Save it as text or CSV, plain or gzipped.");
            }
        }
        for (Mark mark : BYTE_ORDER_MARKS) {
            if (head.startsWith(mark.hex())) {
                in.skipNBytes(mark.hex().length() / 2);
                return asUtf8(in, Charset.forName(mark.meaning()));
            }
        }
        if (options.encoding != null) {
            return asUtf8(in, options.encoding);
        } else if (head.matches("((?!00)..00){4}")) {
            return asUtf8(in, StandardCharsets.UTF_16LE);
        }
        return head.matches("(00(?!00)..){4}") ? asUtf8(in, StandardCharsets.UTF_16BE) : in;
    }

    private static InputStream asUtf8(InputStream in, Charset encoding) {
        return encoding.equals(StandardCharsets.UTF_8) ? in : new Transcoder(in, encoding);
    }

    /** The first bytes in hexadecimal, which stay unread. */
    private static String head(InputStream in) throws IOException {
        in.mark(Long.BYTES);
        byte[] head = in.readNBytes(Long.BYTES);
        in.reset();
        return HexFormat.of().formatHex(head);
    }

    private static final class Counted extends FilterInputStream {
        private final LongConsumer progress;

        Counted(InputStream in, LongConsumer progress) {
            super(in);
            this.progress = progress;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            progress.accept(Math.max(0, count));
            return count;
        }
    }
}
