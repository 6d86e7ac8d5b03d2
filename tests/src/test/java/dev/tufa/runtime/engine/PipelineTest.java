package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.json;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.value.Value;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PipelineTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void givenRowsAreCheckedAndConverted(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            Database database = fixture.database;
            PreparedQuery insert = database.prepare(
                    "given $n: string, $a: integer?; insert $p isa person, has name == $n; try { $p has age == $a; };");
            assertThat(insert.parameters()).extracting(Column::name).containsExactly("n", "a");
            assertThat(insert.transactionType()).isEqualTo(TransactionType.WRITE);

            WriteCounts counts = database.query(
                            insert,
                            GivenRows.of("a", "n").add(5, "Cy").add(null, "Di").add("7", "Ed"))
                    .finish();
            assertThat(counts).isEqualTo(new WriteCounts(3, 3, 0, 5, 0));
            assertFails(ErrorCode.GIVEN_ROWS_MISSING, () -> database.query(insert));
            assertFails(
                    ErrorCode.GIVEN_VARIABLE_MISSING,
                    () -> database.query(insert, GivenRows.of("a").add(1)));
            assertThat(assertFails(
                            ErrorCode.GIVEN_CELL_MISMATCH,
                            () -> database.query(
                                    insert, GivenRows.of("n", "a").add("Flo", 1).add("Gus", 1.5))))
                    .hasMessage("In given row 2, '$a' is 1.5, not of type 'integer'.");

            Concept ann =
                    database.query("match $p has name 'Ann';").rows().get(0).get("p");
            String ageOf = "given $p: person; match $p has age $a; select $a;";
            assertThat(json(database.query(ageOf, GivenRows.of("p").add(ann).add(((Concept.Entity) ann).iid()))))
                    .isEqualTo("{'a':30}\n{'a':30}");
            String named = "given $n: name; match $p has $n, has age $a; select $a;";
            assertThat(json(database.query(
                            named, GivenRows.of("n").add("Ann").add(new Concept.Attribute("name", Value.of("Bob"))))))
                    .isEqualTo("{'a':30}");
            database.execute("match $p has name 'Ann'; delete $p;");
            assertFails(
                    ErrorCode.GIVEN_INSTANCE_UNKNOWN,
                    () -> database.query(named, GivenRows.of("n").add("Ann")));
            assertFails(
                    ErrorCode.GIVEN_INSTANCE_UNKNOWN,
                    () -> database.query(ageOf, GivenRows.of("p").add(ann)));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void putInsertsOnceForRowsThatAskForTheSame(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            GivenRows rows =
                    GivenRows.of("n", "t").add("Cy", "x").add("Ann", "y").add("Cy", "z");
            Answers answers = fixture.database.query(
                    "given $n: string, $t: string; put $p isa person, has name == $n; insert $p has tag == $t; select $n, $t;",
                    rows);
            assertThat(json(answers)).isEqualTo("{'n':'Cy','t':'x'}\n{'n':'Ann','t':'y'}\n{'n':'Cy','t':'z'}");
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Cy");
            assertThat(count(fixture.database, "$p has name 'Cy', has tag $t;")).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void fetchCostsOneStatementAndOneForEachList(Backend backend) {
        String fetch = """
            match $p isa person, has name $n; sort $n desc;
            fetch {
              "name": $p.name, "age": $p.age,
              "friends": [match friendship (friend: $p, friend: $f); fetch { "name": $f.name, "tags": [$f.tag] };]
            };
            """;
        String expected = """
            {'name':'Bob','age':null,'friends':[{'name':'Ann','tags':['x']}]}
            {'name':'Ann','age':30,'friends':[{'name':'Bob','tags':[]}]}""";
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            transaction.execute(
                    "match $a has name 'Ann'; $b has name 'Bob'; insert friendship (friend: $a, friend: $b); $a has tag 'x';");
            assertThat(json(transaction.query(fetch))).isEqualTo(expected);
            transaction.commit();

            assertThat(json(fixture.database.query(fetch))).isEqualTo(expected);
            assertThat(fixture.database
                            .explain(fetch, Set.of(Explanation.Section.ANALYSIS))
                            .toString())
                    .contains("read 3: runs 1")
                    .doesNotContain("read 4");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void fetchKeepsOneDocumentWhileAnOwnerHasTooManyValues(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            transaction.execute("match $p has name 'Ann'; insert $p has age 31;");
            assertThat(transaction
                            .query("match $p has name 'Ann'; fetch { 'age': $p.age };")
                            .count())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void hundredsOfLookUpsShareOnePlan(Backend backend) {
        String lookUps = IntStream.range(0, 300)
                .mapToObj(index -> (index % 5 == 0 ? "match " : "") + "$p" + index + " isa person, has name '"
                        + (index % 2 == 0 ? "Ann" : "Bob") + "';\n")
                .collect(Collectors.joining());
        try (Fixture fixture = new Fixture(backend)) {
            Database database = fixture.database;
            assertThat(database.explain(lookUps, Set.of(Explanation.Section.SQL))
                            .toString())
                    .doesNotContain("read 2");
            assertThat(
                            json(
                                    database.query(
                                            lookUps
                                                    + "match $q isa person, has name $n; sort $n desc; limit 1; match $p299 has name $m; select $n, $m;")))
                    .isEqualTo("{'n':'Bob','m':'Bob'}");
            assertThat(json(database.query(
                            lookUps + "match $q isa person; distinct; reduce $n = count groupby $p0; select $n;")))
                    .isEqualTo("{'n':2}");
            assertThat(database.query(lookUps + "match $z has name 'Nobody';").count())
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void runsTwoThousandInsertStages(Backend backend) {
        String stages = IntStream.range(0, 2_000)
                .mapToObj(index -> "insert $p" + index + " isa person, has name 'p" + index + "';\n")
                .collect(Collectors.joining());
        try (Fixture fixture = new Fixture(backend)) {
            assertThat(fixture.database.execute(stages).inserted()).isEqualTo(2_000);
            assertThat(count(fixture.database, "$p isa person;")).isEqualTo(2_002);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void explainWritesNothing(Backend backend) {
        String write = "match $p has name 'Ann'; insert $p has tag 'x';";
        Set<Explanation.Section> all = Set.of(Explanation.Section.values());
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            assertThat(fixture.database.explain(write, all).toString()).contains("$p: person", "SELECT", "1 answer in");
            assertThat(transaction.explain(write, all).sections()).containsOnlyKeys(all);
            transaction.commit();
            assertThat(count(fixture.database, "$p has tag $t;")).isZero();
        }
    }
}
