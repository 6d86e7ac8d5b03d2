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
    LEN("len", 1),
    LOWER("lower", 1),
    UPPER("upper", 1),
    TRIM("trim", 1),
    SUBSTRING("substring", 3),
    REPLACE("replace", 3),
    STARTS_WITH("starts_with", 2),
    ENDS_WITH("ends_with", 2),
    YEAR("year", 1),
    MONTH("month", 1),
    DAY("day", 1);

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
