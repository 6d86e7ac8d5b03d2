package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.Client;
import dev.tufa.conformance.Expectation;
import dev.tufa.conformance.Servers;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import org.jspecify.annotations.Nullable;

/** Steps about users. */
public final class UserSteps {
    private static final String START = "^" + Connections.ACTOR;
    private static final String END = Expectation.SUFFIX + "$";

    @Given("^connection has (\\d+) users?$")
    public void count(int count) {
        assertThat(client(null).users()).hasSize(count);
    }

    @Given(START + "get all users" + END)
    public void list(@Nullable String actor, @Nullable String suffix) {
        Endings.check(suffix, () -> assertThat(client(actor).users()).contains(Servers.ADMIN));
    }

    @Given("^get all users:$")
    public void areExactly(DataTable names) {
        assertThat(client(null).users()).containsExactlyInAnyOrderElementsOf(names.values());
    }

    @Given("^(?:get all )?users (contains?|do(?:es)? not contain): (.+?)" + END)
    public void include(String verb, String name, @Nullable String suffix) {
        Endings.check(
                suffix, () -> assertThat(client(null).users().contains(name)).isEqualTo(verb.startsWith("contain")));
    }

    @Given(START + "get user: (.+?)" + END)
    public void get(@Nullable String actor, String name, @Nullable String suffix) {
        hasName(actor, name, name, suffix);
    }

    @Given(START + "get user\\((.*?)\\) get name: (.+?)" + END)
    public void hasName(@Nullable String actor, String name, String expected, @Nullable String suffix) {
        Endings.check(suffix, () -> assertThat(client(actor).user(name)).isEqualTo(expected));
    }

    @Given("^get current username: (.+?)" + END)
    public void isCurrent(String expected, @Nullable String suffix) {
        hasName(null, Scene.connections().username(), expected, suffix);
    }

    @Given(START + "create user with username '(.*?)', password '(.*?)'" + END)
    public void create(@Nullable String actor, String name, String password, @Nullable String suffix) {
        Endings.check(suffix, () -> client(actor).createUser(name, password));
    }

    @Given(START + "get user\\((.*?)\\) (?:update|set) password to '(.*?)'" + END)
    public void setPassword(@Nullable String actor, String name, String password, @Nullable String suffix) {
        Endings.check(suffix, () -> client(actor).setPassword(name, password));
    }

    @Given(START + "delete user: (.+?)" + END)
    public void delete(@Nullable String actor, String name, @Nullable String suffix) {
        Endings.check(suffix, () -> client(actor).deleteUser(name));
    }

    private static Client client(@Nullable String actor) {
        return Scene.connections().client(actor);
    }
}
