package dev.tufa.backend.duckdb;

import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Text;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBLogicalType;
import org.duckdb.DuckDBScalarFunctionBuilder;
import org.jspecify.annotations.Nullable;

/** The Java functions that DuckDB calls from inside a statement, where its own would give other results than TypeQL's. */
final class JavaCalls {
    static final String LOWER = "tufa_jvm_lower";
    static final String UPPER = "tufa_jvm_upper";
    static final String FOLD = "tufa_jvm_fold";
    static final String DOUBLE_TEXT = "tufa_jvm_double_text";
    static final String ZONE_OFFSET = "tufa_jvm_zone_offset";

    private JavaCalls() {}

    /** Adds the functions to the connection's instance of the engine, unless it has them. */
    static synchronized void register(Connection connection) throws SQLException {
        if (isKnown(connection, ZONE_OFFSET + "('UTC', 0)")) {
            return;
        }
        onText(connection, LOWER, Text::lower);
        onText(connection, UPPER, text -> text.toUpperCase(Locale.ROOT));
        onText(connection, FOLD, text -> text.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT));
        try (DuckDBScalarFunctionBuilder function = named(DOUBLE_TEXT)) {
            function.withParameter(Double.class)
                    .withReturnType(String.class)
                    .withFunction((@Nullable Double number) -> number == null ? null : text(number))
                    .register(connection);
        }
        try (DuckDBScalarFunctionBuilder function = named(BridgeCalls.NAME);
                DuckDBLogicalType text = DuckDBLogicalType.of(DuckDBColumnType.VARCHAR)) {
            function.withVarArgs(text)
                    .withReturnType(String.class)
                    .withVarArgsFunction(BridgeCalls::call)
                    .register(connection);
        }
        try (DuckDBScalarFunctionBuilder function = named(ZONE_OFFSET)) {
            function.withParameters(String.class, Long.class)
                    .withReturnType(Long.class)
                    .withFunction((@Nullable String zone, @Nullable Long second) ->
                            zone == null || second == null ? null : offset(zone, second))
                    .register(connection);
        }
    }

    private static boolean isKnown(Connection connection, String call) {
        try (PreparedStatement statement = connection.prepareStatement("SELECT " + call)) {
            return !statement.isClosed();
        } catch (SQLException unknown) {
            return false;
        }
    }

    private static DuckDBScalarFunctionBuilder named(String name) throws SQLException {
        return DuckDBFunctions.scalarFunction().withName(name);
    }

    private static void onText(Connection connection, String name, UnaryOperator<String> change) throws SQLException {
        try (DuckDBScalarFunctionBuilder function = named(name)) {
            function.withParameter(String.class)
                    .withReturnType(String.class)
                    .withFunction((@Nullable String text) -> text == null ? null : change.apply(text))
                    .register(connection);
        }
    }

    private static String text(double number) {
        return (String) Objects.requireNonNull(
                        new Operation.Cast(Primitive.DOUBLE, Primitive.STRING).apply(List.of(Value.of(number))))
                .unwrap();
    }

    private static Long offset(String zone, long second) {
        return (long) ZoneId.of(zone)
                .getRules()
                .getOffset(Instant.ofEpochSecond(second))
                .getTotalSeconds();
    }
}
