package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.backend.trino.TrinoDialect;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Golden;
import dev.tufa.testing.TestDatabase;
import dev.tufa.translator.typed.TypedQuery;
import org.junit.jupiter.api.Test;

/** Trino's SQL, which needs no cluster to be written: the tables are described by PostgreSQL. {@link FederationCheck} runs it. */
class TrinoSqlTest {
    @Test
    void theSqlIsAsRecorded() {
        StringBuilder text = new StringBuilder();
        try (TestDatabase place = Backend.POSTGRES.create()) {
            place.execute(Railway.TABLES.toArray(String[]::new));
            try (Database database = Tufa.open(place.settings().withTransientSchema(Railway.MAPPING));
                    Transaction read = database.begin(TransactionType.READ)) {
                Railway.queries()
                        .forEach((name, query) -> text.append("#### %s\n%s\n\n%s\n\n"
                                .formatted(
                                        name,
                                        query,
                                        Internals.of(read)
                                                .run(QueryOptions.DEFAULT, context -> sql(context, query))
                                                .strip())));
            }
        }
        assertThat(text).doesNotContain("RECURSIVE", "NUMERIC");
        Golden.check("plans/trino.txt", text.toString());
    }

    private static String sql(TransactionContext context, String text) {
        TypedQuery query = context.compile(text).query();
        ReadRequest request = new ReadRequest(
                query.given(), query.stages(), query.output(), query.functions(), ReadRequest.Scope.WHOLE);
        return ReadPlan.compile(
                        request,
                        new Target(context.schema(), context.layout(), Sizes.UNKNOWN, TrinoDialect.INSTANCE, true))
                .sql();
    }
}
