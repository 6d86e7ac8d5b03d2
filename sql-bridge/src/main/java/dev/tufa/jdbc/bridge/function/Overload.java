package dev.tufa.jdbc.bridge.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a row of the {@link FunctionTable}.
 *
 * @param signature the row's first name and parameters, and for a cast its result, with {@code A} undecided
 * @param names the first is PostgreSQL's, and the rest mean the same
 * @param section the heading that the manual lists it under
 * @param variadic whether the last parameter stands for any number of operands
 * @param results one, unless the function gives a set of rows with several columns
 * @param spellings the columns of the backends
 */
public record Overload(
        String signature,
        List<String> names,
        Kind kind,
        String section,
        List<DataType> parameters,
        boolean variadic,
        List<Result> results,
        List<String> spellings) {
    /** Starts a spelling that is an expression of the bridge's own SQL. */
    public static final String DEFINITION = ":= ";

    public enum Kind {
        SCALAR,
        CAST,
        AGGREGATE,
        ORDERED_SET,
        PARTITION,
        FRAME,
        SET
    }

    /**
     * @param name the name of a set's column, or empty if it is named after the function
     * @param shown the type that JDBC reports, if it is not the usual one
     */
    public record Result(
            String name, DataType type, @Nullable DataType shown) {}

    public String name() {
        return names.get(0);
    }

    public DataType result() {
        return results.get(0).type();
    }

    /** A backend's column, counted from 0. A definition in the first holds for all. */
    public String spelling(int column) {
        String first = spellings.isEmpty() ? "" : spellings.get(0);
        return first.startsWith(DEFINITION) ? first : column < spellings.size() ? spellings.get(column) : "";
    }

    /** The template of the call as it stands, with what an aggregate of one backend can have after its operands. */
    public String plainCall(String afterOperands) {
        String call = name().toUpperCase(Locale.ROOT);
        return switch (kind) {
            case CAST -> "CAST({0} AS {type})";
            case AGGREGATE -> call + "({distinct}{*}" + afterOperands + "){over}";
            case PARTITION, FRAME -> call + "({*}){over}";
            default ->
                Character.isLetter(call.charAt(0))
                        ? call + "({*})"
                        : parameters.size() == 1 ? "(" + call + " {0})" : "({0} " + call + " {1})";
        };
    }

    /** This signature for operands of some types, with one parameter for each and {@link Scalar#A} decided. */
    Optional<Overload> instantiate(List<DataType> operands) {
        if (variadic ? operands.size() < parameters.size() - 1 : operands.size() != parameters.size()) {
            return Optional.empty();
        }
        List<DataType> wanted = new ArrayList<>();
        List<DataType> elements = new ArrayList<>();
        for (DataType operand : operands) {
            DataType parameter = parameters.get(Math.min(wanted.size(), parameters.size() - 1));
            wanted.add(parameter);
            if (parameter == Scalar.A) {
                elements.add(operand);
            } else if (parameter.equals(new DataType.ArrayOf(Scalar.A)) && operand instanceof DataType.ArrayOf array) {
                elements.add(array.element());
            }
        }
        boolean nests = result().equals(new DataType.ArrayOf(Scalar.A));
        return DataType.common(elements)
                .filter(element -> !(nests && element instanceof DataType.ArrayOf))
                .map(element -> with(wanted, element));
    }

    Overload with(List<DataType> wanted, DataType element) {
        UnaryOperator<DataType> decide = type -> type == Scalar.A
                ? element
                : type.equals(new DataType.ArrayOf(Scalar.A)) ? new DataType.ArrayOf(element) : type;
        return new Overload(
                signature,
                names,
                kind,
                section,
                wanted.stream().map(decide).toList(),
                false,
                results.stream()
                        .map(result -> new Result(result.name(), decide.apply(result.type()), result.shown()))
                        .toList(),
                spellings);
    }
}
