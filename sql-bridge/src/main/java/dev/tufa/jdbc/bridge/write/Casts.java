package dev.tufa.jdbc.bridge.write;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.result.JdbcType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Converts operands to other types, where a query says so and where a context needs it. */
record Casts(WriterContext context) {
    private static final int MOST_FRACTION_DIGITS = 6;
    private static final int LONGEST_BOUND = 10_000_000;
    private static final Map<String, String> SPECIAL_TIMES = Map.of(
            "now", "now()", "today", "current_date", "tomorrow", "current_date + 1", "yesterday", "current_date - 1");

    private static final Pattern READABLE = Pattern.compile(
            "(?is).*[\\d{\\[\"].*|\\s*([-+]?inf(inity)?|nan|epoch|now|today|tomorrow|yesterday|allballs|null|t|true|f|false|y|yes|n|no|on|off)\\s*");

    /** An operand whose context implies no type is text. */
    Operand typed(Operand value) {
        return value.type().isUntyped() ? to(value, Scalar.TEXT) : value;
    }

    static DataType common(List<DataType> types) {
        return DataType.common(types)
                .orElseThrow(() -> WriterContext.invalid("Values of the types "
                                + types.stream()
                                        .filter(type -> !type.isUntyped())
                                        .map(DataType::label)
                                        .distinct()
                                        .collect(Collectors.joining(" and "))
                                + " cannot stand in one place.")
                        .withHint("Convert one of them with CAST."));
    }

    /** The type that the branches of a {@code CASE} or a {@code UNION} share. Text takes in any other scalar. */
    static DataType commonOrText(List<DataType> types) {
        return DataType.common(types).isEmpty() && types.contains(Scalar.TEXT) ? Scalar.TEXT : common(types);
    }

    /** The typing of one such branch. A quoted word that no other type could read is text. */
    static Typing asBranch(Operand value) {
        boolean word = value.type() == Scalar.UNKNOWN
                && value.fixed() instanceof String text
                && !READABLE.matcher(text).matches();
        return word ? Typing.of(Scalar.TEXT).withNullable(false) : value.typing();
    }

    /** The typing of a value that is one of several branches. */
    static Typing shared(List<Operand> values) {
        boolean padded = Operand.types(values).contains(Scalar.CHAR);
        return Typing.among(
                commonOrText(values.stream()
                        .map(value -> padded ? value.type() : asBranch(value).type())
                        .toList()),
                Operand.typings(values));
    }

    List<Operand> all(List<Operand> values, DataType target) {
        return values.stream().map(value -> to(value, target)).toList();
    }

    /** The same for values that end up in one place, such as the branches of a {@code CASE}. */
    List<Operand> merged(List<Operand> values, DataType target) {
        boolean risky = values.stream()
                        .anyMatch(
                                value -> value.known() == null && value.typing().isUnsized())
                && values.stream().filter(value -> !isWhole(value)).count() > 1;
        return values.stream()
                .map(value -> risky ? amongOthers(to(value, target)) : to(value, target))
                .toList();
    }

    private static boolean isWhole(Operand value) {
        return value.type().isInteger()
                || value.isNullLiteral()
                || (value.fixed() instanceof BigDecimal number
                        && number.stripTrailingZeros().scale() <= 0);
    }

    /** See {@link FunctionSql#amongOthers}. */
    Operand amongOthers(Operand value) {
        String sql = value.type() == Scalar.NUMERIC ? context.functions().amongOthers(value.sql()) : null;
        return sql == null || sql.equals(value.sql()) ? value : value.with(SqlTerm.of(sql));
    }

    Operand to(Operand value, DataType target) {
        DataType source = value.type();
        if (source.equals(target)) {
            return value;
        } else if (source == Scalar.PARAMETER) {
            return to(parameter(value.parameter(), target), target);
        } else if (value.isNullLiteral()) {
            return context.constants().nullOf(target);
        } else if (source == Scalar.UNKNOWN) {
            return to(value.with(Typing.of(Scalar.TEXT).withNullable(false)), target);
        } else if ((source == Scalar.CHAR || target == Scalar.CHAR) && source != Scalar.TEXT && target != Scalar.TEXT) {
            return to(to(value, Scalar.TEXT), target);
        }
        Object cell = value.fixed();
        String special = cell instanceof String text && Scalar.DATE.widensTo(target)
                ? SPECIAL_TIMES.get(text.toLowerCase(Locale.ROOT))
                : null;
        if (special != null) {
            return to(context.calls().define(special, List.of()), target);
        }
        return Optional.ofNullable(cell)
                .flatMap(constant -> context.constants().converted(constant, target))
                .orElseGet(() -> onBackend(value, target));
    }

