package org.lockstepgraph.server;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindrot.jbcrypt.BCrypt;

/** A file of users: on each line a name, a colon and the bcrypt hash of a password. Internal. */
public final class Users {
    /** bcrypt reads no more than this. */
    static final int MAX_PASSWORD_BYTES = 72;

    private static final Pattern NAME = Pattern.compile("[^\\s:#\\p{C}][^\\s:\\p{C}]*");
    private static final Pattern LINE = Pattern.compile("(" + NAME + "):(\\$2a\\$\\d\\d\\$[./A-Za-z0-9]{53})");

    private Users() {}

    /** Adds a user, or changes the password of one. A new file can be read only by its owner. */
    public static void add(Path file, String name, String password) throws IOException {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("A user's name cannot hold a colon or a space, or begin with #.");
        } else if (password.isEmpty() || isTooLong(password) || password.contains("\0")) {
            throw new IllegalArgumentException("A password must have 1 to " + MAX_PASSWORD_BYTES + " bytes, none 0.");
        }
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        List<String> lines = new ArrayList<>();
        if (exists) {
            read(file);
            lines(file).stream().filter(line -> !line.startsWith(name + ":")).forEach(lines::add);
        }
        lines.add(name + ":" + BCrypt.hashpw(password, BCrypt.gensalt()));

        Path folder = Files.createDirectories(Objects.requireNonNull(target.getParent()));
        Path draft = Files.createTempFile(folder, ".users", null);
        try {
            Files.write(draft, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            if (exists && Files.getFileStore(target).supportsFileAttributeView(PosixFileAttributeView.class)) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The hashes by name. Blank lines, and those that begin with #, are passed over. */
    static Map<String, String> read(Path file) throws IOException {
        Map<String, String> hashes = new HashMap<>();
        List<String> lines = lines(file);
        for (int i = 0; i < lines.size(); i++) {
            Matcher user = LINE.matcher(lines.get(i));
            if (user.matches()) {
                hashes.put(user.group(1), user.group(2));
            } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
                throw new IOException(
                        file + ", line " + (i + 1) + ": expected NAME:HASH, as 'lockstep add-user' writes it.");
            }
        }
        return hashes;
    }

    static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_PASSWORD_BYTES;
    }

    private static List<String> lines(Path file) throws IOException {
        try {
            return Files.readString(file)
                    .replaceFirst("^\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .toList();
        } catch (CharacterCodingException e) {
            throw new IOException(file + " is not a file of users in UTF-8.", e);
        } catch (NoSuchFileException e) {
            throw new IOException(file + " does not exist. 'lockstep add-user' creates it.");
        }
    }
}
