package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import java.util.UUID;
import java.util.regex.Pattern;

/** Compares a schema's text with the one that the server gives for a second database, made from the expected schema. */
final class Schemas {
    private static final Pattern DECLARATION =
            Pattern.compile("^\\s*((?:entity|relation|attribute|struct|fun) [\\w-]+)", Pattern.MULTILINE);

    private Schemas() {}

    static void assertSame(String actual, String expected) {
        Client client = Scene.connections().client();
        String twin = "twin-" + UUID.randomUUID();
        client.createDatabase(twin);
        try {
            if (!expected.isBlank()) {
                client.execute(twin, TransactionType.SCHEMA, expected);
            }
            assertThat(unindented(actual)).isEqualTo(unindented(client.schema(twin)));
        } finally {
            client.deleteDatabase(twin);
        }
        // Two texts that leave out the same things would be equal too.
        assertThat(actual).startsWith("define");
        DECLARATION
                .matcher(expected)
                .results()
                .forEach(declared -> assertThat(actual).contains(declared.group(1)));
    }

    /** A function keeps the layout of its source, which a scenario indents differently from step to step. */
    private static String unindented(String schema) {
        return schema.strip().replaceAll("(?m)^ +", "");
    }
}
