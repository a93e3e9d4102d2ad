package org.lockstepgraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which addresses and files pass. Nothing here is started. */
class SettingsTest {
    @TempDir
    Path folder;

    private final ServerSettings given = ServerSettings.defaults();

    @Test
    void theDefaultIsLoopbackWithNoGroovy() {
        assertThat(given.check()).isEmpty();
        assertThat(Policy.isLoopback(given.settings.host)).isTrue();
        assertThat(given.settings.scriptEngines).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void anotherAddressNeedsUsersOrTheUnsafeFlag(String host) {
        given.host(host);
        assertThatThrownBy(given::check).hasMessageContaining("needs authentication");
        given.allow(Policy.NO_AUTHENTICATION, true);
        assertThat(given.check()).containsExactly("Anyone who can reach " + host + " can use the graph.");
        given.allow(Policy.NO_AUTHENTICATION, false);
        given.users(folder.resolve("users"));
        assertThat(given.check()).singleElement().asString().startsWith("Without TLS");
        assertThat(given.settings.host).isEqualTo(host);
    }

    @Test
    void theProductionExampleServesEveryAddressWithNoWarning() throws IOException {
        ServerSettings production = ServerSettings.read(Path.of("conf/production.yaml"));
        assertThat(production.check()).isEmpty();
        assertThat(production.settings.host).isEqualTo("0.0.0.0");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            prot: 1 => server.yaml, line 2: Unable to find property 'prot'
            port: [ => server.yaml, line 2
            port: 70000 => from 0 to 65535
            host: 0.0.0.0 => needs authentication
            authorization: {config: {lockstep.readonly: true}} => 'lockstep.readOnly'
            authorization: {config: {lockstep.readOnly: maybe}} => must be true or false
            authorization: {config: {lockstep.allowedHosts: a}} => must be a list
            authorization: {config: {lockstep.readOnly: true, lockstep.unsafeAllowGroovy: true}} => cannot be read-only
            authentication: => authentication is given no value
            """)
    void aFaultIsNamed(String line, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("server.yaml"), "# Settings\n" + line);
        assertThatThrownBy(() -> ServerSettings.read(file).check()).hasMessageContaining(message);
    }
}
