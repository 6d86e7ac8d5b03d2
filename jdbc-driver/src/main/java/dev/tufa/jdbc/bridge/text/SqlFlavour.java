package dev.tufa.jdbc.bridge.text;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.value.ValueType.Primitive;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** How one backend spells the casts and functions that the bridge writes, beyond what its {@link Dialect} covers. */
public abstract class SqlFlavour {

    private final Dialect dialect;
    private final String anyNumber;
    private final int fractionDigits;
    private final Map<String, String> functions;

    private final ValueSql values = new ValueSql(this);

    /** Takes the digits of a second that timestamps keep, and the function templates by {@code NAME/arity}. */
    protected SqlFlavour(Dialect dialect, String anyNumber, int fractionDigits, Map<String, String> functions) {
        this.dialect = dialect;
        this.anyNumber = anyNumber;
        this.fractionDigits = fractionDigits;
        this.functions = functions;
    }

    public final Dialect dialect() {
        return dialect;
    }

    public final boolean has(Capability capability) {
        return dialect.has(capability);
    }

    public final String quote(String name) {
        return dialect.quoteIdentifier(name);
    }

    public final String string(String text) {
        return dialect.quoteString(text);
    }

    public final String cast(String value, JdbcType type) {
        return "CAST(" + value + " AS " + typeName(type) + ")";
    }

    public final String typeName(JdbcType type) {
        return switch (type.kind()) {
            case DOUBLE -> "DOUBLE PRECISION";
            case DECIMAL ->
                BridgeTypes.isUnbounded(type) ? anyNumber() : "NUMERIC(" + type.precision() + ", " + type.scale() + ")";
            case VARCHAR -> dialect.typeName(Primitive.STRING);
            case TIME, TIMESTAMP, TIMESTAMP_WITH_TIMEZONE -> timeTypeName(type, fractionDigits);
            case ARRAY -> typeName(requireNonNull(type.element())) + " ARRAY";
            default -> type.name();
        };
    }

    /** The name of a time or timestamp type with this many fractional digits, capped at the backend's maximum. */
    public final String timeTypeName(JdbcType type, int digits) {
        return type.name().replaceFirst("^\\w+", "$0(" + Math.min(digits, fractionDigits) + ")");
    }

    public final ValueSql values() {
        return values;
    }

    /** The type of exact numbers of any size and scale. */
    public final String anyNumber() {
        return anyNumber;
    }

    /** A non-negative integer in lower-case hexadecimal, without leading zeros or with up to 16 digits in all. */
    protected abstract String hexOfInteger(String number);

    /** The UTF-8 of a text in lower-case hexadecimal. */
    protected abstract String hexOfText(String text);

    /** A field of a date or time, as any kind of number. Seconds may keep their fraction. */
    public abstract String extract(TimeField field, String time);

    /** The start of the unit that a timestamp lies in. Weeks start on Monday. */
    public abstract String truncate(TimeField unit, String timestamp);

    /** A time moved by a whole number of units. */
    public abstract String add(TimeField unit, String count, String time);

    /** An aggregate that returns any one value of a group. It is used only where all the values are equal. */
    public abstract String anyValue(String value);

    /** The {@link TemplateText} of a function whose spelling is this backend's own. */
    public final Optional<String> function(String name, int operands) {
        return Optional.ofNullable(functions.get(name + "/" + operands));
    }

    /** Applies a function to each element of an array, or gives nothing if the backend cannot express that. */
    public abstract Optional<String> mapArray(String array, UnaryOperator<String> function);

    /** The standard SQLSTATE for one that the backend reports. */
    public String standardState(String sqlState) {
        return sqlState;
    }

    /** The condition that a text matches a {@code LIKE} pattern without regard to case, in no locale. */
    public abstract String likeIgnoringCase(String text, String pattern, String escape);

    /** The date and time that a timestamp with time zone has in the session's zone, for reading its fields. */
    public String inSessionZone(String instant) {
        return instant;
    }

    /** A {@code TO_CHAR} format for a time, with which the names of months and days are English. */
    public String dateFormat(String time, String format) {
        return string(format);
    }
}
