package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A function on values with its overload resolved: see {@link Operations}. An empty argument, written null, makes the
 * result empty, except for {@link Coalesce} and an optional field of {@link Construct}.
 */
public sealed interface Operation {
    /** The operator's symbol or the function's name. */
    String label();

    /** The exact type of each argument. */
    List<ValueType> parameters();

    /** The type of the result, or of its elements if it {@link #givesList}. */
    ValueType result();

    /**
     * Computes the result of an operation that gives one value.
     *
     * @throws TufaException on overflow, division by zero or a bad cast
     */
    @Nullable
    Value apply(List<? extends @Nullable Value> arguments);

    /** Whether the result is a list, to be computed by {@link Split#parts}. */
    default boolean givesList() {
        return this instanceof Split;
    }

    /** Whether the result can be empty though no argument is. */
    default boolean mayBeEmpty() {
        return this instanceof Field access && access.field().optional();
    }

    /** Whether some arguments of the right types make this fail. */
    default boolean mayFail() {
        return false;
    }

    /** Prints this operation applied to operands that are already printed. */
    default String print(List<String> operands) {
        return label() + "(" + String.join(", ", operands) + ")";
    }

    /** An operator or a built-in function. */
    record Call(Builtin builtin, List<ValueType> parameters, ValueType result) implements Operation {
        public Call {
            parameters = List.copyOf(parameters);
        }

        @Override
        public String label() {
            return builtin.label();
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            for (Value argument : arguments) {
                if (argument == null) {
                    return null;
                }
            }
            List<Value> present = List.copyOf(arguments);
            if (isOnTimes()) {
                return Calendar.apply(builtin, present);
            }
            return parameters.get(0).isNumeric() ? Arithmetic.apply(builtin, present) : Text.apply(builtin, present);
        }

        /** Whether some argument is a date, a time or a duration. */
        public boolean isOnTimes() {
            return parameters.stream().anyMatch(type -> !type.isNumeric() && type != Primitive.STRING);
        }

        @Override
        public boolean mayBeEmpty() {
            return builtin == Builtin.REGEX_EXTRACT;
        }

        @Override
        public boolean mayFail() {
            return switch (builtin) {
                case MIN, MAX, SIGN, LEN, LOWER, UPPER, TRIM, REPLACE, STARTS_WITH, ENDS_WITH -> false;
                case YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, DAY_OF_WEEK, SECONDS_BETWEEN -> false;
                case ADD -> result != Primitive.STRING;
                default -> true;
            };
        }

        @Override
        public String print(List<String> operands) {
            return builtin.isOperator()
                    ? "(" + operands.get(0) + " " + label() + " " + operands.get(1) + ")"
                    : Operation.super.print(operands);
        }
    }

    /** A conversion, written by the user or implied by {@link ValueType#widensTo}. */
    record Cast(ValueType source, ValueType result) implements Operation {
        @Override
        public String label() {
            return result.label();
        }

        @Override
        public List<ValueType> parameters() {
            return List.of(source);
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            Value argument = arguments.get(0);
            return argument == null ? null : Casts.cast(argument, result);
        }

        @Override
        public boolean mayFail() {
            return !source.widensTo(result) && (source == Primitive.STRING || result.isNumeric());
        }
    }

    /** A struct literal, with one argument for each of {@code fields}; the other fields are empty. */
    record Construct(ValueType.Struct result, List<ValueType.Field> fields) implements Operation {
        public Construct {
            fields = List.copyOf(fields);
        }

        @Override
        public String label() {
            return result.label();
        }

        @Override
        public List<ValueType> parameters() {
            return fields.stream().map(ValueType.Field::type).toList();
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            Map<String, Value> contents = new LinkedHashMap<>();
            for (int index = 0; index < fields.size(); index++) {
                Value argument = arguments.get(index);
                if (argument != null) {
                    contents.put(fields.get(index).name(), argument);
                } else if (!fields.get(index).optional()) {
                    return null;
                }
            }
            return new StructValue(result, contents);
        }
    }

    /** One field of a struct. */
    record Field(ValueType.Struct struct, ValueType.Field field) implements Operation {
        @Override
        public String label() {
            return "." + field.name();
        }

        @Override
        public List<ValueType> parameters() {
            return List.of(struct);
        }

        @Override
        public ValueType result() {
            return field.type();
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            return arguments.get(0) instanceof StructValue value
                    ? value.fields().get(field.name())
                    : null;
        }

        @Override
        public String print(List<String> operands) {
            return operands.get(0) + label();
        }
    }

    /** {@code split(text, separator)}: the list of strings between separators. An empty separator splits nowhere. */
    record Split() implements Operation {
        @Override
        public String label() {
            return "split";
        }

        @Override
        public List<ValueType> parameters() {
            return List.of(Primitive.STRING, Primitive.STRING);
        }

        @Override
        public ValueType result() {
            return Primitive.STRING;
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            throw TufaException.internal("'split' gives a list, not one value.");
        }

        /** Computes the list. */
        public List<Value> parts(Value text, Value separator) {
            return Text.split(text, separator);
        }
    }

    /** {@code join(list, separator)}: the strings of a list, with the separator between them. */
    record Join() implements Operation {
        public static final String LABEL = "join";

        @Override
        public String label() {
            return LABEL;
        }

        /** The first is the type of the list's items. */
        @Override
        public List<ValueType> parameters() {
            return List.of(Primitive.STRING, Primitive.STRING);
        }

        @Override
        public ValueType result() {
            return Primitive.STRING;
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            throw TufaException.internal("'join' takes a list, not one value.");
        }

        /** Computes the text. */
        public Value text(List<Value> parts, Value separator) {
            return Value.of(String.join(
                    Text.string(separator), parts.stream().map(Text::string).toList()));
        }
    }

    /** The first of so many arguments that is not empty. */
    record Coalesce(ValueType result, int count) implements Operation {
        public static final String LABEL = "coalesce";

        @Override
        public String label() {
            return LABEL;
        }

        @Override
        public List<ValueType> parameters() {
            return Collections.nCopies(count, result);
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            return arguments.stream().filter(Objects::nonNull).findFirst().orElse(null);
        }
    }

    /** Returns its argument if that is one of {@code names}, and otherwise fails. */
    record OneOf(List<String> names, String what, ErrorCode failure) implements Operation {
        public OneOf {
            names = List.copyOf(names);
        }

        @Override
        public String label() {
            return "known_" + what;
        }

        @Override
        public List<ValueType> parameters() {
            return List.of(Primitive.STRING);
        }

        @Override
        public ValueType result() {
            return Primitive.STRING;
        }

        @Override
        public @Nullable Value apply(List<? extends @Nullable Value> arguments) {
            Value name = arguments.get(0);
            if (name != null && !names.contains(Text.string(name))) {
                throw new TufaException(failure, complaint());
            }
            return name;
        }

        @Override
        public boolean mayFail() {
            return true;
        }

        /** The message of the error. */
        public String complaint() {
            return "There is no " + what + " of that name.";
        }
    }
}
