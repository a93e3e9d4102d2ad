package org.lockstepgraph.server;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Keeps web pages out, over HTTP and at the WebSocket handshake.
 *
 * <p>A page of another site is known by its {@code Origin} or {@code Sec-Fetch-Site}. A page whose own name has been
 * pointed at this machine (DNS rebinding) is known by its {@code Host}, which matters only where no password is asked.
 * What a browser can send with none of these is a GET, and that is read-only.
 */
record BrowserCheck(Policy policy, String boundHost, boolean authenticates) {
    void check(HttpHeaders headers) {
        String host = headers.get(HttpHeaderNames.HOST, "").toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":\\d*$", "");
        if (!authenticates && !isOwnName(name)) {
            throw new Refusal("this server is not known as " + name + ". Its operator can add --allow-host.");
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        if (origin == null) {
            if (!headers.get("Sec-Fetch-Site", "none").equals("none")) {
                throw new Refusal("a web page may not use this server.");
            }
        } else if (!isAllowed(origin) && !isOwnOrigin(origin, host)) {
            throw new Refusal("a page of " + origin + " may not use this server. Its operator can add --allow-origin.");
        }
    }

    boolean isAllowed(String origin) {
        return policy.allowedOrigins().stream().anyMatch(origin::equalsIgnoreCase);
    }

    /** Some drivers give the server's own address as their origin. No page has it, since the server has no pages. */
    private static boolean isOwnOrigin(String origin, String host) {
        return Stream.of("http://", "https://", "ws://", "wss://")
                .anyMatch(scheme -> origin.equalsIgnoreCase(scheme + host));
    }

    private boolean isOwnName(String name) {
        return name.isEmpty()
                || name.equals("localhost")
                || name.equalsIgnoreCase(boundHost)
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || policy.allowedHosts().stream().anyMatch(name::equalsIgnoreCase);
    }
}
