package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code TO_CHAR} of numbers, for formats of digits, separators and plain signs such as {@code $} and {@code %}. */
public final class NumberPrinter {
    private static final Pattern FORMAT = Pattern.compile(
            "(?i)(?<lead>[$ (]*)(?<fill>FM)?(?<before>[$ (]*)(?<whole>[09][09,G]*|)(?:[.D](?<fraction>[09]+))?(?<after>[%$ )]*)");

    private NumberPrinter() {}

    public static String formatNumber(BigDecimal number, String format) {
        Matcher parts = parts(format);
        BigDecimal rounded = number.setScale(fraction(parts).length(), RoundingMode.HALF_UP);
        return print(rounded.abs(), rounded.signum() < 0, parts);
    }

    public static String formatDouble(double number, String format) {
        Matcher parts = parts(format);
        BigDecimal rounded =
                new BigDecimal(number).abs().setScale(fraction(parts).length(), RoundingMode.HALF_EVEN);
        if (rounded.toPlainString().length() > 15) {
            throw Refusals.beyondJava("TO_CHAR of a double with so many digits");
        }
        return print(rounded, number < 0, parts);
    }

    private static Matcher parts(String format) {
        Matcher parts = FORMAT.matcher(format);
        if (!parts.matches() || parts.group("whole").isEmpty() || format.contains("Fm") || format.contains("fM")) {
            throw Refusals.beyondJava("the number format " + Refusals.quoted(format));
        }
        return parts;
    }

    private static String fraction(Matcher parts) {
        return Objects.requireNonNullElse(parts.group("fraction"), "");
    }

    private static String print(BigDecimal magnitude, boolean negative, Matcher parts) {
        boolean padded = parts.group("fill") == null;
        String whole = parts.group("whole");
        int places = whole.replaceAll("[^09]", "").length();
        String digits = magnitude.toBigInteger().toString();
        String decimals =
                magnitude.scale() == 0 ? "" : magnitude.toPlainString().substring(digits.length() + 1);
        if (digits.length() > places) {
            digits = "#".repeat(places);
            decimals = "#".repeat(decimals.length());
        }
        while (!padded
                && decimals.endsWith("0")
                && decimals.length() > fraction(parts).lastIndexOf('0') + 1) {
            decimals = decimals.substring(0, decimals.length() - 1);
        }
        // A lone zero before the point is left out, unless nothing else would be printed.
        digits = digits.equals("0") && !decimals.isEmpty() ? "" : digits;

        StringBuilder blanks = new StringBuilder();
        StringBuilder number = new StringBuilder();
        int remaining = places;
        for (int index = 0; index < whole.length(); index++) {
            char place = whole.charAt(index);
            boolean digit = Character.isDigit(place);
            if (digit && remaining <= digits.length()) {
                number.append(digits.charAt(digits.length() - remaining));
            } else if (place == '0' || !number.isEmpty()) {
                number.append(digit ? '0' : ',');
            } else if (padded) {
                blanks.append(' ');
            }
            remaining -= digit ? 1 : 0;
        }
        return parts.group("lead")
                + parts.group("before")
                + blanks
                + (negative ? "-" : padded ? " " : "")
                + number
                + (fraction(parts).isEmpty() ? "" : "." + decimals)
                + parts.group("after");
    }
}
