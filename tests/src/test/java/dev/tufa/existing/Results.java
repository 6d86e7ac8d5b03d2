package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Concept;
import dev.tufa.api.Explanation;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Row;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;

/** Answers of TypeQL and of SQL in one form: a line for each row, in sorted order. */
public final class Results {
    private Results() {}

    public static List<String> of(QueryRunner runner, String query) {
        return runner.query(query).rows().stream()
                .map(row -> IntStream.range(0, row.columns().size())
                        .mapToObj(column -> text(row, column))
                        .collect(Collectors.joining("|")))
                .sorted()
                .toList();
    }

    private static String text(Row row, int column) {
        Value value = row.value(column);
        if (value == null) {
            return row.get(column) instanceof Concept.Type type ? type.label() : String.valueOf(row.get(column));
        }
        return value.unwrap() instanceof BigDecimal number ? text(number) : Literals.text(value);
    }

    private static String text(@Nullable Object cell) {
        return cell instanceof BigDecimal number ? number.stripTrailingZeros().toPlainString() : String.valueOf(cell);
    }

    public static List<String> ofSql(TestDatabase place, String sql) {
        try (Connection connection = place.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner("|");
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    line.add(text(rows.getObject(column)));
                }
                lines.add(line.toString());
            }
            return lines.stream().sorted().toList();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** The SQL that a query runs, in upper case. */
    static String sqlOf(QueryRunner runner, String query) {
        return runner.explain(query, Set.of(Explanation.Section.SQL)).toString().toUpperCase(Locale.ROOT);
    }

    /** Checks that work fails in a category, with all the given words in its message or hint, in any case. */
    public static void assertFails(ErrorCategory category, ThrowingCallable work, String... words) {
        assertThatThrownBy(work).isInstanceOfSatisfying(TufaException.class, error -> {
            String report = error.getMessage() + " " + error.hint().orElse("");
            assertThat(error.category()).as(report).isEqualTo(category);
            Arrays.stream(words).forEach(word -> assertThat(report).containsIgnoringCase(word));
        });
    }

    /** Checks that work fails with a code, and with all the given words in its message or hint. */
    public static void assertFails(ErrorCode code, ThrowingCallable work, String... words) {
        assertFails(
                code.category(),
                () -> {
                    try {
                        work.call();
                    } catch (TufaException error) {
                        assertThat(error.code()).as(error.getMessage()).isEqualTo(code);
                        throw error;
                    }
                },
                words);
    }
}
