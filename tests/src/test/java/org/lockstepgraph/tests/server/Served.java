package org.lockstepgraph.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** A real {@code lockstep serve} on a free port of loopback, and stock clients for it. */
final class Served implements AutoCloseable {
    static final Path CONF = Shell.CHECKOUT.resolve("server-config/conf");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final URI address;
    private final Process process;
    private final Map<Serializers, Cluster> clusters = new HashMap<>();

    Served(Path folder, String... options) throws Exception {
        Requirements.require(Files.isExecutable(Path.of("/usr/bin/env")), "a Unix shell");
        List<String> command =
                new ArrayList<>(List.of(Shell.CHECKOUT.resolve("lockstep").toString(), "serve", "--port", "0"));
        command.addAll(List.of(options));
        Path errors = folder.resolve(".server");
        var builder = new ProcessBuilder(command);
        // It lives too short a while for the optimizing compiler to pay.
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        process = builder.directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        // The first call builds the command.
        String line = CompletableFuture.supplyAsync(() -> process.inputReader(StandardCharsets.UTF_8)
                        .lines()
                        .findFirst()
                        .orElse(""))
                .get(10, TimeUnit.MINUTES);
        assertThat(line).as(Files.readString(errors)).startsWith("Listening on ");
        address = URI.create(line.substring("Listening on ".length()));
    }

    Cluster.Builder driver() {
        return Cluster.build("localhost")
                .port(address.getPort())
                .minConnectionPoolSize(1)
                .nioPoolSize(1)
                .workerPoolSize(2);
    }

    Cluster cluster(Serializers format) {
        return clusters.computeIfAbsent(
                format, unused -> driver().serializer(format).create());
    }

    Cluster cluster() {
        return cluster(Serializers.GRAPHBINARY_V1);
    }

    static GraphTraversalSource g(Client client) {
        return AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(client));
    }

    static List<Object> submit(Client client, String text) {
        return client.submit(text).all().join().stream().map(Result::getObject).toList();
    }

    /** What the server answers to work that must fail. */
    static ResponseException failure(Runnable work) {
        Throwable thrown = catchThrowable(work::run);
        assertThat(thrown).hasRootCauseInstanceOf(ResponseException.class);
        return (ResponseException) ExceptionUtils.getRootCause(thrown);
    }

    HttpRequest.Builder http(String path) {
        return HttpRequest.newBuilder(URI.create("http://localhost:" + address.getPort() + path))
                .timeout(Duration.ofSeconds(60));
    }

    HttpResponse<String> post(String text) {
        String json = new ObjectMapper().createObjectNode().put("gremlin", text).toString();
        return send(http("/").POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    long gauge(String name) throws IOException {
        return new ObjectMapper()
                .readTree(send(http("/metrics")).body())
                .get("lockstep.graph." + name)
                .asLong();
    }

    void awaitJobs(long count) throws Exception {
        for (int i = 0; i < 1000 && gauge("jobs.running") != count; i++) {
            Thread.sleep(20);
        }
        assertThat(gauge("jobs.running")).isEqualTo(count);
    }

    /** Sends SIGTERM, and returns the exit status. */
    int terminate() throws InterruptedException {
        process.destroy();
        assertThat(process.waitFor(25, TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    /** Each close of a driver waits for its threads to fall quiet, so they are left to end by themselves. */
    @Override
    public void close() {
        for (Cluster cluster : clusters.values()) {
            var unused = cluster.closeAsync();
        }
        process.destroyForcibly();
    }
}
