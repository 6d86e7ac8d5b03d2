package dev.tufa.backend.trino;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** An array that can be read as a result, with each element in the second column. The driver's cannot. */
final class AdaptedArray extends Adapter {
    private final @Nullable Object[] elements;

    AdaptedArray(@Nullable Object[] elements) {
        super(elements);
        this.elements = elements;
    }

    @Override
    @Nullable
    Object answer(Object proxy, Method method, Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "getArray" -> elements;
            case "getResultSet" -> new Elements().as(ResultSet.class);
            case "free" -> null;
            default -> forward(method, arguments);
        };
    }

    private final class Elements extends Adapter {
        private int position = -1;

        Elements() {
            super(elements);
        }

        @Override
        @Nullable
        Object answer(Object proxy, Method method, Object[] arguments) throws SQLException {
            return switch (method.getName()) {
                case "next" -> ++position < elements.length;
                case "close" -> null;
                case "wasNull" -> elements[position] == null;
                case "getBoolean" -> Boolean.TRUE.equals(elements[position]);
                case "getInt" -> number().intValue();
                case "getLong" -> number().longValue();
                case "getFloat" -> number().floatValue();
                case "getDouble" -> number().doubleValue();
                case "getString" -> elements[position] == null ? null : elements[position].toString();
                case "getBigDecimal" ->
                    elements[position] == null ? null : new BigDecimal(elements[position].toString());
                // The driver has read the times of an array through the JVM's zone and calendar, which changes some.
                case "getObject" -> arguments.length == 1 ? elements[position] : forward(method, arguments);
                default -> forward(method, arguments);
            };
        }

        private Number number() {
            return elements[position] instanceof Number number ? number : 0;
        }
    }
}
