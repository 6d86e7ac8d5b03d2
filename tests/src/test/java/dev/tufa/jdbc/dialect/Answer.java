package dev.tufa.jdbc.dialect;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows that a query gave, in Java classes that do not depend on the driver, or else its error. */
record Answer(List<List<Object>> rows, @Nullable SQLException error) {
    private static final String NULL = "\0null";
    private static final double TOLERANCE = 1e-9;

    static Answer of(Connection connection, String query) {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            return new Answer(rows(result, 1), null);
        } catch (SQLException failure) {
            return new Answer(List.of(), failure);
        }
    }

    private static List<List<Object>> rows(ResultSet result, int firstColumn) throws SQLException {
        List<List<Object>> rows = new ArrayList<>();
        while (result.next()) {
            List<Object> row = new ArrayList<>();
            for (int column = firstColumn; column <= result.getMetaData().getColumnCount(); column++) {
                row.add(result.getObject(column) == null ? NULL : cell(result, column));
            }
            rows.add(row);
        }
        return rows;
    }

    private static Object cell(ResultSet result, int column) throws SQLException {
        ResultSetMetaData columns = result.getMetaData();
        int type = columns.getColumnTypeName(column).equals("timestamptz")
                ? Types.TIMESTAMP_WITH_TIMEZONE
                : columns.getColumnType(column);
        return switch (type) {
            case Types.BIT, Types.BOOLEAN -> result.getBoolean(column);
            case Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL ->
                result.getObject(column) instanceof Double special
                        ? special
                        : result.getBigDecimal(column).stripTrailingZeros();
            case Types.REAL, Types.DOUBLE -> Double.valueOf(result.getString(column));
            case Types.DATE -> result.getObject(column, LocalDate.class);
            case Types.TIME -> result.getObject(column, LocalTime.class);
            case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class);
            case Types.TIMESTAMP_WITH_TIMEZONE ->
                result.getObject(column, OffsetDateTime.class).toInstant();
            case Types.ARRAY -> items(result.getArray(column));
            default -> result.getString(column);
        };
    }

    private static List<Object> items(Array array) throws SQLException {
        try (ResultSet items = array.getResultSet()) {
            return rows(items, 2).stream().map(row -> row.get(0)).toList();
        }
    }

    /** This answer, with a double for each number of 16 or more places, so that its last digits do not count. */
    Answer withLongFractionsAsDoubles() {
        return map(cell ->
                cell instanceof BigDecimal number && number.scale() >= 16 ? (Object) number.doubleValue() : cell);
    }

    /** This answer, without the trailing zeros of each text that is just a number with a fraction. */
    Answer withUnpaddedNumerals() {
        return map(cell ->
                cell instanceof String text && text.matches("-?\\d+\\.\\d+") ? text.replaceAll("\\.?0+$", "") : cell);
    }

    private Answer map(UnaryOperator<Object> change) {
        return new Answer(
                rows.stream().map(row -> row.stream().map(change).toList()).toList(), error);
    }

    /** The first row that the other answer lacks, or has in another place if the order counts. */
    Optional<String> differenceFrom(Answer other, boolean ordered) {
        List<List<Object>> unmatched = new ArrayList<>(other.rows);
        for (List<Object> row : rows) {
            OptionalInt match = IntStream.range(0, ordered ? Math.min(1, unmatched.size()) : unmatched.size())
                    .filter(index -> same(row, unmatched.get(index)))
                    .findFirst();
            if (match.isEmpty()) {
                return Optional.of("expected " + row + " among "
                        + unmatched.stream().limit(3).toList());
            }
            unmatched.remove(match.getAsInt());
        }
        return unmatched.stream().findFirst().map(row -> "did not expect " + row);
    }

    /** Exact numbers must be equal. A double can differ in its last digits, as it does between two plans of one query. */
    private static boolean same(Object expected, Object actual) {
        if (expected instanceof List<?> items && actual instanceof List<?> others) {
            return items.size() == others.size()
                    && IntStream.range(0, items.size()).allMatch(index -> same(items.get(index), others.get(index)));
        } else if (expected instanceof Number one
                && actual instanceof Number other
                && (one instanceof Double || other instanceof Double)) {
            return Double.compare(one.doubleValue(), other.doubleValue()) == 0
                    || Math.abs(one.doubleValue() - other.doubleValue())
                            <= TOLERANCE * Math.max(1, Math.abs(one.doubleValue()));
        }
        return expected.equals(actual);
    }
}
