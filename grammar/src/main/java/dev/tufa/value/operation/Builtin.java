package dev.tufa.value.operation;

/** The operators and built-in functions, before their overloads are resolved. */
public enum Builtin {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    MODULO("%"),
    POWER("^"),
    ABS("abs"),
    CEIL("ceil"),
    FLOOR("floor"),
    ROUND("round"),
    MIN("min"),
    MAX("max"),
    SQRT("sqrt"),
    LN("ln"),
    LOG10("log10"),
    EXP("exp"),
    SIGN("sign"),
    LEN("len"),
    LOWER("lower"),
    UPPER("upper"),
    TRIM("trim"),
    SUBSTRING("substring"),
    REPLACE("replace"),
    STARTS_WITH("starts_with"),
    ENDS_WITH("ends_with"),
    REGEX_EXTRACT("regex_extract"),
    REGEX_REPLACE("regex_replace"),
    YEAR("year"),
    MONTH("month"),
    DAY("day"),
    HOUR("hour"),
    MINUTE("minute"),
    SECOND("second"),
    DAY_OF_WEEK("day_of_week"),
    DATE_TRUNC("date_trunc"),
    SECONDS_BETWEEN("seconds_between");

    private final String label;

    Builtin(String label) {
        this.label = label;
    }

    /** The symbol or name that TypeQL uses. */
    public String label() {
        return label;
    }

    boolean isOperator() {
        return !Character.isLetter(label.charAt(0));
    }
}
