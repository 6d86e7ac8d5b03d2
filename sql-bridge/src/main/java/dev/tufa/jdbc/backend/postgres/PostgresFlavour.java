package dev.tufa.jdbc.backend.postgres;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on PostgreSQL. */
final class PostgresFlavour extends SqlFlavour {

    PostgresFlavour(Dialect dialect) {
        super(dialect, "NUMERIC", 6);
    }

    @Override
    public FunctionSql functions(boolean callsJava, boolean mapped) {
        return new PostgresFunctions(this, mapped);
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
    public String anyValue(String value) {
        return "MIN(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.of("CASE WHEN " + array + " IS NOT NULL THEN ARRAY(SELECT " + function.apply("items.item")
                + " FROM UNNEST(" + array + ") WITH ORDINALITY AS items(item, place) ORDER BY items.place) END");
    }
}
