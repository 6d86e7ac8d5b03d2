package dev.tufa.runtime.backend.h2;

import static org.h2.api.ErrorCode.DUPLICATE_KEY_1;
import static org.h2.api.ErrorCode.ERROR_EXECUTING_TRIGGER_3;
import static org.h2.api.ErrorCode.NULL_NOT_ALLOWED;
import static org.h2.api.ErrorCode.REFERENTIAL_INTEGRITY_VIOLATED_CHILD_EXISTS_1;
import static org.h2.api.ErrorCode.REFERENTIAL_INTEGRITY_VIOLATED_PARENT_MISSING_1;
import static org.h2.api.ErrorCode.VALUE_TOO_LONG_2;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.mapped.ColumnValues;
import dev.tufa.runtime.tables.UserTableDialect;
import dev.tufa.value.Value;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Writes to a user's tables on H2. */
record H2UserTables() implements UserTableDialect {
    /** An interval holds months or else time, and carries whole days out of its hours. */
    @Override
    public Optional<String> timeText(Value value, ColumnType.Mapped column) {
        if (!(value instanceof Value.DurationValue span)) {
            return Optional.of(ColumnValues.isoText(value));
        }
        Duration time = span.time();
        if (column.typeName().matches(".*(YEAR|MONTH)")) {
            return Optional.of("INTERVAL '" + span.months() + "' MONTH")
                    .filter(text -> span.days() == 0 && time.isZero());
        }
        return Optional.of(String.format(
                        Locale.ROOT,
                        "INTERVAL '%d %d:%d:%d.%09d' DAY TO SECOND",
                        span.days(),
                        time.toHoursPart(),
                        time.toMinutesPart(),
                        time.toSecondsPart(),
                        time.toNanosPart()))
                .filter(text -> span.months() == 0 && time.toDays() == 0);
    }

    /** A cast would cut what is too long, where an assignment refuses it. */
    @Override
    public String assigned(String text, ColumnType.Mapped column) {
        return column.sqlType() == SqlType.JSON ? text + " FORMAT JSON" : text;
    }

    @Override
    public String returning(String insert, String columns) {
        return "SELECT " + columns + " FROM FINAL TABLE (" + insert + ")";
    }

    @Override
    public String lockClause() {
        return "FOR UPDATE";
    }

    @Override
    public Refusal refusal(SQLException failure) {
        String message = String.valueOf(failure.getMessage()).split("; SQL statement:", 2)[0];
        String columns = switch (failure.getErrorCode()) {
            case NULL_NOT_ALLOWED, VALUE_TOO_LONG_2 -> Failures.find("\"([^\" ]+)", message);
            case DUPLICATE_KEY_1 ->
                Failures.find(" ON [^(]*\\((.*?)\\)", message).replaceAll(" (DESC|NULLS \\w+)", "");
            case REFERENTIAL_INTEGRITY_VIOLATED_PARENT_MISSING_1 -> Failures.find("FOREIGN KEY\\((.*?)\\)", message);
            default -> "";
        };
        boolean raised = failure.getErrorCode() == ERROR_EXECUTING_TRIGGER_3
                || !failure.getClass().getName().startsWith("org.h2.");
        Throwable origin = failure.getCause() == null ? failure : failure.getCause();
        return new Refusal(
                List.of(columns.replace("\"", "").split(", ")),
                Failures.find("^[^\"]*violation: \"(\\w+): ", message),
                failure.getErrorCode() == REFERENTIAL_INTEGRITY_VIOLATED_CHILD_EXISTS_1
                        ? Failures.find("\\.(\\S+) FOREIGN KEY", message).replace("\"", "")
                        : "",
                raised || origin.getClass() == SQLException.class ? String.valueOf(origin.getMessage()) : "");
    }
}
