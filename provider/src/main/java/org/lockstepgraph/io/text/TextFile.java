package org.lockstepgraph.io.text;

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
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The one place where input is opened: whatever its compression and encoding, a file comes out as UTF-8. Internal. */
public record TextFile(Path path, ReadOptions options) {
    private record Mark(String hex, String meaning) {}

    private static final int BUFFER = 1 << 16;
    private static final int HEAD_BYTES = 1024;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*['\"]([\\w.-]+)");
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

    /** The file's name without {@code .gz} and its extension. */
    public String stem() {
        return name().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** What follows the stem and a dot, in lower case. */
    public String extension() {
        return name().substring(Math.min(name().length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
    }

    /** The label of the file's vertices that give none. */
    public String vertexLabel(String otherwise) {
        return label(Objects.requireNonNullElse(options.vertexLabel, otherwise));
    }

    /** The label of the file's edges that give none. */
    public String edgeLabel(String otherwise) {
        return label(Objects.requireNonNullElse(options.edgeLabel, otherwise));
    }

    /** How the text begins, a character for each byte of UTF-8. */
    public String beginning() {
        try (InputStream in = open(bytes -> {})) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw Fault.unreadable(path, e);
        }
    }

    /** The bytes on disk. */
    public long size() {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new Fault(path, "A folder inside a folder is not read. Name it beside the other.");
            } else if (!attributes.isRegularFile()) {
                throw new Fault(path, "A pipe or a device cannot be read twice. Save its data to a file.");
            }
            return attributes.size();
        } catch (IOException e) {
            throw Fault.unreadable(path, e);
        }
    }

    /** Opens the text, and tells {@code progress} of the bytes on disk as they are read. */
    public InputStream open(LongConsumer progress) throws IOException {
        return open(progress, true);
    }

    /** The same for a format that is not text. */
    public InputStream openBytes(LongConsumer progress) throws IOException {
        return open(progress, false);
    }

    private InputStream open(LongConsumer progress, boolean text) throws IOException {
        InputStream raw = new Counted(Files.newInputStream(path), progress);
        try {
            InputStream in = new BufferedInputStream(raw);
            in = head(in).startsWith(GZIP) ? new BufferedInputStream(new GZIPInputStream(in, BUFFER)) : in;
            return text ? decode(in) : in;
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private String name() {
        return String.valueOf(path.getFileName()).replaceFirst("(?i)\\.gz$", "");
    }

    private String label(String otherwise) {
        return options.labels.getOrDefault(path.toAbsolutePath().normalize(), otherwise);
    }

    private InputStream decode(InputStream in) throws IOException {
        String head = head(in);
        for (Mark mark : NOT_TEXT) {
            if (head.startsWith(mark.hex())) {
                throw new Fault(path, "It is " + mark.meaning() + ". Save it as text or CSV, plain or gzipped.");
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
        return asUtf8(in, head.matches("(00(?!00)..){4}") ? StandardCharsets.UTF_16BE : declaredEncoding(in));
    }

    /** What an XML declaration names, or UTF-8. One that can be read as ASCII is not UTF-16, whatever it says. */
    private Charset declaredEncoding(InputStream in) throws IOException {
        Matcher declared = XML_ENCODING.matcher(new String(peek(in, HEAD_BYTES), StandardCharsets.ISO_8859_1));
        if (!declared.lookingAt() || declared.group(1).matches("(?i)utf.*")) {
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw new Fault(path, 1, 0, "The encoding " + declared.group(1) + " is unknown. Name one with --encoding.");
        }
    }

    private static InputStream asUtf8(InputStream in, Charset encoding) {
        return encoding.equals(StandardCharsets.UTF_8) ? in : new Transcoder(in, encoding);
    }

    /** The first bytes in hexadecimal, which stay unread. */
    private static String head(InputStream in) throws IOException {
        return HexFormat.of().formatHex(peek(in, Long.BYTES));
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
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
