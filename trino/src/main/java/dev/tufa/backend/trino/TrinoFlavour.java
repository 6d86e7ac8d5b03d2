package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on Trino. */
final class TrinoFlavour extends SqlFlavour {
    TrinoFlavour(Dialect dialect) {
        super(dialect, "DECIMAL", 6);
    }

    @Override
    public FunctionSql functions(boolean callsJava, boolean mapped) {
        return new TrinoFunctions(this);
    }

    /** A parameter arrives as a literal, which has just the digits that it needs. */
    @Override
    public String anyNumber(String placeholder) {
        return "(" + placeholder + " + DECIMAL '0')";
    }

    @Override
    public String decimalName() {
        return "DECIMAL";
    }

    @Override
    public String wholeNumber(String digits) {
        return dialect().vocabulary().wideLiteral(digits);
    }

    /** See {@link TrinoDialect#tableAlias}. */
    @Override
    public String aliasPrefix() {
        return "tufa_b";
    }

    /** The value stays outside the lambda, which can hold no aggregate or subquery. */
    @Override
    public String quantified(String value, String operator, boolean all, String array) {
        return TrinoDialect.let(
                "tufa_pair",
                "ROW(" + value + ", " + array + ")",
                "%s(tufa_pair[2], tufa_item -> tufa_pair[1] %s tufa_item)"
                        .formatted(all ? "ALL_MATCH" : "ANY_MATCH", operator));
    }

    @Override
    public boolean computesLimits() {
        return false;
    }

    @Override
    public boolean qualifies() {
        return false;
    }

    @Override
    public boolean comparesRowsExactly() {
        return false;
    }

    @Override
    protected String hexOfInteger(String number) {
        return "LOWER(TO_HEX(TO_BIG_ENDIAN_64(" + number + ")))";
    }

    @Override
    protected String hexOfText(String text) {
        return "LOWER(TO_HEX(TO_UTF8(" + text + ")))";
    }

    @Override
    public String anyValue(String value) {
        return "ARBITRARY(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.of("TRANSFORM(" + array + ", tufa_element -> " + function.apply("tufa_element") + ")");
    }
}
