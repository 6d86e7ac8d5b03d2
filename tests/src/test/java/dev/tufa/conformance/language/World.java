package dev.tufa.conformance.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Row;
import dev.tufa.api.TransactionType;
import dev.tufa.client.Protocol;
import dev.tufa.conformance.Conformance;
import dev.tufa.conformance.ScenarioRun;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The databases and the transaction of the scenario that this thread is running. */
final class World {
    private static final ThreadLocal<World> CURRENT = new ThreadLocal<>();

    private final Subject subject;
    private final ScenarioRun scenario;
    private String lastUsed = "";
    private String lastAction = "";
    private TransactionType type = TransactionType.READ;
    private Subject.@Nullable Session transaction;

    private World(Subject subject, ScenarioRun scenario) {
        this.subject = subject;
        this.scenario = scenario;
    }

    static void enter(ScenarioRun scenario) {
        Conformance run = Conformance.current();
        Protocol protocol = run.target().protocol();
        CURRENT.set(new World(
                protocol == null ? new EmbeddedSubject(run.backend()) : new ServedSubject(run.servers(), protocol),
                scenario));
    }

    static World current() {
        return CURRENT.get();
    }

    static void leave() {
        World world = current();
        CURRENT.remove();
        world.closeTransaction();
        world.subject.close();
    }

    ScenarioRun scenario() {
        return scenario;
    }

    /** Remembers the text of an action, and returns that of the one before. */
    String noteAction(String text) {
        String previous = lastAction;
        lastAction = text;
        return previous;
    }

    Set<String> databaseNames() {
        return subject.databaseNames();
    }

    void create(String name) {
        subject.create(name);
    }

    void delete(String name) {
        closeTransaction();
        subject.delete(name);
    }

    void begin(String name, TransactionType wanted) {
        closeTransaction();
        lastUsed = name;
        type = wanted;
        transaction = subject.begin(name, type);
    }

    boolean inTransaction() {
        return transaction != null && transaction.isOpen();
    }

    Subject.Session transaction() {
        if (transaction == null || !transaction.isOpen()) {
            throw new AssertionError("No transaction is open.");
        }
        return transaction;
    }

    TransactionType transactionType() {
        assertThat(inTransaction()).as("A transaction is open").isTrue();
        return type;
    }

    /** Looks up the concepts of earlier answers, which may outlive their transaction. */
    List<Row> read(String query) {
        return reading(session -> session.query(query, null)).stream()
                .map(Row.class::cast)
                .toList();
    }

    ValueType valueType(String attributeType) {
        return reading(session -> session.valueType(attributeType));
    }

    void rollBack() {
        begin(lastUsed, transactionType());
    }

    void closeTransaction() {
        if (transaction != null) {
            transaction.close();
            transaction = null;
        }
    }

    private <T> T reading(Function<Subject.Session, T> action) {
        if (transaction != null && transaction.isOpen()) {
            return action.apply(transaction);
        }
        try (Subject.Session session = subject.begin(lastUsed, TransactionType.READ)) {
            return action.apply(session);
        }
    }
}
