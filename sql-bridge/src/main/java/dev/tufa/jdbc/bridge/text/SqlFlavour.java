package dev.tufa.jdbc.bridge.text;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.value.ValueType.Primitive;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** How one backend spells the casts and functions that the bridge writes, beyond what its {@link Dialect} covers. */
public abstract class SqlFlavour {

    private final Dialect dialect;
    private final String anyNumber;
    private final int fractionDigits;

    private final ValueSql values = new ValueSql(this);

    /** Takes the digits of a second that timestamps keep, or 0 if their types cannot say. */
    protected SqlFlavour(Dialect dialect, String anyNumber, int fractionDigits) {
        this.dialect = dialect;
        this.anyNumber = anyNumber;
        this.fractionDigits = fractionDigits;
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
            case DECIMAL -> decimalName() + "(" + type.precision() + ", " + type.scale() + ")";
            case VARCHAR -> dialect.typeName(Primitive.STRING);
            case TIME, TIMESTAMP, TIMESTAMP_WITH_TIMEZONE ->
                fractionDigits == 0 ? type.name() : type.name().replaceFirst("^\\w+", "$0(" + fractionDigits + ")");
            case ARRAY -> typeName(requireNonNull(type.element())) + " ARRAY";
            default -> type.name();
        };
    }

    public final ValueSql values() {
        return values;
    }

    /** An exact number of any size and scale, from its placeholder. */
    public String anyNumber(String placeholder) {
        return "CAST(" + placeholder + " AS " + anyNumber + ")";
    }

    /** The name of the type of exact numbers, without its digits. */
    public String decimalName() {
        return "NUMERIC";
    }

    /** A whole number of any size, as an exact one. */
    public String wholeNumber(String digits) {
        return "CAST(" + digits + " AS NUMERIC(" + digits.length() + "))";
    }

    /** What the aliases of tables start with, before their numbers. */
    public String aliasPrefix() {
        return "b";
    }

    /** Compares a value with each element of an array, and says whether all of the comparisons hold, or any. */
    public String quantified(String value, String operator, boolean all, String array) {
        // In parentheses of its own, a subquery would be taken for rows.
        return "(" + value + " " + operator + (all ? " ALL (" : " ANY (")
                + (array.startsWith("(") ? "COALESCE(" + array + ", NULL)" : array) + "))";
    }

    /** Whether a limit and an offset can be expressions. If not, they must be digits, and the offset comes first. */
    public boolean computesLimits() {
        return true;
    }

    /** Whether the backend has {@code FETCH ... WITH TIES}. */
    public boolean keepsTies() {
        return true;
    }

    /** Whether the backend has {@code QUALIFY}, which stands in for {@code DISTINCT ON}. */
    public boolean qualifies() {
        return true;
    }

    /** A non-negative integer in lower-case hexadecimal, without leading zeros or with up to 16 digits in all. */
    protected abstract String hexOfInteger(String number);

    /** The UTF-8 of a text in lower-case hexadecimal. */
    protected abstract String hexOfText(String text);

    /** Lets the backend call the bridge's Java functions, and says whether it can. It is called before each statement. */
    public boolean lendJava(SqlSession session) {
        return false;
    }

    /**
     * The spelling of the functions that queries can call.
     *
     * @param callsJava the result of {@link #lendJava}
     * @param mapped whether the schema maps tables of the user's
     */
    public abstract FunctionSql functions(boolean callsJava, boolean mapped);

    /** An aggregate that returns any one value of a group. It is used only where all the values are equal. */
    public abstract String anyValue(String value);

    /** Applies a function to each element of an array, or gives nothing if the backend cannot express that. */
    public abstract Optional<String> mapArray(String array, UnaryOperator<String> function);

    /** Whether a row compared with a subquery's rows is null only where the nulls in them leave the answer open. */
    public boolean comparesRowsExactly() {
        return true;
    }

    /** Whether {@code FILTER} works in aggregates that an index can answer, and in those computed from several others. */
    public boolean filtersReliably() {
        return true;
    }

    /** The standard SQLSTATE for one that the backend reports. */
    public String standardState(String sqlState) {
        return sqlState;
    }
}
