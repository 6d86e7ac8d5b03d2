package dev.tufa.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.QueryRunner;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Objects;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short forms for the tests of this package. */
final class Queries {
    private Queries() {}

    /** The values of a query's first column, as Java objects. */
    static List<Object> column(QueryRunner runner, String query) {
        return runner.query(query).rows().stream()
                .map(row -> Objects.requireNonNull(row.value(0)).unwrap())
                .toList();
    }

    static long count(QueryRunner runner, String pattern) {
        return (Long)
                column(runner, "match " + pattern + " reduce $count = count;").get(0);
    }

    static void assertFails(ErrorCode code, ThrowingCallable work) {
        assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code())
                                .as(failure.getMessage())
                                .isEqualTo(code));
    }
}
