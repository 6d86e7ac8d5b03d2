package dev.tufa.backend.trino;

import java.lang.reflect.Method;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** A result of Trino's, with the conversions that its driver lacks. */
final class AdaptedRows extends Adapter {
    private final ResultSet rows;
    private final AdaptedStatement statement;

    AdaptedRows(ResultSet rows, AdaptedStatement statement) {
        super(rows);
        this.rows = rows;
        this.statement = statement;
    }

    @Override
    boolean isCancelled() {
        return statement.isCancelled();
    }

    @Override
    @Nullable
    Object answer(Object proxy, Method method, Object[] arguments) throws SQLException {
        if (method.getName().equals("next")) {
            boolean more = rows.next();
            if (!more && isCancelled()) {
                throw new SQLException("The rows may have ended early.");
            }
            return more;
        }
        if (method.getName().equals("getArray")) {
            Array array = (Array) forward(method, arguments);
            return array == null ? null : new AdaptedArray((Object[]) array.getArray()).as(Array.class);
        }
        if (arguments.length == 2 && arguments[1] == OffsetDateTime.class) {
            ZonedDateTime time = rows.getObject((Integer) arguments[0], ZonedDateTime.class);
            if (time != null && !time.withEarlierOffsetAtOverlap().equals(time.withLaterOffsetAtOverlap())) {
                // Trino sends the local time and the zone's name, but not the offset.
                throw new SQLException(
                        "A time in the repeated hour of " + time.getZone() + " must be selected AT TIME ZONE 'UTC'",
                        "0A000");
            }
            return time == null ? null : time.toOffsetDateTime();
        }
        if (arguments.length == 2 && arguments[1] == LocalDate.class) {
            // The driver would go through the Julian calendar.
            String date = rows.getString((Integer) arguments[0]);
            return date == null ? null : LocalDate.parse(date);
        }
        if (arguments.length == 2 && arguments[1] == LocalTime.class) {
            String time = rows.getString((Integer) arguments[0]);
            return time == null ? null : LocalTime.parse(time);
        }
        return forward(method, arguments);
    }
}
