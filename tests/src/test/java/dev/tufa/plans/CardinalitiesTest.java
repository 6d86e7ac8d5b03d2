package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A plan relies on a cardinality only while no write can have broken it. */
class CardinalitiesTest {
    private static final String BREAK = """
            match $p has name "ann";
            insert $q isa person; care (carer: $p, ward: $q); care (carer: $q);
            """;

    @ParameterizedTest
    @EnumSource
    void aTransactionSeesWhatItHasYetToMend(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute("""
                    define
                    attribute name, value string; attribute age, value integer;
                    entity person, owns name @key, owns age @card(1), plays care:carer @card(0..1), plays care:ward;
                    relation care, relates carer @card(1), relates ward @card(1);
                    """);
            database.execute("insert $p isa person, has name \"ann\", has age 1; care (carer: $p, ward: $p);");
            for (TransactionType type : List.of(TransactionType.WRITE, TransactionType.SCHEMA)) {
                try (Transaction transaction = database.begin(type)) {
                    assertThat(counts(transaction)).containsExactly(1, 1, 1, 1);
                    transaction.execute(BREAK);
                    assertThat(counts(transaction)).containsExactly(1, 1, 2, 2);
                }
                try (Transaction transaction = database.begin(type)) {
                    assertThat(transaction.query(BREAK + "match $x has age $_;").rows())
                            .hasSize(1);
                }
            }
            assertThat(counts(database)).containsExactly(1, 1, 1, 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewCardinalityIsNotTrustedBeforeItsCommit(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute("""
                    define
                    attribute name, value string; attribute age, value integer;
                    entity person, owns name @key, owns age, plays care:carer, plays care:ward;
                    relation care, relates carer, relates ward;
                    """);
            database.execute("insert $p isa person, has name \"ann\"; care (carer: $p, ward: $p); care (carer: $p);");
            try (Transaction transaction = database.begin(TransactionType.SCHEMA)) {
                transaction.execute(
                        "define person owns age @card(1), plays care:carer @card(0..1); care relates ward @card(1);");
                assertThat(counts(transaction)).containsExactly(1, 0, 1, 1);
            }
        }
    }

    private static List<Integer> counts(QueryRunner runner) {
        return Stream.of("$p has name $_;", "$p has age $_;", "care (carer: $p);", "$r links (ward: $_);")
                .map(pattern -> runner.query("match " + pattern).rows().size())
                .toList();
    }
}
