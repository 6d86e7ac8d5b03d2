package dev.tufa.cli.load;

import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.value.Value;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a last row of totals, which reports and spreadsheets often have. The signs are a label such as "Total", and
 * a number that is the sum of those above it. Such a row might still be data, so the load only warns.
 */
final class TotalsDetector {
    private static final String WORD =
            "(?:grand |sub-?)?totals?|totale|totaal|totalt|sum|summe|summa|suma|somme|gesamt(?:summe)?|insgesamt|razem|\u0438\u0442\u043e\u0433\u043e|\u5408[\u8a08\u8ba1]|\u603b\u8ba1";
    private static final Pattern LABEL = Pattern.compile("(?iu)\\h*(?:" + WORD + ")\\h*(?:\\(.*\\))?[:.]?\\h*");
    private static final Pattern LONGER_LABEL = Pattern.compile("(?iu).*\\b(?:" + WORD + ")\\b.*");

    /** With fewer addends a sum alone proves little: 3 follows 1 and 2 in any column of ids. */
    private static final int CONVINCING_ADDENDS = 4;

    /** Allows for a total that was rounded to cents, or summed in another order. */
    private static final double ABSOLUTE_TOLERANCE = 0.005;

    private static final double RELATIVE_TOLERANCE = 1e-12;

    /** For each variable, the sum of its numbers before the last row, and how many of them were not zero. */
    private final double[] sums;

    private final long[] addends;
    private final double[] lastNumbers;
    private @Nullable InputRow last;

    TotalsDetector(int variables) {
        sums = new double[variables];
        addends = new long[variables];
        lastNumbers = new double[variables];
    }

    /** Whether a cell of the row is just a word for "total". */
    static boolean isLabelled(InputRow row) {
        return has(row, LABEL);
    }

    /** Takes the loaded rows in the file's order. */
    void add(InputRow row, @Nullable Object[] values) {
        for (int column = 0; column < sums.length; column++) {
            sums[column] += lastNumbers[column];
            addends[column] += lastNumbers[column] == 0 ? 0 : 1;
            lastNumbers[column] = number(values[column]);
        }
        last = row;
    }

    /** The last row, if it looks like totals. */
    Optional<InputRow> totalsRow() {
        return Optional.ofNullable(last).filter(this::looksLikeTotals);
    }

    private boolean looksLikeTotals(InputRow row) {
        long summed = IntStream.range(0, sums.length)
                .filter(this::isSum)
                .mapToLong(column -> addends[column])
                .max()
                .orElse(0);
        boolean sparse = row.original().stream().anyMatch(String::isBlank);
        return isLabelled(row) || summed >= CONVINCING_ADDENDS || (summed > 1 && (sparse || has(row, LONGER_LABEL)));
    }

    private boolean isSum(int column) {
        double total = Math.abs(lastNumbers[column]);
        double tolerance = (total < 1 ? 0 : ABSOLUTE_TOLERANCE) + total * RELATIVE_TOLERANCE;
        return total > 0 && Math.abs(sums[column] - lastNumbers[column]) <= tolerance;
    }

    private static boolean has(InputRow row, Pattern label) {
        return Stream.concat(row.original().stream(), row.cells().stream())
                .anyMatch(cell ->
                        cell instanceof String text && label.matcher(text).matches());
    }

    private static double number(@Nullable Object value) {
        if (value instanceof Value.IntegerValue integer) {
            return (double) integer.value();
        }
        if (value instanceof Value.DecimalValue decimal) {
            return decimal.value().doubleValue();
        }
        return value instanceof Value.DoubleValue number ? number.value() : 0;
    }
}
