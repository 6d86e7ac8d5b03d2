package dev.tufa.conformance.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.TransactionType;
import dev.tufa.conformance.Expectation;
import dev.tufa.conformance.ScenarioRun;
import io.cucumber.java.After;
import io.cucumber.java.Before;
import io.cucumber.java.Scenario;
import io.cucumber.java.en.Given;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Steps about databases and transactions. */
public final class ConnectionSteps {

    private boolean connected;

    @Before
    public void enter(Scenario scenario) {
        World.enter(new ScenarioRun(scenario.getUri(), scenario.getName(), scenario.getLine()));
    }

    @After
    public void leave() {

        World.leave();
    }

    @Given("^typedb starts$")
    public void start() {
        // The run has started the backend, and any server, already.
    }

    @Given("^connection (opens with default authentication|closes)$")
    public void connect(String action) {
        World.current().closeTransaction();
        connected = !action.equals("closes");
    }

    @Given("^connection is open: (true|false)$")
    public void isConnected(String expected) {
        assertThat(connected).isEqualTo(Boolean.parseBoolean(expected));
    }

    @Given("^connection has (\\d+) databases?$")
    public void hasDatabases(int count) {
        assertThat(World.current().databaseNames()).hasSize(count);
    }

    @Given("^connection (has|does not have) database: (\\S+)$")
    public void hasDatabase(String verb, String name) {
        assertThat(World.current().databaseNames().contains(name)).isEqualTo(verb.equals("has"));
    }

    @Given("^connection create database: (\\S+)$")
    public void create(String name) {
        World.current().create(name);
    }

    @Given("^connection delete database: (\\S+)$")
    public void delete(String name) {
        World.current().delete(name);
    }

    @Given("^connection reset database: (\\S+)$")
    public void reset(String name) {
        if (World.current().databaseNames().contains(name)) {
            delete(name);
        }
        create(name);
    }

    @Given("^connection open (read|write|schema) transaction for database: (\\S+)$")
    public void begin(String type, String name) {
        World.current().begin(name, type(type));
    }

    @Given("^transaction is open: (true|false)$")
    public void isOpen(String expected) {
        assertThat(World.current().inTransaction()).isEqualTo(Boolean.parseBoolean(expected));
    }

    @Given("^transaction has type: (read|write|schema)$")
    public void hasType(String type) {
        assertThat(World.current().transactionType()).isEqualTo(type(type));
    }

    @Given("^transaction commits" + Expectation.SUFFIX + "$")
    public void commit(@Nullable String suffix) {
        Endings.check(Expectation.of(suffix), "commit", World.current().transaction()::commit);
    }

    @Given("^transaction rollbacks$")
    public void rollBack() {
        World.current().rollBack();
    }

    @Given("^transaction closes$")
    public void close() {
        World.current().closeTransaction();
    }

    static TransactionType type(String word) {
        return TransactionType.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
