package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.TransactionType;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.conformance.Expectation;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Steps about transactions. Whether one is open, and of what type, is asked of the server. */
public final class TransactionSteps {
    private static final String START = "^" + Connections.ACTOR;
    private static final String END = Expectation.SUFFIX + "$";

    /** Queries that need each type of transaction, fit any schema, and change nothing. */
    private static final String EMPTY_SCHEMA_QUERY = "define";

    private static final String EMPTY_WRITE = "match let $n = 0; $n == 1; $x iid 0x00; delete $x;";

    @Given("^set transaction option (transaction.timeout|schema.lock.acquire.timeout).millis to: (\\d+)$")
    public void setOption(String option, long millis) {
        RemoteTimeouts timeouts = Scene.transactions().timeouts();
        Scene.transactions()
                .setTimeouts(
                        option.startsWith("schema")
                                ? timeouts.withSchemaLockMillis(millis)
                                : timeouts.withTransactionMillis(millis));
    }

    @Given(START + "connection open (read|write|schema) transaction for database: (.+?)" + END)
    public void open(@Nullable String actor, String type, String database, @Nullable String suffix) {
        Endings.check(suffix, () -> Scene.transactions().open(actor, database, List.of(type(type)), Pace.IN_TURN));
    }

    @Given(START + "connection open transactions?" + Pace.WORDS + " for database: (.+?), of types?(?::|(; fails.*))$")
    public void openAll(
            @Nullable String actor, @Nullable String pace, String database, @Nullable String suffix, DataTable table) {
        List<TransactionType> types =
                table.values().stream().map(TransactionSteps::type).toList();
        Endings.check(suffix, () -> Scene.transactions().open(actor, database, types, Pace.of(pace)));
    }

    @Given("^(in background, )?transaction is open: (true|false)$")
    public void isOpen(@Nullable String actor, String expected) {
        Transactions transactions = Scene.transactions();
        boolean opened = actor != null || !transactions.all().isEmpty();
        assertThat(opened && transactions.current(actor).isOpen()).isEqualTo(Boolean.parseBoolean(expected));
    }

    @Given("^transactions" + Pace.WORDS + " are open: (true|false)$")
    public void areOpen(@Nullable String pace, String expected) {
        assertThat(Pace.of(pace).map(Scene.transactions().all(), RemoteTransaction::isOpen))
                .containsOnly(Boolean.parseBoolean(expected));
    }

    @Given("^(in background, )?transaction has type: (read|write|schema)$")
    public void hasType(@Nullable String actor, String type) {
        assertThat(typeOf(Scene.transactions().current(actor))).isEqualTo(type(type));
    }

    @Given("^transactions" + Pace.WORDS + " have types?:$")
    public void haveTypes(@Nullable String pace, DataTable table) {
        assertThat(Pace.of(pace).map(Scene.transactions().all(), TransactionSteps::typeOf))
                .isEqualTo(table.values().stream().map(TransactionSteps::type).toList());
    }

    @Given(START + "transaction (commit|rollback|close)s" + END)
    public void end(@Nullable String actor, String verb, @Nullable String suffix) {
        Endings.check(suffix, () -> action(verb).accept(Scene.transactions().current(actor)));
    }

    @Given("^transactions" + Pace.WORDS + " (commit|rollback|close)" + END)
    public void endAll(@Nullable String pace, String verb, @Nullable String suffix) {
        assertThat(Scene.transactions().all()).isNotEmpty();
        Endings.check(suffix, () -> Pace.of(pace).forEach(Scene.transactions().all(), action(verb)));
    }

    static TransactionType type(String word) {
        return TransactionType.valueOf(word.toUpperCase(Locale.ROOT));
    }

    private static Consumer<RemoteTransaction> action(String verb) {
        return switch (verb) {
            case "commit" -> RemoteTransaction::commit;
            case "rollback" -> RemoteTransaction::rollback;
            default -> RemoteTransaction::close;
        };
    }

    private static TransactionType typeOf(RemoteTransaction transaction) {
        if (runs(transaction, EMPTY_SCHEMA_QUERY, "TSV8")) {
            return TransactionType.SCHEMA;
        }
        return runs(transaction, EMPTY_WRITE, "TSV9") ? TransactionType.WRITE : TransactionType.READ;
    }

    private static boolean runs(RemoteTransaction transaction, String query, String wrongTypeCode) {
        try {
            transaction.query(query).count();
            return true;
        } catch (RemoteError error) {
            if (error.codes().contains(wrongTypeCode)) {
                return false;
            }
            throw error;
        }
    }
}
