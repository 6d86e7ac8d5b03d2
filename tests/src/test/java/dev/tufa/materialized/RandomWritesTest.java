package dev.tufa.materialized;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random writes leave each materialized function with the answers of its plain twin. {@code -Dtufa.materialized=N} sets how many. */
class RandomWritesTest {
    private static final int TRANSACTIONS = Integer.getInteger("tufa.materialized", 30);

    @ParameterizedTest
    @EnumSource
    void tablesFollowEveryWrite(Backend backend) {
        Random random = new Random(backend.ordinal());
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(Access.TYPES);
            Access.populate(database);
            database.execute(Access.functions());
            Access.assertAgree(database, "the definition");
            int committed = 0;
            for (int done = 0; done < TRANSACTIONS; done++) {
                List<String> writes = new ArrayList<>();
                try {
                    transact(database, random, writes);
                    committed++;
                } catch (TufaException refused) {
                    assertThat(refused.category()).as("%s: %s", writes, refused).isEqualTo(ErrorCategory.CONSTRAINT);
                }
                Access.assertAgree(database, writes.toString());
            }
            assertThat(committed).isGreaterThan(TRANSACTIONS / 2);
        }
    }

    private static void transact(Database database, Random random, List<String> writes) {
        if (random.nextBoolean()) {
            write(database, random, writes);
            return;
        }
        try (Transaction transaction = database.begin(TransactionType.WRITE)) {
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                Transaction.Savepoint savepoint = transaction.savepoint();
                if (random.nextInt(5) > 0) {
                    write(transaction, random, writes);
                }
                if (random.nextInt(3) == 0) {
                    Access.assertAgree(transaction, writes.toString());
                }
                if (random.nextInt(4) == 0) {
                    writes.add("rollback");
                    savepoint.rollback();
                }
            }
            transaction.commit();
        }
    }

    private static void write(QueryRunner runner, Random random, List<String> writes) {
        String query = Access.randomWrite(random);
        writes.add(query);
        runner.execute(query);
    }
}
