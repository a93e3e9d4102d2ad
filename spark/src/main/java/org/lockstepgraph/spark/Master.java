package org.lockstepgraph.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A master's URL: {@code local[n]}, or {@code spark://host:port} with any standbys after commas. */
final class Master {
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(, *\\d{1,4})?])?");
    private static final String STANDALONE = "spark://";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    private final String url;
    /** None for a local master. */
    private final List<InetSocketAddress> addresses;

    Master(String url) {
        this.url = url;
        if (LOCAL.matcher(url).matches()) {
            addresses = List.of();
        } else if (url.startsWith(STANDALONE)) {
            addresses = Stream.of(url.substring(STANDALONE.length()).split(",", -1))
                    .map(this::address)
                    .toList();
        } else {
            throw malformed();
        }
    }

    boolean isLocal() {
        return addresses.isEmpty();
    }

    /** Whether only this machine can take part. */
    boolean isLoopback() {
        return addresses.stream()
                .allMatch(address ->
                        !address.isUnresolved() && address.getAddress().isLoopbackAddress());
    }

    /** Fails within seconds, and with the reason, where Spark would try for a minute and then give none. */
    void checkReachable() {
        List<String> reasons = new ArrayList<>();
        for (InetSocketAddress address : addresses) {
            try (var socket = new Socket()) {
                socket.connect(address, (int) CONNECT_TIMEOUT.toMillis());
                return;
            } catch (UnknownHostException e) {
                reasons.add("there is no host " + address.getHostString());
            } catch (IOException e) {
                reasons.add(String.valueOf(e.getMessage()));
            }
        }
        if (!isLocal()) {
            throw new IllegalStateException("Cannot reach the Spark master " + url + " (" + String.join("; ", reasons)
                    + "). Check that it is running, and its host and port.");
        }
    }

    @Override
    public String toString() {
        return url;
    }

    private InetSocketAddress address(String hostAndPort) {
        try {
            URI uri = URI.create(STANDALONE + hostAndPort);
            if (uri.getHost() == null || !hostAndPort.equals(uri.getHost() + ":" + uri.getPort())) {
                throw malformed();
            }
            return new InetSocketAddress(uri.getHost(), uri.getPort());
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException(
                "The Spark master must be local[N], local[*] or spark://HOST:PORT, but is '" + url + "'.");
    }
}
