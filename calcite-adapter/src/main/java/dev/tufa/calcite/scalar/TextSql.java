package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operations;
import dev.tufa.value.operation.Text;
import dev.tufa.value.regex.Regex;

/** SQL templates for the built-in functions on strings, and for the casts from and to strings. */
final class TextSql {
    /** No string is longer, and two of these add up within an {@code INTEGER}. */
    private static final int MAX_POSITION = Integer.MAX_VALUE / 2;

    private final Formula formula;
    private final Vocabulary sql;

    TextSql(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
    }

    String apply(Builtin builtin) {
        return switch (builtin) {
            case ADD -> "{0} || {1}";
            case LEN -> sql.integer(sql.length("{0}"));
            case LOWER -> sql.lower("{0}");
            case UPPER -> sql.upper("{0}");
            case TRIM -> sql.trim("{0}", Text.WHITE_SPACE);
            case SUBSTRING ->
                sql.guarded(
                        sql.allPresent("{0}", "{1}", "{2}") + " AND LEAST({1}, {2}) < 0",
                        ErrorCode.INDEX_OUT_OF_BOUNDS,
                        "The start and length of a substring cannot be negative.",
                        sql.substring("{0}", position("{1}"), position("{2}")));
            case REPLACE -> "CASE WHEN {2} IS NOT NULL THEN REPLACE({0}, {1}, {2}) END";
            case STARTS_WITH -> sql.left("{0}", sql.units("{1}")) + " = {1}";
            case ENDS_WITH -> sql.right("{0}", sql.units("{1}")) + " = {1}";
            default -> throw TufaException.internal("'" + builtin.label() + "' is not an operation on strings.");
        };
    }

    String contains() {
        return "POSITION(" + sql.foldCase("{1}") + " IN " + sql.foldCase("{0}") + ") > 0";
    }

    String split() {
        String parts = "CASE WHEN {0} IS NULL OR {1} IS NULL THEN NULL WHEN {0} = '' OR {1} = '' THEN ARRAY[{0}] ELSE "
                + sql.split("{0}", "{1}", text -> formula.let(Primitive.STRING, text)) + " END";
        String separators = "(%s - %s) / NULLIF(%s, 0)"
                .formatted(sql.units("{0}"), sql.units("REPLACE({0}, {1}, '')"), sql.units("{1}"));
        return Lists.bounded(sql, separators + " >= " + Operations.MAX_LIST_LENGTH, parts);
    }

    String parse(Primitive target) {
        if (!target.isNumeric()) {
            return new TimeText(formula).parse(target);
        }
        String syntax = switch (target) {
            case INTEGER -> "^[+-]?[0-9]+$";
            case DOUBLE -> "^[+-]?[0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?$";
            default -> "^[+-]?[0-9]+(\\.[0-9]{1,19}0*)?(dec)?$";
        };
        String error =
                SqlErrors.spelling(ErrorCode.INVALID_CAST, "A string does not spell a value of type " + target + ".");
        String digits = target == Primitive.DECIMAL ? "REPLACE({0}, 'dec', '')" : "{0}";
        String checked = "CASE WHEN NOT %s THEN %s ELSE %s END"
                .formatted(sql.matches("{0}", Regex.compile(syntax)), sql.quote(error), digits);
        // By way of a NUMERIC, so that too many digits are out of range on every backend.
        return switch (target) {
            case INTEGER -> sql.integer(sql.whole(checked));
            case DOUBLE -> sql.floating(checked);
            default -> new NumberSql(formula).decimal(sql.cast(checked, target));
        };
    }

    String print(String value, Primitive source) {
        return switch (source) {
            case BOOLEAN -> "CASE %s WHEN TRUE THEN 'true' WHEN FALSE THEN 'false' END".formatted(value);
            case INTEGER, STRING -> sql.text(value);
            case DOUBLE, DECIMAL -> new NumberSql(formula).text(value, source);
            case DATE, DATETIME, DATETIME_TZ, DURATION -> new TimeText(formula).print(value, source);
        };
    }

    private static String position(String number) {
        return "CAST(CASE WHEN %1$s < 0 THEN 0 WHEN %1$s > %2$s THEN %2$s ELSE %1$s END AS INTEGER)"
                .formatted(number, MAX_POSITION);
    }
}
