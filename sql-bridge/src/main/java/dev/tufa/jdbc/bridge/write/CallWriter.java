package dev.tufa.jdbc.bridge.write;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.evaluate.TimeField;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.OverloadResolution;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.result.JdbcType;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Resolves a call among the rows of the {@link FunctionTable}, and writes it as the backend's column says. */
record CallWriter(WriterContext context) {
    private static final Map<String, Expression> DEFINITIONS = new ConcurrentHashMap<>();
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "mod", "abs");

    /** The functions that give a whole number when their operands are whole. */
    private static final Set<String> KEEPING_WHOLE = Set.of(
            "+",
            "-",
            "*",
            "mod",
            "abs",
            "sign",
            "ceil",
            "floor",
            "round",
            "trunc",
            "greatest",
            "least",
            "sum",
            "min",
            "max",
            "lag",
            "lead",
            "first_value",
            "last_value",
            "nth_value",
            "percentile_disc",
            "mode");

    private static final Set<TimeField> FRACTIONAL_FIELDS =
            EnumSet.of(TimeField.EPOCH, TimeField.SECOND, TimeField.MILLISECOND, TimeField.JULIAN);

    Operand call(String name, List<Operand> operands) {
        if (name.equals("extract")
                && operands.size() == 2
                && operands.get(1).type() == Scalar.DATE
                && field(operands).filter(TimeField::isOfClock).isPresent()) {
            return call(name, List.of(operands.get(0), context.casts().to(operands.get(1), Scalar.TIMESTAMP)));
        }
        if (name.matches("!?~~?\\*?|similar to")
                && operands.size() > 1
                && operands.get(0).type() == Scalar.CHAR) {
            // A pattern sees the padding.
            return call(
                    name,
                    Stream.concat(
                                    Stream.of(call("as output", operands.subList(0, 1))),
                                    operands.stream().skip(1))
                            .toList());
        }
        Overload overload = resolve(name, operands);
        Typing typing = typing(overload, operands);
        if (ARITHMETIC.contains(overload.name()) && typing.isWidened()) {
            return call(name, context.casts().all(operands, Scalar.BIGINT)).with(typing);
        }
        List<Operand> converted = converted(overload, operands);
        if (name.equals("greatest") || name.equals("least")) {
            requireOrder(converted.get(0));
            if (overload.result() == Scalar.CHAR) {
                requirePlainEquality(Scalar.CHAR, name);
            }
        }
        return context.constants()
                .folded(overload.name(), converted)
                .orElseGet(() -> apply(overload, converted, Map.of()).with(typing));
    }

    Overload resolve(String name, List<Operand> operands) {
        List<DataType> types = Operand.types(operands);
        boolean mixed = name.matches("\\W+")
                && types.size() == 2
                && types.contains(Scalar.REAL)
                && types.stream().allMatch(DataType::isNumber)
                && types.get(0) != types.get(1);
        List<DataType> alternatives =
                operands.stream().map(operand -> operand.typing().alternative()).toList();
        // Beside another type of number, a real is a double.
        return OverloadResolution.resolve(name, mixed ? List.of(Scalar.DOUBLE, Scalar.DOUBLE) : types)
                .filter(overload -> IntStream.range(0, types.size())
                        .noneMatch(index -> operands.get(index).typing().shown().isDuration()
                                && overload.parameters().get(index) == Scalar.NUMERIC))
                .or(() -> OverloadResolution.resolve(name, alternatives))
                .orElseThrow(() -> unknown(name, types));
    }

    private static TufaException unknown(String name, List<DataType> types) {
        TufaException error = WriterContext.invalid("The SQL bridge has no " + describe(name, types) + ".");
        return FunctionTable.named(name).isEmpty()
                ? error.suggesting(
                        name,
                        FunctionTable.all().stream()
                                .flatMap(overload -> overload.names().stream())
                                .filter(each -> each.matches("\\w+"))
                                .distinct()
                                .toList())
                : error.withHint("Check the number of operands, and convert them with CAST.");
    }

    private static String describe(String name, List<DataType> types) {
        String labels = types.stream().map(DataType::label).collect(Collectors.joining(", "));
        return name.matches("\\W+")
                ? "operator " + name + " for (" + labels + ")"
                : "function " + name + "(" + labels + ")";
    }

    /** The operands as the types of the parameters. */
    List<Operand> converted(Overload overload, List<Operand> operands) {
        if (overload.result() == Scalar.NUMERIC && overload.name().matches("greatest|least")) {
            return context.casts().merged(operands, Scalar.NUMERIC);
        }
        Stream<Operand> converted = IntStream.range(0, operands.size())
                .mapToObj(index ->
                        converted(operands.get(index), overload.parameters().get(index), overload));
        // The default of LAG shares a column with its first operand.
        boolean hasDefault = overload.kind() == Overload.Kind.PARTITION && operands.size() == 3;
        return (hasDefault ? converted.map(context.casts()::amongOthers) : converted).toList();
    }

    private Operand converted(Operand operand, DataType parameter, Overload overload) {
        if (parameter == Scalar.ANY || parameter == Scalar.ANYJSON) {
            return call(
                    parameter == Scalar.ANY ? "as output" : "as json",
                    List.of(context.casts().typed(operand)));
        }
        Operand converted = context.casts().to(operand, parameter);
        // The backend's own type for these can differ: a TypeQL query returns a narrow mapped column as it is.
        boolean wider = converted.typing().isWidened()
                && (overload.kind() == Overload.Kind.SCALAR || overload.kind() == Overload.Kind.SET);
        boolean narrower = parameter == Scalar.BIGINT
                && SqlTerm.isColumn(converted.sql())
                && (ARITHMETIC.contains(overload.name()) || overload.name().equals("sum"));
        return wider || narrower
                ? converted.with(SqlTerm.of(
                        "CAST(" + converted.sql() + " AS " + context.functions().typeName(parameter) + ")"))
                : converted;
    }

    Typing typing(Overload overload, List<Operand> operands) {
        DataType type = overload.result();
        DataType shown = overload.results().get(0).shown();
        String name = overload.name();
        if (shown != null) {
            return Typing.of(type).shownAs(shown.jdbc());
        } else if (name.equals("mod") && operands.get(1).type().isInteger()) {
            return type.isInteger()
                    ? Typing.of(type).shownAs(operands.get(1).typing().shown())
                    : Typing.of(type);
        } else if (name.equals("extract") || name.equals("date_part")) {
            boolean whole = field(operands)
                    .filter(known -> !FRACTIONAL_FIELDS.contains(known))
                    .isPresent();
            return Typing.of(type)
                    .shownAs(whole ? JdbcType.BIGINT : type == Scalar.NUMERIC ? Typing.UNPADDED : type.jdbc());
        }
        boolean whole = operands.stream().noneMatch(operand -> operand.type().isUntyped() && !type.isInteger())
                && (KEEPING_WHOLE.contains(name) || (name.equals("/") && type.isInteger()));
        boolean widened = type.isInteger() && ARITHMETIC.contains(name);
        return whole || widened
                ? Typing.among(type, Operand.typings(operands)).withNullable(true)
                : Typing.computed(type, Operand.typings(operands));
    }

    private static Optional<TimeField> field(List<Operand> operands) {
        return operands.get(0).fixed() instanceof String name ? TimeField.named(name) : Optional.empty();
    }

    /** The backend's template or definition for a call whose operands have been converted. */
    String spelling(Overload overload, List<Operand> operands) {
        String shared = overload.spelling(0);
        return shared.startsWith(Overload.DEFINITION)
                ? shared
                : context.functions()
                        .spelling(overload, arguments(operands))
                        .orElseThrow(() -> context.unsupportedHere(describe(overload)));
    }

    private static String describe(Overload overload) {
        return switch (overload.name()) {
            case "cast" ->
                "a cast from " + overload.parameters().get(0).label() + " to "
                        + overload.result().label();
            case "sort key" ->
                "ordering values of the type " + overload.result().label();
            default -> "the " + describe(overload.name(), overload.parameters());
        };
    }

    /** Writes a call whose operands have been converted. */
    Operand apply(Overload overload, List<Operand> operands, Map<String, String> clauses) {
        String spelling = spelling(overload, operands);
        return spelling.startsWith(Overload.DEFINITION)
                ? context.casts()
                        .to(define(spelling.substring(Overload.DEFINITION.length()), operands), overload.result())
                : Operand.of(fill(spelling, overload, operands, clauses), overload.result());
    }

    String fill(String template, Overload overload, List<Operand> operands, Map<String, String> clauses) {
        return context.functions().fill(template, overload, arguments(operands), clauses);
    }

    private static List<FunctionSql.Argument> arguments(List<Operand> operands) {
        return operands.stream()
                .map(operand -> new FunctionSql.Argument(
                        operand.sql(), operand.type(), operand.fixed() instanceof String text ? text : null))
                .toList();
    }

    /** Writes an expression of the bridge's own, in which {@code a}, {@code b} and so on stand for the operands. */
    Operand define(String definition, List<Operand> operands) {
        List<Relation.Column> names = IntStream.range(0, operands.size())
                .mapToObj(index -> Relation.Column.of(Character.toString('a' + index), () -> operands.get(index)))
                .toList();
        return new ExpressionWriter(context, Scope.ROOT.over(Relation.of("", names)))
                .operand(DEFINITIONS.computeIfAbsent(definition, SqlText::expression));
    }

    /** What the backend must compare to find equal values, where that is not the operand itself. */
    Operand equalityKey(Operand operand) {
        return key("equality key", operand);
    }

    /** What the backend must sort by. */
    Operand sortKey(Operand operand) {
        return key("sort key", operand);
    }

    /** Refuses a value that the backend would order otherwise than PostgreSQL. */
    void requireOrder(Operand operand) {
        sortKey(operand);
    }

    private Operand key(String name, Operand operand) {
        return OverloadResolution.exact(name, List.of(operand.type()))
                .map(overload -> apply(overload, List.of(operand), Map.of()))
                .filter(key -> !key.sql().equals(operand.sql()))
                .orElse(operand);
    }

    /** Refuses a construct that would compare values of a type by other than their {@link #equalityKey}. */
    void requirePlainEquality(DataType type, String construct) {
        Operand sample = Operand.of("NULL", type);
        if (!equalityKey(sample).equals(sample)) {
            throw context.unsupportedHere("values of the type " + type.label() + " in " + construct);
        }
    }
}
