package org.lockstepgraph.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.jspecify.annotations.Nullable;
import org.mindrot.jbcrypt.BCrypt;

/**
 * Checks passwords against the file that {@code lockstep add-user} writes. Name it as {@code authenticator} in Gremlin
 * Server's settings, with the file as {@code users} in its {@code config}. The file is read at each login, so a change
 * needs no restart.
 */
public final class PasswordAuthenticator implements Authenticator {
    static final String USERS = "users";

    /** Checked in place of an unknown user's hash, so that the time taken does not tell who exists. */
    private final String decoy = BCrypt.gensalt();

    /**
     * For each user, a digest of the hash and the password that last matched it. HTTP sends the password with every
     * request, and bcrypt is slow on purpose.
     */
    private final Map<String, byte[]> accepted = new ConcurrentHashMap<>();

    private Path file = Path.of("");

    @Override
    public boolean requireAuthentication() {
        return true;
    }

    @Override
    public void setup(@Nullable Map<String, Object> config) {
        if (config == null || !(config.get(USERS) instanceof String name)) {
            throw new IllegalArgumentException("Name the file of users as authentication.config.users.");
        }
        file = Path.of(name);
        try {
            Users.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public AuthenticatedUser authenticate(Map<String, String> credentials) throws AuthenticationException {
        String name = credentials.getOrDefault("username", "");
        String password = credentials.getOrDefault("password", "");
        String hash;
        try {
            hash = Users.read(file).getOrDefault(name, decoy);
        } catch (IOException e) {
            throw new AuthenticationException("The server cannot read its file of users.", e);
        }
        byte[] digest = digest(hash + password);
        if (!MessageDigest.isEqual(digest, accepted.get(name))
                && (Users.isTooLong(password) || !BCrypt.checkpw(password, hash))) {
            throw new AuthenticationException("The user or the password is wrong.");
        }
        accepted.put(name, digest);
        return new AuthenticatedUser(name);
    }

    /** SASL PLAIN: one message, of an identity that is not used, a name and a password, with a zero byte between. */
    @Override
    public SaslNegotiator newSaslNegotiator(InetAddress client) {
        return new SaslNegotiator() {
            private Map<String, String> credentials = Map.of();

            @Override
            public byte[] evaluateResponse(byte[] response) throws AuthenticationException {
                String[] parts = new String(response, StandardCharsets.UTF_8).split("\0", -1);
                if (parts.length != 3) {
                    throw new AuthenticationException("This server asks for a user and a password.");
                }
                credentials = Map.of("username", parts[1], "password", parts[2]);
                return new byte[0];
            }

            @Override
            public boolean isComplete() {
                return !credentials.isEmpty();
            }

            @Override
            public AuthenticatedUser getAuthenticatedUser() throws AuthenticationException {
                return authenticate(credentials);
            }
        };
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
