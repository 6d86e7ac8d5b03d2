package dev.tufa.runtime.backend.postgres;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.mapped.ColumnValues;
import dev.tufa.runtime.tables.UserTableDialect;
import dev.tufa.value.Value;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Writes to a user's tables on PostgreSQL. */
record PostgresUserTables() implements UserTableDialect {
    private static final String RAISED = "P0";

    /** The server counts the years before 1 backwards, with no year 0. */
    @Override
    public Optional<String> timeText(Value value, ColumnType.Mapped column) {
        if (value instanceof Value.DurationValue span) {
            return Optional.of(span.months() + " months " + span.days() + " days "
                    + span.time().toSeconds() + " seconds " + span.time().toNanosPart() / 1000 + " microseconds");
        }
        String text = ColumnValues.isoText(
                value instanceof Value.DateTimeTzValue zoned
                        ? Value.of(zoned.value().withZoneSameInstant(ZoneOffset.UTC))
                        : value);
        int month = text.indexOf('-', 1);
        int year = Integer.parseInt(text.substring(0, month));
        return Optional.of(
                year >= 1 && year <= 9999
                        ? text
                        : String.format(Locale.ROOT, "%04d", year < 1 ? 1 - year : year)
                                + text.substring(month)
                                + (year < 1 ? " BC" : ""));
    }

    @Override
    public String assigned(String text, ColumnType.Mapped column) {
        return "CAST(" + text + " AS " + column.typeName() + ")";
    }

    @Override
    public String returning(String insert, String columns) {
        return insert + " RETURNING " + columns;
    }

    @Override
    public String lockClause() {
        return "FOR NO KEY UPDATE";
    }

    @Override
    public Refusal refusal(SQLException failure) {
        ServerErrorMessage report = failure instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
        if (report == null) {
            return new Refusal(List.of(), "", "", "");
        }
        String detail = Objects.requireNonNullElse(report.getDetail(), "");
        String key = Failures.find("^[^(]*\\((.*?)\\)=\\(", detail);
        List<String> columns = report.getColumn() != null
                ? List.of(report.getColumn())
                : Stream.of(key.split(", "))
                        .map(name -> name.replaceAll("^\"|\"$", ""))
                        .toList();
        boolean raised = String.valueOf(report.getSQLState()).startsWith(RAISED)
                || "exec_stmt_raise".equals(report.getRoutine());
        return new Refusal(
                columns,
                Objects.requireNonNullElse(report.getConstraint(), ""),
                Failures.find("referenced from table \"(.*)\"", detail),
                raised ? String.valueOf(report.getMessage()) : "");
    }
}
