package dev.tufa.jdbc.backend.postgres;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.TimeField;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on PostgreSQL. */
final class PostgresFlavour extends SqlFlavour {

    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("RAND/0", "RANDOM()"),
            Map.entry("ROUND/1", "ROUND(CAST({0} AS NUMERIC))"),
            Map.entry("ROUND/2", "ROUND(CAST({0} AS NUMERIC), CAST({1} AS INTEGER))"),
            Map.entry("TRUNCATE/1", "TRUNC({0})"),
            Map.entry("TRUNCATE/2", "TRUNC(CAST({0} AS NUMERIC), CAST({1} AS INTEGER))"),
            Map.entry("CHAR/1", "CHR(CAST({0} AS INTEGER))"),
            Map.entry("DAYNAME/1", "TO_CHAR({0}, 'FMDay')"),
            Map.entry("MONTHNAME/1", "TO_CHAR({0}, 'FMMonth')"),
            Map.entry("ITEM/2", "({0})[{1}]"));

    PostgresFlavour(Dialect dialect) {
        super(dialect, "NUMERIC", 6, FUNCTIONS);
    }

    @Override
    protected String hexOfInteger(String number) {
        return "TO_HEX(" + number + ")";
    }

    @Override
    protected String hexOfText(String text) {
        return "ENCODE(" + dialect().vocabulary().utf8(text) + ", 'hex')";
    }

    @Override
    public String extract(TimeField field, String time) {
        return "EXTRACT(" + field + " FROM " + time + ")";
    }

    @Override
    public String truncate(TimeField unit, String timestamp) {
        return "DATE_TRUNC('" + unit + "', " + timestamp + ")";
    }

    @Override
    public String add(TimeField unit, String count, String time) {
        String step = unit.months() > 0 ? unit.months() + " MONTH" : "1 " + unit;
        return "(" + time + " + " + count + " * INTERVAL '" + step + "')";
    }

    @Override
    public String anyValue(String value) {
        return "MIN(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.of("CASE WHEN " + array + " IS NOT NULL THEN ARRAY(SELECT " + function.apply("items.item")
                + " FROM UNNEST(" + array + ") WITH ORDINALITY AS items(item, place) ORDER BY items.place) END");
    }

    /** For an ASCII pattern the C collation's case is enough, and every database has that. */
    @Override
    public String likeIgnoringCase(String text, String pattern, String escape) {
        Vocabulary sql = dialect().vocabulary();
        return "CASE WHEN %2$s COLLATE \"C\" !~ %4$s THEN %1$s COLLATE \"C\" ILIKE %2$s ESCAPE %3$s ELSE %5$s LIKE %6$s ESCAPE %7$s END"
                .formatted(
                        text,
                        pattern,
                        escape,
                        string("[^\\x01-\\x7f]"),
                        sql.lower(text),
                        sql.lower(pattern),
                        "LOWER(" + escape + " COLLATE \"C\")");
    }
}
