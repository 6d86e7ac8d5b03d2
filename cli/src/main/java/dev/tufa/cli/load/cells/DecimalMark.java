package dev.tufa.cli.load.cells;

/** What separates a number's whole part from its fraction. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    private final char symbol;

    DecimalMark(char symbol) {
        this.symbol = symbol;
    }

    static DecimalMark of(char symbol) {
        return symbol == '.' ? POINT : COMMA;
    }

    char symbol() {
        return symbol;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
