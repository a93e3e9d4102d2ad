package org.lockstepgraph.server;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.lockstepgraph.operation.Spelling;

/**
 * What the operator allows: the {@code lockstep.*} keys under {@code authorization.config} in the settings. Internal.
 *
 * @param source Gremlin that makes the {@code g} of clients from the graph's own
 */
public record Policy(
        boolean readOnly,
        boolean allowGroovy,
        boolean unsafeNoAuthentication,
        List<String> allowedOrigins,
        List<String> allowedHosts,
        String source) {
    public static final String READ_ONLY = "lockstep.readOnly";
    public static final String GROOVY = "lockstep.unsafeAllowGroovy";
    public static final String NO_AUTHENTICATION = "lockstep.unsafeNoAuthentication";
    public static final String ORIGINS = "lockstep.allowedOrigins";
    public static final String HOSTS = "lockstep.allowedHosts";
    static final String SOURCE = "lockstep.source";

    private static final List<String> KEYS = List.of(READ_ONLY, GROOVY, NO_AUTHENTICATION, ORIGINS, HOSTS, SOURCE);

    static Policy of(Settings settings) {
        Map<String, Object> config = Objects.requireNonNullElse(settings.authorization.config, Map.of());
        for (String key : config.keySet()) {
            boolean ours = settings.authorization.authorizer == null || key.startsWith("lockstep.");
            if (ours && !KEYS.contains(key)) {
                throw new IllegalArgumentException("Unknown setting " + key + ". " + Spelling.advice(key, KEYS));
            }
        }
        var policy = new Policy(
                flag(config, READ_ONLY),
                flag(config, GROOVY),
                flag(config, NO_AUTHENTICATION),
                names(config, ORIGINS),
                names(config, HOSTS),
                String.valueOf(config.getOrDefault(SOURCE, "g")));
        if (policy.readOnly && policy.allowGroovy) {
            throw new IllegalArgumentException(
                    "A server that allows Groovy cannot be read-only: code can do anything.");
        }
        return policy;
    }

    void checkAddress(String host, boolean authenticates) {
        if (!authenticates && !unsafeNoAuthentication && !isLoopback(host)) {
            throw new IllegalArgumentException("Other machines can reach " + host + ", so it needs authentication."
                    + " Run 'lockstep add-user', and serve with --users FILE; or let anyone in with"
                    + " --unsafe-no-authentication.");
        }
    }

    static boolean isLoopback(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("There is no host " + host + ".", e);
        }
    }

    private static boolean flag(Map<String, Object> config, String key) {
        if (!(config.getOrDefault(key, false) instanceof Boolean value)) {
            throw new IllegalArgumentException(key + " must be true or false, but is " + config.get(key) + ".");
        }
        return value;
    }

    private static List<String> names(Map<String, Object> config, String key) {
        if (!(config.getOrDefault(key, List.of()) instanceof List<?> names)) {
            throw new IllegalArgumentException(key + " must be a list, but is " + config.get(key) + ".");
        }
        return names.stream().map(String::valueOf).toList();
    }
}
