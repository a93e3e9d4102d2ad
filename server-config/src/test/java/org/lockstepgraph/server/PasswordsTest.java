package org.lockstepgraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PasswordsTest {
    private final PasswordAuthenticator authenticator = new PasswordAuthenticator();
    private Path file;

    @BeforeEach
    void addAda(@TempDir Path folder) throws IOException {
        file = folder.resolve("conf/users");
        Users.add(file, "ada", "first");
        authenticator.setup(Map.of("users", file.toString()));
    }

    @Test
    void aChangeHoldsAtOnce() throws IOException {
        assertThat(admits("ada", "first")).isTrue();
        assertThat(admits("grace", "first")).isFalse();
        Users.add(file, "grace", "hers");
        Users.add(file, "ada", "second");
        assertThat(admits("ada", "first")).isFalse();
        assertThat(admits("ada", "second")).isTrue();
        assertThat(admits("grace", "hers")).isTrue();
        Files.writeString(file, "");
        assertThat(admits("ada", "second")).isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerReadsTheFile() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aFileSavedOnWindowsIsRead() throws IOException {
        Files.writeString(file, "\uFEFF# Staff\r\n\r\n" + Files.readString(file).strip() + " \r\n");
        assertThat(admits("ada", "first")).isTrue();
    }

    @Test
    void aFileOfSomethingElseIsLeftAlone() throws IOException {
        Files.writeString(file, "\nada:first\n");
        assertThatThrownBy(() -> Users.add(file, "grace", "hers")).hasMessageContaining("users, line 2");
        assertThat(file).hasContent("\nada:first\n");
        assertThat(admits("ada", "first")).isFalse();
    }

    @Test
    void whatCannotBeStoredFaithfullyIsRefused() throws IOException {
        assertThatThrownBy(() -> Users.add(file, "a:b", "x")).hasMessageContaining("colon");
        assertThatThrownBy(() -> Users.add(file, "a", "")).hasMessageContaining("1 to 72 bytes");
        assertThatThrownBy(() -> Users.add(file, "a", "x".repeat(73))).hasMessageContaining("1 to 72 bytes");
        Users.add(file, "a", "x".repeat(72));
        assertThat(admits("a", "x".repeat(73))).isFalse();
    }

    private boolean admits(String name, String password) {
        try {
            return authenticator
                    .authenticate(Map.of("username", name, "password", password))
                    .getName()
                    .equals(name);
        } catch (AuthenticationException e) {
            return false;
        }
    }
}
