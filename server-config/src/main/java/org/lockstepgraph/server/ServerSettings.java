package org.lockstepgraph.server;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.OpProcessor;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.AllowAllAuthenticator;
import org.apache.tinkerpop.gremlin.server.op.AbstractEvalOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.standard.StandardOpProcessor;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Gremlin Server's settings for {@code lockstep serve}: its defaults or a file's, and what the options change. Internal. */
public final class ServerSettings {
    /** Requests mostly wait, for a job or for the disk, so a thread for each processor would be too few. */
    private static final int LEAST_THREADS = 32;

    private static final int MAX_BINDINGS = 10_000;

    final Settings settings;

    private ServerSettings(Settings settings) {
        this.settings = settings;
        settings.channelizer = LockstepChannelizer.class.getName();
        settings.graphManager = LockstepGraphManager.class.getName();
        settings.graphs.remove(LockstepGraphManager.GRAPH);
        // Each engine that is listed is started, and again for each session. Groovy is listed by default.
        settings.scriptEngines.values().removeIf(engine -> engine == null || engine.plugins.isEmpty());
        if (settings.gremlinPool == 0) {
            settings.gremlinPool = Math.max(LEAST_THREADS, Runtime.getRuntime().availableProcessors());
        }
        allowBindings(StandardOpProcessor.class);
        allowBindings(SessionOpProcessor.class);
    }

    public static ServerSettings defaults() {
        return new ServerSettings(new Settings());
    }

    /** Reads a file in Gremlin Server's own format. */
    public static ServerSettings read(Path file) throws IOException {
        try (InputStream in = new ByteArrayInputStream(Files.readAllBytes(file))) {
            Settings settings = Objects.requireNonNullElseGet(Settings.read(in), Settings::new);
            requireValue(file, "host", settings.host);
            requireValue(file, "graphs", settings.graphs);
            requireValue(file, "scriptEngines", settings.scriptEngines);
            requireValue(file, "serializers", settings.serializers);
            requireValue(file, "processors", settings.processors);
            requireValue(file, "authentication", settings.authentication);
            requireValue(file, "authorization", settings.authorization);
            return new ServerSettings(settings);
        } catch (YAMLException e) {
            throw new IllegalArgumentException(file + describe(e), e);
        }
    }

    public void host(String host) {
        settings.host = host;
    }

    /** 0 stands for any free port. */
    public void port(int port) {
        settings.port = port;
    }

    public void users(Path file) {
        settings.authentication.authenticator = PasswordAuthenticator.class.getName();
        settings.authentication.config = Map.of(PasswordAuthenticator.USERS, file.toString());
    }

    /** Sets one of {@link Policy}'s keys. */
    public void allow(String key, Object value) {
        if (settings.authorization.config == null) {
            settings.authorization.config = new HashMap<>();
        }
        settings.authorization.config.put(key, value);
    }

    /**
     * Refuses settings that are wrong or unsafe, before anything is opened.
     *
     * @return what the operator should know of those that pass
     */
    public List<String> check() {
        Policy policy = Policy.of(settings);
        boolean authenticates = !settings.authentication.authenticator.equals(AllowAllAuthenticator.class.getName());
        policy.checkAddress(settings.host, authenticates);
        if (settings.port < 0 || settings.port > 0xffff) {
            throw new IllegalArgumentException("The port must be from 0 to 65535, but is " + settings.port + ".");
        }
        List<String> warnings = new ArrayList<>();
        if (policy.allowGroovy()) {
            warnings.add("Groovy is on, so every client can run any code as this user.");
        }
        if (!Policy.isLoopback(settings.host) && !authenticates) {
            warnings.add("Anyone who can reach " + settings.host + " can use the graph.");
        } else if (!Policy.isLoopback(settings.host) && !usesTls()) {
            warnings.add("Without TLS, passwords and data cross the network as plain text.");
        }
        return warnings;
    }

    boolean usesTls() {
        return settings.ssl != null && settings.ssl.enabled;
    }

    /** Gremlin Server's limit of 16 spares Groovy's compiler, which is not used. */
    private void allowBindings(Class<? extends OpProcessor> type) {
        if (settings.optionalProcessor(type).isEmpty()) {
            var processor = new Settings.ProcessorSettings();
            processor.className = type.getName();
            processor.config = Map.of(AbstractEvalOpProcessor.CONFIG_MAX_PARAMETERS, MAX_BINDINGS);
            settings.processors.add(processor);
        }
    }

    /** A key whose lines are commented out is null. */
    private static void requireValue(Path file, String key, @Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(file + ": " + key + " is given no value. Give it one, or leave it out.");
        }
    }

    private static String describe(YAMLException fault) {
        MarkedYAMLException innermost = null;
        for (Throwable cause : ExceptionUtils.getThrowableList(fault)) {
            innermost = cause instanceof MarkedYAMLException marked ? marked : innermost;
        }
        Throwable root = ExceptionUtils.getRootCause(fault);
        String problem = root instanceof MarkedYAMLException marked ? marked.getProblem() : root.getMessage();
        return (innermost == null ? "" : ", line " + (innermost.getProblemMark().getLine() + 1)) + ": " + problem;
    }
}
