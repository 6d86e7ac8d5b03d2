package dev.tufa.value.operation;

/** The operators and built-in functions, before their overloads are resolved. */
public enum Builtin {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    MODULO("%", 2),
    POWER("^", 2),
    ABS("abs", 1),
    CEIL("ceil", 1),
    FLOOR("floor", 1),
    ROUND("round", 1),
    MIN("min", 2),
    MAX("max", 2),
    SQRT("sqrt", 1),
    LN("ln", 1),
    LOG10("log10", 1),
    EXP("exp", 1),
    SIGN("sign", 1),
    LEN("len", 1),
    LOWER("lower", 1),
    UPPER("upper", 1),
    TRIM("trim", 1),
    SUBSTRING("substring", 3),
    REPLACE("replace", 3),
    STARTS_WITH("starts_with", 2),
    ENDS_WITH("ends_with", 2),
    REGEX_EXTRACT("regex_extract", 2),
    REGEX_REPLACE("regex_replace", 3),
    YEAR("year", 1),
    MONTH("month", 1),
    DAY("day", 1),
    HOUR("hour", 1),
    MINUTE("minute", 1),
    SECOND("second", 1),
    DAY_OF_WEEK("day_of_week", 1),
    DATE_TRUNC("date_trunc", 2),
    SECONDS_BETWEEN("seconds_between", 2);

    private final String label;
    private final int arity;

    Builtin(String label, int arity) {
        this.label = label;
        this.arity = arity;
    }

    /** The symbol or name that TypeQL uses. */
    public String label() {
        return label;
    }

    public int arity() {
        return arity;
    }

    boolean isOperator() {
        return !Character.isLetter(label.charAt(0));
    }
}
