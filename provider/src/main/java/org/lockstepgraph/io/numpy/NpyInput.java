package org.lockstepgraph.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.TextFile;

/** Reads a column of numbers, truth values or strings; {@link NpyOutput} has the layout. No pickle is read. Internal. */
public final class NpyInput {
    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([<>|=])([biufUS])(\\d{1,6})'");

    /** One dimension, or two of which one is 1. */
    private static final Pattern SHAPE =
            Pattern.compile("'shape'\\s*:\\s*\\((?:1,\\s*(?=\\d))?(\\d{1,9})L?,?\\s*1?\\)");

    private static final int MAX_HEADER = 1 << 16;

    private NpyInput() {}

    /** Whether a file that begins with these bytes, one to a character, is an array. */
    public static boolean begins(String bytes) {
        return bytes.startsWith(NpyOutput.MAGIC);
    }

    /** The items; an empty string is null. */
    public static List<@Nullable Object> read(TextFile file) {
        try (InputStream in = file.openBytes(bytes -> {})) {
            String header = header(in);
            Matcher type = TYPE.matcher(header);
            Matcher shape = SHAPE.matcher(header);
            if (!type.find()) {
                throw new IllegalArgumentException(
                        "The array must hold numbers, truth values or strings. Convert it with astype().");
            } else if (!shape.find()) {
                throw new IllegalArgumentException("The array must have one dimension, with an item for each vertex.");
            }
            int itemBytes = Integer.parseInt(type.group(3)) * (type.group(2).equals("U") ? 4 : 1);
            ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            Function<ByteBuffer, Object> item = item(type.group(2), itemBytes);
            List<@Nullable Object> items = new ArrayList<>();
            for (int left = Integer.parseInt(shape.group(1)); left > 0; left--) {
                Object value = item.apply(take(in, itemBytes).order(order));
                items.add(value.equals("") ? null : value);
            }
            return items;
        } catch (IOException e) {
            throw Fault.unreadable(file.path(), e);
        } catch (IllegalArgumentException e) {
            throw Fault.at(file.path(), 0, 0, e);
        }
    }

    private static String header(InputStream in) throws IOException {
        if (!begins(new String(in.readNBytes(NpyOutput.MAGIC.length()), ISO_8859_1))) {
            throw new IllegalArgumentException("It is not a NumPy array, such as numpy.save writes.");
        }
        int length =
                take(in, 2).get() == 1 ? take(in, 2).getChar() : take(in, 4).getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw new IllegalArgumentException("Its header is longer than the limit of " + MAX_HEADER + " bytes.");
        }
        return new String(take(in, length).array(), ISO_8859_1);
    }

    private static Function<ByteBuffer, Object> item(String kind, int bytes) {
        return switch (kind.matches("[US]") && bytes > 0 ? kind : kind + bytes) {
            case "b1" -> item -> item.get() != 0;
            case "i1" -> item -> (int) item.get();
            case "u1" -> item -> Byte.toUnsignedInt(item.get());
            case "i2" -> item -> (int) item.getShort();
            case "u2" -> item -> (int) item.getChar();
            case "i4" -> ByteBuffer::getInt;
            case "u4" -> item -> Integer.toUnsignedLong(item.getInt());
            case "i8" -> ByteBuffer::getLong;
            case "u8" -> NpyInput::unsigned;
            case "f4" -> ByteBuffer::getFloat;
            case "f8" -> ByteBuffer::getDouble;
            case "S" -> item -> withoutPadding(UTF_8.decode(item).toString());
            case "U" -> NpyInput::text;
            default ->
                throw new IllegalArgumentException(
                        "Items of the type " + kind + bytes + " are not read. Convert the array with astype().");
        };
    }

    private static long unsigned(ByteBuffer item) {
        long value = item.getLong();
        if (value < 0) {
            throw new IllegalArgumentException(
                    "The value " + Long.toUnsignedString(value) + " is too large for a Long.");
        }
        return value;
    }

    private static String text(ByteBuffer item) {
        var text = new StringBuilder();
        while (item.hasRemaining()) {
            text.appendCodePoint(item.getInt());
        }
        return withoutPadding(text.toString());
    }

    private static String withoutPadding(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == 0) {
            end--;
        }
        return text.substring(0, end);
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("it ends before its last item");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
