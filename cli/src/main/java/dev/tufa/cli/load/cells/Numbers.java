package dev.tufa.cli.load.cells;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses numbers with a decimal point or comma and optional thousands separators. */
final class Numbers {
    private static final char MINUS_SIGN = 0x2212;
    private static final int LONGEST = 1000;
    private static final int WIDEST_SCALE = 2000;
    private static final Pattern SPACING = Pattern.compile("[\\h'\u2019]");

    /** One mark with exactly three digits after it, as in 1,234: a fraction, or thousands. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern WITH_POINT = grammar("\\.", ",");
    private static final Pattern WITH_COMMA = grammar(",", "\\.");

    private Numbers() {}

    /** Groups of three, or of two before the last three as in India. */
    private static Pattern grammar(String decimal, String thousands) {
        String separator = "[" + thousands + " ]";
        String grouped = "[1-9]\\d{0,2}(?:" + separator + "\\d{3})+|[1-9]\\d?(?:" + separator + "\\d{2})+" + separator
                + "\\d{3}";
        return Pattern.compile(
                "[+-]?(?:(?:\\d+|" + grouped + ")(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eE][+-]?\\d{1,4})?");
    }

    /** Parses the text. {@code mark} is consulted only if the text is valid with either decimal mark. */
    static BigDecimal read(String text, @Nullable DecimalMark declared, Supplier<DecimalMark> mark) {
        if (text.length() > LONGEST) {
            throw new BadCellException("it has too many digits");
        }
        if (isPlain(text) && (declared != DecimalMark.COMMA || text.indexOf('.') < 0)) {
            return new BigDecimal(text);
        }
        String number = normalise(text);
        DecimalMark decimal = declared;
        if (decimal == null) {
            decimal = AMBIGUOUS.matcher(number).matches()
                    ? mark.get()
                    : shownBy(number).orElse(DecimalMark.POINT);
        }
        if (!fits(number, decimal)) {
            throw new BadCellException();
        }
        String digits =
                number.replace(" ", "").replace(String.valueOf(decimal.other().symbol()), "");
        return exact(digits.replace(decimal.symbol(), '.'));
    }

    /** Whether the text is a valid number with either decimal mark, as 1,234 is. */
    static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(normalise(text)).matches();
    }

    /** Parses a number in JSON's syntax, without rounding. */
    static BigDecimal exact(String text) {
        try {
            BigDecimal number = new BigDecimal(text);
            if (Math.abs((long) number.scale()) <= WIDEST_SCALE) {
                return number;
            }
        } catch (NumberFormatException hugeExponent) {
            throw new BadCellException("it is out of range");
        }
        throw new BadCellException("it is out of range");
    }

    /** The decimal mark that the text proves, if it is a valid number under only one of them. */
    static Optional<DecimalMark> shownBy(String text) {
        if (text.length() > LONGEST || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
            return Optional.empty();
        }
        String number = normalise(text);
        boolean point = fits(number, DecimalMark.POINT);
        if (point == fits(number, DecimalMark.COMMA)) {
            return Optional.empty();
        }
        return Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /** Whether it is digits, perhaps with a minus, and perhaps a point that cannot mark thousands. */
    private static boolean isPlain(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int point = text.indexOf('.');
        for (int index = first; index < text.length(); index++) {
            char character = text.charAt(index);
            if (index != point && (character < '0' || character > '9')) {
                return false;
            }
        }
        return text.length() > first && (point < 0 || (point > first && point != text.length() - ".000".length()));
    }

    private static boolean fits(String number, DecimalMark mark) {
        return (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
                .matcher(number)
                .matches();
    }

    private static String normalise(String text) {
        String number = text.endsWith("dec") ? text.substring(0, text.length() - "dec".length()) : text;
        return SPACING.matcher(number.replace(MINUS_SIGN, '-')).replaceAll(" ");
    }
}
