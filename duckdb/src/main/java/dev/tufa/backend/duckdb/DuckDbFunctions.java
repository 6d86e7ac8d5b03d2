package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.evaluate.TimeField;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.function.Spellings;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The function table for DuckDB: the rows of its {@code functions.txt}, and for the others the table's Java functions. */
final class DuckDbFunctions extends FunctionSql {
    private static final Spellings OWN = new Spellings(DuckDbFunctions.class, "functions.txt");
    private static final Pattern WORD_BREAK = Pattern.compile("[_ ](\\w)");
    private static final Set<TimeField> PLAIN_UNITS = EnumSet.of(
            TimeField.YEAR,
            TimeField.QUARTER,
            TimeField.MONTH,
            TimeField.WEEK,
            TimeField.DAY,
            TimeField.HOUR,
            TimeField.MINUTE,
            TimeField.SECOND);
    private static final Set<TimeField> PLAIN_FIELDS = EnumSet.of(
            TimeField.YEAR,
            TimeField.QUARTER,
            TimeField.MONTH,
            TimeField.WEEK,
            TimeField.DAY,
            TimeField.HOUR,
            TimeField.MINUTE,
            TimeField.DOW,
            TimeField.ISODOW,
            TimeField.DOY);

    private final SqlFlavour flavour;
    private final Vocabulary vocabulary;

    DuckDbFunctions(SqlFlavour flavour) {
        this.flavour = flavour;
        this.vocabulary = flavour.dialect().vocabulary();
    }

    @Override
    public Optional<String> spelling(Overload overload, List<Argument> arguments) {
        Optional<String> spelling = OWN.lists(overload)
                ? OWN.of(overload).flatMap(own -> keyword(own, overload, arguments))
                : java(overload);
        return spelling.map(template ->
                template.startsWith(Overload.DEFINITION) ? template : withJava(template, overload, arguments));
    }

    /** A keyword picks DuckDB's own function where the literal operands show that it is exact. */
    private Optional<String> keyword(String own, Overload overload, List<Argument> arguments) {
        Optional<String> spelling = switch (own) {
            case "" -> Optional.of(overload.plainCall("{order}"));
            case "java" -> Optional.empty();
            case "lower" -> Optional.of(vocabulary.lower("{0}"));
            case "upper" -> Optional.of(vocabulary.upper("{0}"));
            case "like" -> Optional.of(isPlainPattern(arguments) ? "({0} LIKE {1})" : "@like({*})");
            case "ilike" ->
                Optional.of(
                        isPlainPattern(arguments)
                                ? "CASE WHEN strlen({0} || {1}) = length({0} || {1}) THEN {0} ILIKE {1} ELSE @ilike({*}) END"
                                : "@ilike({*})");
            case "extreme" ->
                Optional.of(
                        overload.result() == Scalar.INTERVAL
                                ? extremeInterval(overload.name())
                                : overload.plainCall(""));
            case "places" -> places(overload, arguments.get(1).sql());
            case "exact" ->
                Optional.ofNullable(arguments.get(0).literal())
                        .filter(digits -> digits.matches("-?\\d{1,18}\\.\\d{1,19}"))
                        .map(digits -> "(" + digits + ")");
            case "field" ->
                field(arguments)
                        .filter(PLAIN_FIELDS::contains)
                        .map(field -> "CAST("
                                + (field == TimeField.YEAR
                                        ? "year({1}) - CAST(year({1}) < 1 AS INTEGER)"
                                        : "EXTRACT(" + field + " FROM {1})")
                                + " AS DECIMAL(10, 0))");
            case "unit" ->
                field(arguments)
                        .filter(PLAIN_UNITS::contains)
                        .map(unit -> "CAST(date_trunc('" + unit + "', {1}) AS TIMESTAMP)");
            default -> Optional.of(own);
        };
        return spelling.or(() -> java(overload));
    }

    /** DuckDB's own function misorders negative intervals. */
    private static String extremeInterval(String name) {
        return "list_reduce([{*}], lambda tufa_best, tufa_next: CASE WHEN tufa_best IS NULL OR tufa_next %s tufa_best THEN tufa_next ELSE tufa_best END)"
                .formatted(name.equals("least") ? "<" : ">");
    }

    private static boolean isPlainPattern(List<Argument> arguments) {
        String pattern = arguments.get(1).literal();
        return pattern != null
                && !pattern.contains("\\")
                && "\\".equals(arguments.get(2).literal());
    }

