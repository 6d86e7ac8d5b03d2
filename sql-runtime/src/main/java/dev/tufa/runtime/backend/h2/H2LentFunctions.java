package dev.tufa.runtime.backend.h2;

import dev.tufa.runtime.spi.LentFunctions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.h2.engine.Database;
import org.h2.message.DbException;
import org.h2.schema.FunctionAlias;
import org.h2.schema.Schema;
import org.h2.util.JSR310Utils;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/**
 * The methods through which an embedded H2 calls {@link LentFunctions}: one for each class of result. Like {@link
 * H2Internals}, this class is loaded with H2's.
 */
public final class H2LentFunctions {
    private static final String LAST = "tufa_callString";
    private static volatile @Nullable LentFunctions lent;

    private H2LentFunctions() {}

    /** Unlike {@code CREATE ALIAS}, this needs no rights, commits nothing, and leaves no trace in the file. */
    static boolean lend(Database database, LentFunctions functions) {
        lent = functions;
        Schema schema = database.getSchema(database.sysIdentifier("INFORMATION_SCHEMA"));
        return schema.findFunction(LAST) != null || addAll(schema);
    }

    private static synchronized boolean addAll(Schema schema) {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try {
            thread.setContextClassLoader(H2LentFunctions.class.getClassLoader());
            Arrays.stream(H2LentFunctions.class.getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Method::getName)
                    .sorted(Comparator.comparing(LAST::endsWith))
                    .forEach(method -> add(schema, method));
            return true;
        } catch (DbException notAllowed) {
            // The property h2.allowedClasses can forbid it.
            return false;
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    private static void add(Schema schema, String method) {
        if (schema.findFunction("tufa_" + method) == null) {
            FunctionAlias function = FunctionAlias.newInstance(
                    schema, 0, "tufa_" + method, H2LentFunctions.class.getName() + "." + method, false);
            function.setDeterministic(true);
            schema.add(function);
        }
    }

    private static @Nullable Object call(String name, Value[] operands) {
        return Objects.requireNonNull(lent).call(name, objects(operands));
    }

    private static @Nullable Object[] objects(Value[] values) {
        @Nullable Object[] objects = new Object[values.length];
        for (int index = 0; index < values.length; index++) {
            objects[index] = object(values[index]);
        }
        return objects;
    }

    private static @Nullable Object object(Value value) {
        return switch (value.getValueType()) {
            case Value.ARRAY -> objects(((ValueArray) value).getList());
            case Value.DATE -> JSR310Utils.valueToLocalDate(value, null);
            case Value.TIME -> JSR310Utils.valueToLocalTime(value, null);
            case Value.TIMESTAMP -> JSR310Utils.valueToLocalDateTime(value, null);
            default -> ValueToObjectConverter.valueToDefaultObject(value, null, true);
        };
    }

    public static @Nullable String callString(String name, Value... operands) {
        return (String) call(name, operands);
    }

    public static @Nullable Integer callInteger(String name, Value... operands) {
        return (Integer) call(name, operands);
    }

    public static @Nullable Long callLong(String name, Value... operands) {
        return (Long) call(name, operands);
    }

    public static @Nullable BigDecimal callBigDecimal(String name, Value... operands) {
        return (BigDecimal) call(name, operands);
    }

    public static @Nullable Double callDouble(String name, Value... operands) {
        return (Double) call(name, operands);
    }

    public static @Nullable Boolean callBoolean(String name, Value... operands) {
        return (Boolean) call(name, operands);
    }

    public static @Nullable LocalDate callLocalDate(String name, Value... operands) {
        return (LocalDate) call(name, operands);
    }

    public static @Nullable LocalTime callLocalTime(String name, Value... operands) {
        return (LocalTime) call(name, operands);
    }

    public static @Nullable LocalDateTime callLocalDateTime(String name, Value... operands) {
        return (LocalDateTime) call(name, operands);
    }

    public static @Nullable OffsetDateTime callOffsetDateTime(String name, Value... operands) {
        return (OffsetDateTime) call(name, operands);
    }

    public static String @Nullable [] callStringArray(String name, Value... operands) {
        return (String[]) call(name, operands);
    }

    public static BigDecimal @Nullable [] callBigDecimalArray(String name, Value... operands) {
        return (BigDecimal[]) call(name, operands);
    }

    public static LocalDateTime @Nullable [] callLocalDateTimeArray(String name, Value... operands) {
        return (LocalDateTime[]) call(name, operands);
    }

    public static OffsetDateTime @Nullable [] callOffsetDateTimeArray(String name, Value... operands) {
        return (OffsetDateTime[]) call(name, operands);
    }

    public static Double @Nullable [] callDoubleArray(String name, Value... operands) {
        return (Double[]) call(name, operands);
    }
}
