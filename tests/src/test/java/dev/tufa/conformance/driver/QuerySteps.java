package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteGiven;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.conformance.Expectation;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Steps that run queries. The type that a step gives its query is only a description, and is sometimes wrong. */
public final class QuerySteps {
    private static final String QUERY =
            "(get answers of )?typeql (?:read|write|schema) query( with given rows)?" + Expectation.SUFFIX + "$";

    private List<RemoteAnswers> concurrent = List.of();

    @Given("^set query option (\\w+) to: (\\w+)$")
    public void setOption(String option, String value) {
        RemoteOptions options = Scene.queries().options();
        Scene.queries()
                .setOptions(
                        switch (option) {
                            case "include_instance_types" -> options.withInstanceTypes(Boolean.parseBoolean(value));
                            case "include_query_structure", "include_structure" ->
                                options.withStructure(Boolean.parseBoolean(value));
                            case "prefetch_size" -> options.withPrefetchSize(number(value, Protocol.GRPC));
                            case "answer_count_limit" -> options.withAnswerLimit(number(value, Protocol.HTTP));
                            default -> throw new AssertionError("There is no query option '" + option + "'.");
                        });
    }

    @Given("^set query given rows:?$")
    public void setGiven(DataTable table) {
        Scene.queries().setGiven(GivenTables.read(table.cells()));
    }

    @Given("^set answers of typeql (?:read|write) query as given rows[^:]*(?:: (.*))?$")
    public void setAnswersAsGiven(@Nullable String order, String text) {
        RemoteAnswers answers =
                Scene.transactions().current(null).query(text, Scene.queries().options(), null);
        List<String> variables = order == null
                ? answers.columns()
                : List.of(order.replace("$", "").strip().split("\\s*,\\s*"));
        List<List<RemoteGiven.@Nullable Cell>> rows = answers.rowList().stream()
                .map(row -> variables.stream()
                        .<RemoteGiven.@Nullable Cell>map(row::get)
                        .toList())
                .toList();
        Scene.queries().setGiven(new RemoteGiven(variables, rows));
    }

    @Given("^" + Connections.ACTOR + QUERY)
    public void query(
            @Nullable String actor,
            @Nullable String keep,
            @Nullable String withRows,
            @Nullable String suffix,
            String text) {
        run(
                keep,
                suffix,
                () -> Scene.transactions()
                        .current(actor)
                        .query(text, Scene.queries().options(), given(withRows)));
    }

    @Given("^" + Connections.ACTOR
            + "one-shot query( with commit| without commit)? with (read|write|schema) transaction for database (\\S+): "
            + QUERY)
    public void oneShot(
            @Nullable String actor,
            @Nullable String commit,
            String type,
            String database,
            @Nullable String keep,
            @Nullable String withRows,
            @Nullable String suffix,
            String text) {
        HttpApiClient client = Scene.connections().http(actor);
        run(
                keep,
                suffix,
                () -> client.oneShot(
                        database,
                        TransactionSteps.type(type),
                        Scene.transactions().timeouts(),
                        " with commit".equals(commit),
                        text,
                        Scene.queries().options(),
                        given(withRows)));
    }

    @Given("^concurrently get answers of typeql (?:read|write|schema) query (\\d+) times?" + Expectation.SUFFIX + "$")
    public void queryConcurrently(int times, @Nullable String suffix, String text) {
        RemoteTransaction transaction = Scene.transactions().current(null);
        RemoteOptions options = Scene.queries().options();
        Endings.check(
                suffix,
                () -> concurrent = Pace.IN_PARALLEL.map(
                        Collections.nCopies(times, text), query -> transaction.query(query, options, null)));
    }

    /** Each of the streams must end as the step says. */
    @Given("^concurrently process (\\d+) (row|document)s? from answers" + Expectation.SUFFIX + "$")
    public void readConcurrently(int count, String form, @Nullable String suffix) {
        assertThat(concurrent).isNotEmpty();
        Pace.IN_PARALLEL.forEach(
                concurrent,
                answers -> Endings.check(
                        suffix, () -> read(form.equals("row") ? answers.rows() : answers.documents(), count)));
    }

    private static void read(Iterator<?> answers, int count) {
        for (int read = 0; read < count; read++) {
            if (!answers.hasNext()) {
                throw RemoteError.local("There are no more answers.");
            }
            answers.next();
        }
    }

    private static void run(@Nullable String keep, @Nullable String suffix, Supplier<RemoteAnswers> query) {
        Endings.check(suffix, () -> {
            Queries.Collected answers = Queries.Collected.from(query.get());
            if (keep != null) {
                Scene.queries().keep(answers);
            }
        });
    }

    private static @Nullable RemoteGiven given(@Nullable String withRows) {
        return withRows == null ? null : Scene.queries().given();
    }

    private static long number(String value, Protocol owner) {
        Scene.connections().require(owner);
        return Long.parseLong(value);
    }
}