    private Operand onBackend(Operand value, DataType target) {
        DataType source = value.type();
        Optional<Overload> cast = FunctionTable.cast(source, target);
        if (cast.isEmpty()
                && ((source.isInteger() && target == Scalar.BOOLEAN)
                        || (source == Scalar.BOOLEAN && target.isNumber()))) {
            return to(to(value, Scalar.INTEGER), target);
        }
        Operand result = context.calls()
                .apply(
                        cast.orElseThrow(() -> WriterContext.invalid("A value of the type " + source.label()
                                + " cannot be cast to " + target.label() + ".")),
                        List.of(value),
                        Map.of());
        KnownValue known = value.known();
        boolean lossless = source.widensTo(target) && (target.isNumber() || target == Scalar.TIMESTAMP);
        boolean bound = known != null && !known.fixed() && source == Scalar.TIMESTAMP && target == Scalar.DATE;
        KnownValue kept =
                known == null || !(lossless || bound) ? null : target.isNumber() ? known : known.as(target.jdbc());
        return new Operand(
                result.term(), Typing.of(target).withNullable(value.typing().nullable() || !lossless), kept, -1);
    }

    /** A parameter of a type that JDBC has no class for is bound as text. */
    private Operand parameter(int index, DataType target) {
        JdbcType type = target.jdbc().isText() ? JdbcType.VARCHAR : target.jdbc();
        return context.constants().parameter(context.constants().bound(index, type));
    }

    /** A cast that the query holds. */
    Operand explicit(Operand value, TypeName name) {
        if (name.name().equals("uuid") && !name.array()) {
            return uuid(to(value, Scalar.TEXT));
        }
        Scalar scalar = Scalar.named(name.name())
                .orElseThrow(() -> SqlText.unsupported("casts to the type '" + name.name() + "'"));
        List<Integer> sizes = name.sizes();
        if (name.array()) {
            if (!sizes.isEmpty() || scalar == Scalar.CHAR) {
                throw SqlText.unsupported("a size for the elements of an array");
            }
            return to(value, new DataType.ArrayOf(scalar));
        } else if (scalar == Scalar.CHAR && !(sizes.isEmpty() && name.name().equals("bpchar"))) {
            return to(sized("rpad", to(value, Scalar.TEXT), sizes.isEmpty() ? 1 : sizes.get(0)), scalar);
        } else if (name.name().equals("float") && !sizes.isEmpty()) {
            return to(value, sizes.get(0) <= 24 ? Scalar.REAL : Scalar.DOUBLE);
        }
        Operand result = to(value, scalar);
        if (result.typing().isWidened()) {
            result = result.with(SqlTerm.of(
                    "CAST(" + result.sql() + " AS " + context.functions().typeName(scalar) + ")"));
        }
        result = result.with(result.typing().shownAs(name.name().matches("int[24]") ? JdbcType.BIGINT : scalar.jdbc()));
        return sizes.isEmpty() ? result : bounded(result, scalar, sizes);
    }

    private Operand bounded(Operand value, Scalar type, List<Integer> sizes) {
        int size = sizes.get(0);
        return switch (type) {
            case TEXT -> size < LONGEST_BOUND ? sized("left", value, size) : value;
            case NUMERIC -> {
                JdbcType decimal = JdbcType.DECIMAL.sized(size, sizes.size() > 1 ? sizes.get(1) : 0);
                yield new Operand(
                        SqlTerm.of(context.flavour().cast(value.sql(), decimal)),
                        value.typing().shownAs(decimal));
            }
            case TIME, TIMESTAMP, TIMESTAMPTZ -> size < MOST_FRACTION_DIGITS ? sized("to digits", value, size) : value;
            default -> throw SqlText.unsupported("a size for the type " + type.label());
        };
    }

    private Operand sized(String function, Operand value, int size) {
        return context.calls().call(function, List.of(value, context.constants().numeral(Integer.toString(size))));
    }

    /** The bridge shows a UUID as text, so the cast only respells it. */
    private Operand uuid(Operand text) {
        KnownValue known = text.known();
        if (known == null || text.isNullLiteral()) {
            return context.calls().call("as uuid", List.of(text));
        }
        KnownValue respelt = new KnownValue(
                JdbcType.VARCHAR,
                known.fixed(),
                cells -> known.cell().apply(cells) instanceof String written ? uuid(written) : null);
        return text.fixed() instanceof String written
                ? context.constants().text(uuid(written))
                : context.constants().parameter(respelt);
    }

    private static String uuid(String written) {
        String digits = written.replaceAll("[-{}]", "").toLowerCase(Locale.ROOT);
        if (!digits.matches("\\p{XDigit}{32}")) {
            throw new TufaException(
                    ErrorCode.SQL_EVALUATION, "A text that is cast to UUID must have 32 hexadecimal digits.");
        }
        return digits.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
    }
}
