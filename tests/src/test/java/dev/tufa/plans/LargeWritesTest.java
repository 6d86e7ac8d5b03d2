package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Row;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.InsertParts;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes that are set-based, packed or cut into parts leave what the same writes would leave row by row. */
class LargeWritesTest {
    private static final String SCHEMA = """
            define
            attribute id, value integer; attribute size, value integer @range(0..99999); attribute tag, value string;
            attribute step, value integer;
            entity box, owns id @key, owns size, owns step[], plays holds:outer, plays holds:inner;
            entity crate, sub box;
            relation holds, relates outer, relates inner, owns size, owns tag @card(0..);
            """;
    private static final String LINK =
            "match $a isa box, has id $i; $b isa box, has id $i + 1; insert $h isa holds (outer: $a, inner: $b), has size == $i, has tag 'new';";
    private static final String GROW = "match $b isa box, has size $s; update $b has size $s * 2;";
    private static final String UNLINK = "match $h isa holds, has size >= 10; delete $h;";

    @ParameterizedTest
    @EnumSource
    void aMatchAndItsWriteAreOneStatementWhereTheBackendAllows(Backend backend) {
        withBoxes(backend, 5_001, database -> {
            Map.of(LINK, "INSERT INTO", GROW, "UPDATE", UNLINK, "DELETE FROM")
                    .forEach((query, statement) -> assertThat(database.explain(query, Set.of(Explanation.Section.SQL))
                                    .toString())
                            .contains(backend == Backend.POSTGRES ? statement : "in batches"));

            Answers linked = database.query(LINK);
            assertThat(linked.writes()).isEqualTo(new WriteCounts(5_000, 5_000, 0, 20_000, 0));
            assertThat(pairs(linked))
                    .hasSize(5_000)
                    .isEqualTo(pairs(database.query("match $h isa holds (outer: $a), has tag 'new';")));

            database.execute(GROW);
            assertThat(number(database, "match $b isa box, has size $s; reduce $n = sum($s);"))
                    .isEqualTo(5_000L * 5_001);
            database.execute(UNLINK);
            assertThat(number(database, "match $h has tag $t; reduce $n = count;"))
                    .isEqualTo(10);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aValueThatBreaksAConstraintUndoesTheWholeWrite(Backend backend) {
        withBoxes(backend, 100, database -> {
            try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                transaction.execute(GROW);
                assertThatThrownBy(() ->
                                transaction.execute("match $b isa box, has size $s; update $b has size $s * 1000;"))
                        .isInstanceOfSatisfying(
                                TufaException.class,
                                failure -> assertThat(failure.category()).isEqualTo(ErrorCategory.CONSTRAINT));
                transaction.commit();
            }
            assertThat(number(database, "match $b isa box, has size $s; reduce $n = max($s);"))
                    .isEqualTo(198);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aListIsStoredFromWhereItChanges(Backend backend) {
        withBoxes(backend, 1, database -> {
            try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                for (int step = 0; step < 4; step++) {
                    transaction.execute("match $b isa box; insert $b has step[] [" + step + ", 9];");
                }
                transaction.execute("match $b isa box; update $b has step[] [0, 9, 1, 7];");
                transaction.execute("match $b isa box; insert $b has step[] [8];");
                transaction.commit();
            }
            assertThat(database.query("match $b has step[] $l; select $l;").stream()
                            .map(Answer::toJson))
                    .containsExactly("{\"l\":[0,9,1,7,8]}");
        });
    }

    @ParameterizedTest
    @EnumSource
    void aLongInsertRunsInPartsAsOneQuery(Backend backend) {
        String boxes = IntStream.range(0, 6_000)
                .mapToObj(id -> "$b%d isa %s, has id %1$d; holds (outer: $b0, inner: $b%1$d);\n"
                        .formatted(id, id % 2 == 0 ? "box" : "crate"))
                .collect(Collectors.joining());
        assertThat(InsertParts.of(Source.of("insert " + boxes), SyntaxLimits.DEFAULT))
                .hasSizeGreaterThan(2);
        withBoxes(backend, 0, database -> {
            assertThatThrownBy(() -> database.execute("insert " + boxes + "$last isa bux;"))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            failure -> assertThat(failure.span().orElseThrow().toString())
                                    .isEqualTo("6001:11"));
            assertThatThrownBy(() -> database.execute("insert " + boxes + "$last isa box, has id 0;"))
                    .isInstanceOf(TufaException.class);
            assertThat(number(database, "match $b isa box; reduce $n = count;")).isZero();

            Answers answers = database.query("insert " + boxes);
            assertThat(answers.writes()).isEqualTo(new WriteCounts(1, 12_000, 0, 18_000, 0));
            Row row = (Row) answers.next();
            assertThat(row.columns()).hasSize(6_000);
            assertThat(row.get("b5999"))
                    .isEqualTo(((Row) database.query("match $b has id 5999;").next()).get("b"));
            assertThat(number(database, "match $b has id 0; holds (outer: $b, inner: $c); reduce $n = count;"))
                    .isEqualTo(6_000);
        });
    }

    @Test
    void anH2FileReusesItsDeadSpace(@TempDir Path folder) throws IOException {
        try (Database database = Tufa.open(Settings.at(folder.resolve("small").toString()))) {
            database.execute(SCHEMA);
            IntStream.range(0, 3_000).forEach(id -> database.execute("insert $b isa box, has id " + id + ";"));
            assertThat(Files.size(folder.resolve("small.mv.db"))).isLessThan(12_000_000);
        }
    }

    private static void withBoxes(Backend backend, int count, Consumer<Database> test) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            database.execute(
                    "match let $i in [0.." + (count - 1) + "]; insert $b isa box, has id == $i, has size == $i;");
            test.accept(database);
        }
    }

    private static Set<List<Concept>> pairs(Answers answers) {
        return answers.stream()
                .map(Row.class::cast)
                .map(row -> List.of(row.get("h"), row.get("a")))
                .collect(Collectors.toSet());
    }

    private static long number(Database database, String query) {
        return ((Row) database.query(query).next()).get("n", Long.class);
    }
}
