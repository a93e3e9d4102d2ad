package org.lockstepgraph.tests.subgraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.lockstepgraph.tests.Requirements;

/** One tab of a headless Chromium, driven through its DevTools protocol on loopback. It can resolve no host. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long PATIENCE_SECONDS = 90;

    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final List<JsonNode> events = new ArrayList<>();
    private final Process process;
    private WebSocket socket;
    private String session;
    private int calls;

    Browser(Path profile) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Requirements.program("chromium", "chromium-browser", "google-chrome")
                        .toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1280,900",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(profile.resolve("log").toFile())
                .start();
        try {
            connect(profile);
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    void open(Path page) throws Exception {
        events.clear();
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        if (events("Page.loadEventFired").isEmpty()) {
            await(message -> message.path("method").asText().equals("Page.loadEventFired"));
        }
        settle();
    }

    JsonNode evaluate(String script) throws Exception {
        JsonNode reply =
                call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
        assertThat(reply.has("exceptionDetails")).as("%s", reply).isFalse();
        return reply.at("/result/value");
    }

    /** Presses the mouse at a point, moves it so far, and lets go. */
    void drag(double x, double y, double right, double down) throws Exception {
        mouse("mouseMoved", x, y, Map.of());
        mouse("mousePressed", x, y, Map.of("button", "left", "buttons", 1, "clickCount", 1));
        for (int part = 1; part <= 4 && (right != 0 || down != 0); part++) {
            mouse("mouseMoved", x + right * part / 4, y + down * part / 4, Map.of("button", "left", "buttons", 1));
        }
        mouse("mouseReleased", x + right, y + down, Map.of("button", "left", "clickCount", 1));
    }

    void scroll(double x, double y, double down) throws Exception {
        mouse("mouseWheel", x, y, Map.of("deltaX", 0, "deltaY", down));
    }

    void screenshot(Path file) throws Exception {
        String data = call("Page.captureScreenshot", Map.of()).get("data").asText();
        Files.write(file, Base64.getDecoder().decode(data));
    }

    /** The parameters of the events of one kind since the page was opened. */
    List<JsonNode> events(String method) {
        return events.stream()
                .filter(event -> event.path("method").asText().equals(method))
                .map(event -> event.get("params"))
                .toList();
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private void connect(Path profile) throws Exception {
        Path address = profile.resolve("DevToolsActivePort");
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (Files.notExists(address) || Files.readAllLines(address).size() < 2) {
            assertThat(!process.waitFor(50, TimeUnit.MILLISECONDS) && System.nanoTime() < deadline)
                    .as("Chromium starts: %s", Files.readString(profile.resolve("log")))
                    .isTrue();
        }
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(address))), new Inbox())
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        String tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Page", "Network", "Runtime", "Log")) {
            call(domain + ".enable", Map.of());
        }
    }

    private void mouse(String type, double x, double y, Map<String, Object> more) throws Exception {
        Map<String, Object> event = new HashMap<>(more);
        event.putAll(Map.of("type", type, "x", x, "y", y));
        call("Input.dispatchMouseEvent", event);
        settle();
    }

    private void settle() throws Exception {
        evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        int id = ++calls;
        Map<String, Object> request = new HashMap<>(Map.of("id", id, "method", method, "params", parameters));
        if (session != null) {
            request.put("sessionId", session);
        }
        socket.sendText(JSON.writeValueAsString(request), true).join();
        JsonNode reply = await(message -> message.path("id").asInt() == id);
        assertThat(reply.has("error")).as("%s: %s", method, reply).isFalse();
        return reply.get("result");
    }

    private JsonNode await(Predicate<JsonNode> wanted) throws IOException, InterruptedException {
        while (true) {
            String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(text).as("Chromium's answer").isNotNull();
            JsonNode message = JSON.readTree(text);
            events.add(message);
            if (wanted.test(message)) {
                return message;
            }
        }
    }

    private final class Inbox implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                inbox.add(message.toString());
                message.setLength(0);
            }
            from.request(1);
            return null;
        }
    }
}
