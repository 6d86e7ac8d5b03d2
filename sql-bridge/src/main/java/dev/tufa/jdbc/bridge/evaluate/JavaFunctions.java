package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls this package's functions by name, with the Java objects that a database has for its values. */
public final class JavaFunctions {
    private static final Map<String, List<JavaFunction>> FUNCTIONS = Stream.of(
                    ArrayFunctions.class,
                    Decimals.class,
                    JsonBuilders.class,
                    JsonFunctions.class,
                    LikePatterns.class,
                    NumberPrinter.class,
                    PlainNumbers.class,
                    Powers.class,
                    RegexFunctions.class,
                    TextFunctions.class,
                    TimeArithmetic.class,
                    TimeFields.class,
                    TimePrinter.class,
                    TimeScanner.class,
                    TimeText.class,
                    TimeZones.class,
                    ValueText.class)
            .flatMap(holder -> Arrays.stream(holder.getDeclaredMethods()))
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .map(method -> new JavaFunction(method, List.of(method.getParameterTypes())))
            .collect(Collectors.groupingBy(function -> function.method().getName()));

    private record JavaFunction(Method method, List<Class<?>> parameters) {}

    private JavaFunctions() {}

    /** The class of a function's results. An interval is returned {@link Interval#packed packed}. */
    public static Class<?> resultOf(String name) {
        Class<?> result = named(name).get(0).method().getReturnType();
        return result == Interval.class
                ? BigDecimal.class
                : MethodType.methodType(result).wrap().returnType();
    }

    public static boolean givesInterval(String name) {
        return named(name).get(0).method().getReturnType() == Interval.class;
    }

    private static List<JavaFunction> named(String name) {
        List<JavaFunction> functions = FUNCTIONS.get(name);
        if (functions == null) {
            throw TufaException.internal("The bridge has no Java function '" + name + "'.");
        }
        return functions;
    }

    public static @Nullable Object call(String name, @Nullable Object[] operands) {
        List<JavaFunction> overloads = named(name);
        JavaFunction function =
                overloads.get(overloads.get(0).parameters().size() == operands.length ? 0 : overloads.size() - 1);
        @Nullable Object[] arguments = new Object[function.parameters().size()];
        try {
            for (int index = 0; index < arguments.length; index++) {
                Class<?> parameter = function.parameters().get(index);
                Object operand = parameter == Object[].class
                        ? Arrays.copyOfRange(operands, index, operands.length)
                        : operands[index];
                if (operand == null && parameter != Object.class) {
                    return null;
                }
                arguments[index] = operand == null ? null : converted(operand, parameter);
            }
            Object result = function.method().invoke(null, arguments);
            return result instanceof Interval interval ? interval.packed() : result;
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause() instanceof TufaException refusal ? refusal : outOfRange(thrown);
        } catch (ArithmeticException | NumberFormatException | IllegalAccessException unfit) {
            throw outOfRange(unfit);
        }
    }

    private static TufaException outOfRange(Exception cause) {
        return new TufaException(
                ErrorCode.SQL_EVALUATION, "A value does not fit the cast or function that it was given to.", cause);
    }

    /** Times lose what is finer than a microsecond, as they do on PostgreSQL. */
    private static Object converted(Object operand, Class<?> parameter) {
        if (operand instanceof Number number) {
            return convertedNumber(number, parameter);
        } else if (operand instanceof LocalDateTime time) {
            return time.truncatedTo(ChronoUnit.MICROS);
        } else if (operand instanceof OffsetDateTime time) {
            return time.truncatedTo(ChronoUnit.MICROS);
        } else if (operand instanceof Object[] items && parameter != Object[].class) {
            return Arrays.stream(items)
                    .map(item -> item == null ? null : converted(item, Object.class))
                    .toList();
        }
        return operand;
    }

    private static Object convertedNumber(Number number, Class<?> parameter) {
        if (parameter == int.class) {
            return Math.toIntExact(number.longValue());
        } else if (parameter == long.class) {
            return number.longValue();
        } else if (parameter == double.class) {
            return number.doubleValue();
        } else if (parameter == Object.class) {
            return number;
        }
        BigDecimal exact = number instanceof BigDecimal decimal
                ? Decimals.withoutExponent(decimal)
                : new BigDecimal(number.toString());
        return parameter == Interval.class ? Interval.unpack(exact) : exact;
    }
}
