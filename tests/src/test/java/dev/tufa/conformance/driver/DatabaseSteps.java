package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.Client;
import dev.tufa.client.RemoteError;
import dev.tufa.conformance.Expectation;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Steps about databases and their schemas. */
public final class DatabaseSteps {
    private static final String START = "^" + Connections.ACTOR + "connection ";
    private static final String END = Expectation.SUFFIX + "$";

    @Given(START + "(create|delete) database(?:: (.+?)| with empty name)" + END)
    public void change(@Nullable String actor, String verb, @Nullable String name, @Nullable String suffix) {
        Endings.check(suffix, () -> change(actor, verb).accept(name == null ? "" : name));
    }

    @Given(START + "(create|delete) databases?" + Pace.WORDS + "(?::|(; fails.*))$")
    public void changeAll(
            @Nullable String actor, String verb, @Nullable String pace, @Nullable String suffix, DataTable names) {
        Endings.check(suffix, () -> Pace.of(pace).forEach(names.values(), change(actor, verb)));
    }

    @Given("^connection reset database: (\\S+)$")
    public void reset(String name) {
        Scene.transactions().closeAll();
        if (client(null).hasDatabase(name)) {
            client(null).deleteDatabase(name);
        }
        client(null).createDatabase(name);
    }

    @Given(START + "has (\\d+) databases?" + END)
    public void count(@Nullable String actor, int count, @Nullable String suffix) {
        Endings.check(suffix, () -> assertThat(client(actor).databases()).hasSize(count));
    }

    @Given(START + "get all databases" + END)
    public void list(@Nullable String actor, @Nullable String suffix) {
        Endings.check(suffix, () -> assertThat(client(actor).databases()).doesNotHaveDuplicates());
    }

    @Given(START + "get database(?:: (.+?)|\\(([^)]*)\\))" + END)
    public void get(
            @Nullable String actor, @Nullable String name, @Nullable String bracketed, @Nullable String suffix) {
        String wanted = Objects.requireNonNullElse(name, bracketed);
        Endings.check(suffix, () -> {
            if (!client(actor).hasDatabase(wanted)) {
                throw RemoteError.local("Database '" + wanted + "' not found.");
            }
        });
    }

    /** The server is asked both for the one database and for the list. */
    @Given(START + "(has|does not have) database: (.+?)" + END)
    public void has(@Nullable String actor, String verb, String name, @Nullable String suffix) {
        Endings.check(suffix, () -> {
            Client client = client(actor);
            assertThat(client.hasDatabase(name)).as("%s is found", name).isEqualTo(verb.equals("has"));
            assertThat(client.databases().contains(name))
                    .as("%s is listed", name)
                    .isEqualTo(verb.equals("has"));
        });
    }

    @Given(START + "(has|does not have) databases?:$")
    public void hasAll(@Nullable String actor, String verb, DataTable names) {
        names.values().forEach(name -> has(actor, verb, name, null));
    }

    @Given(START + "get database\\((.*?)\\) has (type )?schema:$")
    public void hasSchema(@Nullable String actor, String name, @Nullable String typesOnly, String expected) {
        Schemas.assertSame(schema(actor, name, typesOnly), expected);
    }

    @Given(START + "get database\\((.*?)\\) (?:get |has )?(type )?schema" + END)
    public void getSchema(@Nullable String actor, String name, @Nullable String typesOnly, @Nullable String suffix) {
        Endings.check(suffix, () -> assertThat(schema(actor, name, typesOnly)).startsWith("define"));
    }

    private static String schema(@Nullable String actor, String name, @Nullable String typesOnly) {
        return typesOnly == null ? client(actor).schema(name) : client(actor).typeSchema(name);
    }

    private static Consumer<String> change(@Nullable String actor, String verb) {
        Client client = client(actor);
        return verb.equals("create") ? client::createDatabase : client::deleteDatabase;
    }

    private static Client client(@Nullable String actor) {
        return Scene.connections().client(actor);
    }
}
