package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** TypeDB's example datasets load, and each of their functions answers. */
class DatasetTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void bookstore(Backend backend) {
        load(backend, "bookstore", database -> {
            assertThat(count(database, "$b isa book;")).isEqualTo(21);
            List<Row> places = database.query(
                            "match $c isa city, has name 'Austin'; let $p in transitive_places($c); $p has name $n;")
                    .rows();
            assertThat(places)
                    .extracting(row -> row.get("n", String.class))
                    .containsExactlyInAnyOrder("Texas", "United States");
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void socialNetwork(Backend backend) {
        load(backend, "social-network", database -> {
            assertThat(count(database, "$c isa comment;")).isEqualTo(540);
            assertThat(count(database, "$r isa reaction;")).isEqualTo(1_000);
            assertThat(count(database, "$v isa viewing;")).isEqualTo(1_679);
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void identityAndAccessManagement(Backend backend) {
        load(
                backend,
                "identity-and-access-management",
                database -> assertThat(count(database, "$s isa subject; let $a in list_permissions($s);"))
                        .isPositive());
    }

    private static void load(Backend backend, String dataset, Consumer<Database> check) {
        String schema = Shared.read("datasets/" + dataset + "/schema.tql");
        String data = Shared.read("datasets/" + dataset + "/data.tql");
        try (TestDatabase test = backend.create();
                Database database = test.open()) {
            run(database, TransactionType.SCHEMA, schema);
            run(database, TransactionType.WRITE, data);
            check.accept(database);
            Matcher function =
                    Pattern.compile("(?m)^\\s*fun (\\w+)\\((.*)\\) -> (.*):").matcher(schema);
            while (function.find()) {
                String call = call(function.group(1), function.group(2), function.group(3));
                assertThatCode(() -> database.execute(call)).as(call).doesNotThrowAnyException();
            }
        }
    }

    private static void run(Database database, TransactionType type, String script) {
        try (Transaction transaction = database.begin(type)) {
            ScriptReader.split(script)
                    .forEach(query ->
                            transaction.query(transaction.prepare(query)).finish());
            transaction.commit();
        }
    }

    /** A call on up to fifty combinations of arguments. */
    private static String call(String name, String parameters, String result) {
        StringBuilder query = new StringBuilder("match ");
        StringJoiner arguments = new StringJoiner(", ");
        for (String parameter : parameters.split(", ", -1)) {
            String[] parts = parameter.split(": ", -1);
            arguments.add(parts[0]);
            query.append(
                    switch (parts[1]) {
                        case "integer" -> "let " + parts[0] + " = 2; ";
                        case "datetime" -> "let " + parts[0] + " = 2023-12-02T00:00:00; ";
                        default -> parts[0] + " isa " + parts[1] + "; ";
                    });
        }
        String results = result.contains(",") ? "$first, $second" : "$result";
        return query + "limit 50; match let " + results + (result.startsWith("{") ? " in " : " = ") + name + "("
                + arguments + ");";
    }
}
