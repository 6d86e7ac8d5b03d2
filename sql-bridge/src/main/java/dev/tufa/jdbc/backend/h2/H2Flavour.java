package dev.tufa.jdbc.backend.h2;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.evaluate.JavaFunctions;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.LentFunctions;
import dev.tufa.runtime.spi.SqlSession;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on H2. */
final class H2Flavour extends SqlFlavour {

    private static final LentFunctions JAVA = JavaFunctions::call;

    H2Flavour(Dialect dialect) {
        super(dialect, "DECFLOAT", 9);
    }

    @Override
    public boolean lendJava(SqlSession session) {
        return session.lend(JAVA);
    }

    @Override
    public FunctionSql functions(boolean callsJava, boolean mapped) {
        return new H2Functions(this, callsJava);
    }

    @Override
    protected String hexOfInteger(String number) {
        return "RAWTOHEX(CAST(" + number + " AS BINARY(8)))";
    }

    @Override
    protected String hexOfText(String text) {
        return "RAWTOHEX(STRINGTOUTF8(" + text + "))";
    }

    @Override
    public String anyValue(String value) {
        return "ANY_VALUE(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.empty();
    }

    /** H2 reports most errors in classes of its own, 90 and HY. */
    @Override
    public String standardState(String sqlState) {
        return switch (sqlState) {
            case "90053" -> "21000";
            case "90008" -> "22023";
            default -> sqlState.startsWith("90") || sqlState.startsWith("HY") ? "0A000" : sqlState;
        };
    }

    @Override
    public boolean comparesRowsExactly() {
        return false;
    }

    @Override
    public boolean filtersReliably() {
        return false;
    }
}
