package org.lockstepgraph.tests.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lockstepgraph.tests.Shell;

/** What the tests of {@code mvn package}'s products share. */
final class Packaged {
    static final String VERSION = System.getProperty("lockstep.version");

    private Packaged() {}

    /** The first block of code in this language on a page of the manual. */
    static String block(String page, String language) throws IOException {
        Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Shell.CHECKOUT.resolve(page)));
        assertThat(block.find()).as(language + " in " + page).isTrue();
        return block.group(1);
    }
}