    /** DuckDB does not pad a number that has fewer places, so the cast does. */
    private static Optional<String> places(Overload overload, String places) {
        return places.matches("1?\\d")
                ? Optional.of("CAST(%s({exact0}, %s) AS DECIMAL(38, %2$s))".formatted(overload.name(), places))
                : Optional.empty();
    }

    private static Optional<TimeField> field(List<Argument> arguments) {
        return Optional.ofNullable(arguments.get(0).literal()).flatMap(TimeField::named);
    }

    /** The table's spelling for an engine that can call Java, if it needs nothing else of that engine. */
    private static Optional<String> java(Overload overload) {
        String spelling = overload.spelling(1);
        if (spelling.equals("@")) {
            return Optional.of("@"
                    + WORD_BREAK
                            .matcher(overload.name())
                            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)) + "({*})");
        }
        return Optional.of(spelling)
                .filter(text ->
                        text.startsWith("@") || text.startsWith("CAST(@") || text.startsWith(Overload.DEFINITION));
    }

    private String withJava(String template, Overload overload, List<Argument> arguments) {
        boolean isSet = overload.kind() == Overload.Kind.SET && template.startsWith("@");
        String wide = !arguments.isEmpty() && arguments.get(0).type().isInteger()
                ? "CAST({0} AS HUGEINT)"
                : "({0} * CAST(1 AS HUGEINT))";
        String spelt = template.replace("{moments}", "COUNT({0}){over}, SUM({0}){over}, SUM(" + wide + " * {0}){over}");
        DataType result = isSet ? new DataType.ArrayOf(overload.result()) : overload.result();
        String sql = BridgeCalls.write(spelt, arguments.size(), typeName(result));
        return isSet ? "UNNEST(" + sql + ")" : sql;
    }

    /** A sum of integers is a {@code HUGEINT}, which some functions would turn into a double. */
    @Override
    protected String operand(String modifier, Argument argument, Overload overload) {
        return modifier.equals("exact")
                ? flavour.anyNumber(argument.sql())
                : super.operand(modifier, argument, overload);
    }

    /** A null must not widen the type of the numbers beside it. */
    @Override
    public String nullOf(DataType type) {
        return type == Scalar.NUMERIC ? "CAST(NULL AS DECIMAL(1, 0))" : super.nullOf(type);
    }

    @Override
    public String typeName(DataType type) {
        if (type instanceof DataType.ArrayOf array) {
            return typeName(array.element()) + "[]";
        }
        return switch ((Scalar) type) {
            case SMALLINT, REAL, INTERVAL -> type.label().toUpperCase(Locale.ROOT);
            case NUMERIC -> BridgeCalls.NUMERIC;
            default -> flavour.typeName(type.jdbc());
        };
    }

    @Override
    public String amongOthers(String number) {
        return "CAST(" + number + " AS " + BridgeCalls.NUMERIC + ")";
    }

    @Override
    public String interval(Interval interval) {
        return "INTERVAL '" + BridgeValues.text(interval) + "'";
    }

    @Override
    public Optional<String> rangeOffset(Interval interval, DataType key) {
        boolean needsZone = key == Scalar.TIMESTAMPTZ && (interval.months() != 0 || interval.days() != 0);
        return needsZone ? Optional.empty() : Optional.of(interval(interval));
    }

    @Override
    public @Nullable String readInterval(ResultSet row, int column) throws SQLException {
        String text = row.getString(column);
        return text == null ? null : BridgeValues.interval(text).text();
    }

    /** Asked for a {@code LocalDate}, the driver drops the era. */
    @Override
    public @Nullable LocalDate readDate(ResultSet row, int column) throws SQLException {
        return row.getObject(column) instanceof LocalDate date ? date : super.readDate(row, column);
    }

    /** The driver's own conversion goes by the JVM's clock, and so is wrong in the hour that a zone repeats. */
    @Override
    public @Nullable OffsetDateTime readInstant(ResultSet row, int column) throws SQLException {
        long count = row.getLong(column);
        if (row.wasNull()) {
            return null;
        } else if (Math.abs(count) == Long.MAX_VALUE) {
            return count > 0 ? OffsetDateTime.MAX : OffsetDateTime.MIN;
        }
        return Instant.ofEpochSecond(count / 1_000_000, count % 1_000_000 * 1_000)
                .atOffset(ZoneOffset.UTC);
    }

    @Override
    public String collated(String text, DataType type) {
        return text;
    }

    @Override
    public boolean comparesAcrossZones() {
        return false;
    }

    @Override
    public String where() {
        return "on DuckDB";
    }
}
