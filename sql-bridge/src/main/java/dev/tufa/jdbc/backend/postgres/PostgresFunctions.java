package dev.tufa.jdbc.backend.postgres;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType.Primitive;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The function table's column for PostgreSQL. */
final class PostgresFunctions extends FunctionSql {
    private final SqlFlavour flavour;
    private final Vocabulary vocabulary;
    private final boolean mapped;

    /** @param mapped whether the schema maps tables of the user's, whose text has the database's collation */
    PostgresFunctions(SqlFlavour flavour, boolean mapped) {
        this.flavour = flavour;
        this.vocabulary = flavour.dialect().vocabulary();
        this.mapped = mapped;
    }

    /**
     * Of the keywords, {@code counts} marks a function that counts characters, which not every encoding can, and {@code
     * cased} one that knows letters by the database's locale, which the collation of Tufa's own columns would not.
     */
    @Override
    public Optional<String> spelling(Overload overload, List<Argument> arguments) {
        String column = overload.spelling(0);
        String plain = overload.plainCall("{order}");
        boolean text = overload.kind() == Overload.Kind.SCALAR
                && overload.result().label().startsWith("text");
        return Optional.ofNullable(
                switch (column) {
                    case "-" -> null;
                    case "" -> plain;
                    case "counts" -> modified(plain, "counted", arguments);
                    case "cased" ->
                        text
                                ? collated(modified(plain, column, arguments), overload.result())
                                : modified(plain, column, arguments);
                    case "lower" -> collated(vocabulary.lower("{0}"), Scalar.TEXT);
                    case "upper" -> collated(vocabulary.upper("{0}"), Scalar.TEXT);
                    case "like" -> like();
                    case "ilike" -> likeIgnoringCase();
                    default -> column;
                });
    }

    private static String modified(String template, String modifier, List<Argument> arguments) {
        return template.replace("{*}", String.join(", ", TemplateText.placeholders(arguments.size())))
                .replace("{", "{" + modifier);
    }

    /** Only an underscore counts characters. */
    private String countedIfNeeded() {
        String counted = vocabulary.countable("{0}");
        return counted.equals("{0}") ? counted : "CASE WHEN POSITION('_' IN {1}) > 0 THEN " + counted + " ELSE {0} END";
    }

    private String like() {
        return "(" + countedIfNeeded() + " LIKE {1} ESCAPE {2})";
    }

    /** For an ASCII pattern the C collation's case is enough, and every database has that. */
    private String likeIgnoringCase() {
        String text = countedIfNeeded();
        return "CASE WHEN {1} COLLATE \"C\" !~ %2$s THEN %1$s COLLATE \"C\" ILIKE {1} ESCAPE {2} ELSE %3$s LIKE %4$s ESCAPE LOWER({2} COLLATE \"C\") END"
                .formatted(text, flavour.string("[^\\x01-\\x7f]"), vocabulary.lower(text), vocabulary.lower("{1}"));
    }

    /** A quoted literal is given its type, so that PostgreSQL chooses the same overload. */
    @Override
    protected String operand(String modifier, Argument argument, Overload overload) {
        boolean bare = argument.literal() != null && !overload.name().equals("cast");
        String sql = bare ? "CAST(" + argument.sql() + " AS TEXT)" : argument.sql();
        if (modifier.isEmpty() || argument.type() != Scalar.TEXT) {
            return sql;
        }
        return modifier.equals("cased")
                ? vocabulary.inColumnCollation(vocabulary.countable(sql))
                : vocabulary.countable(sql);
    }

    @Override
    public String typeName(DataType type) {
        if (type instanceof DataType.ArrayOf array) {
            return typeName(array.element()) + "[]";
        }
        return type == Scalar.DOUBLE
                ? "DOUBLE PRECISION"
                : type == Scalar.CHAR ? "BPCHAR" : type.label().toUpperCase(Locale.ROOT);
    }

    @Override
    public String interval(Interval interval) {
        return "INTERVAL '%s months %s days %s microseconds'"
                .formatted(signed(interval.months()), signed(interval.days()), signed(interval.microseconds()));
    }

    /** Under {@code IntervalStyle = sql_standard}, a leading minus would otherwise apply to every part. */
    private static String signed(long number) {
        return (number < 0 ? "" : "+") + number;
    }

    @Override
    public Optional<String> rangeOffset(Interval interval, DataType key) {
        return Optional.of(interval(interval));
    }

    @Override
    public @Nullable String readInterval(ResultSet row, int column) throws SQLException {
        return row.getString(column);
    }

    /** By way of a type without collations, a text gets the default one, but yields to that of any other operand. */
    @Override
    public String collated(String text, DataType type) {
        if (!mapped) {
            return "(" + text + flavour.dialect().collation(new ColumnType.Native(Primitive.STRING)) + ")";
        }
        return type == Scalar.TEXT ? "TEXTIN(TEXTOUT(" + text + "))" : vocabulary.inColumnCollation(text);
    }

    @Override
    public boolean comparesAcrossZones() {
        return true;
    }

    @Override
    public String where() {
        return "on PostgreSQL";
    }
}
