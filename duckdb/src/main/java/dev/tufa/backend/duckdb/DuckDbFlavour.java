package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on DuckDB. */
final class DuckDbFlavour extends SqlFlavour {
    DuckDbFlavour(Dialect dialect) {
        super(dialect, BridgeCalls.NUMERIC, 0);
    }

    @Override
    public FunctionSql functions(boolean callsJava, boolean mapped) {
        return new DuckDbFunctions(this);
    }

    /** A parameter has the digits of its value. */
    @Override
    public String anyNumber(String placeholder) {
        return "(" + placeholder + " + CAST(0 AS DECIMAL(1, 0)))";
    }

    @Override
    protected String hexOfInteger(String number) {
        return "LOWER(HEX(" + number + "))";
    }

    @Override
    protected String hexOfText(String text) {
        return "LOWER(HEX(" + text + "))";
    }

    @Override
    public String anyValue(String value) {
        return "ANY_VALUE(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.of(
                "list_transform(" + array + ", lambda tufa_element: " + function.apply("tufa_element") + ")");
    }

    @Override
    public boolean comparesRowsExactly() {
        return false;
    }

    @Override
    public boolean keepsTies() {
        return false;
    }

    /** DuckDB takes a null array for an empty one. */
    @Override
    public String quantified(String value, String operator, boolean all, String array) {
        return "CASE WHEN " + array + " IS NOT NULL THEN " + super.quantified(value, operator, all, array) + " END";
    }
}
