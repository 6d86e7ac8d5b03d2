package dev.tufa.cli.load.rows;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/**
 * Converts the cells of a workbook to strings and {@link SheetCell}s. Excel stores a date as a count of days, which only
 * the cell's number format tells from a number. Dates, times and durations become ISO 8601 text.
 */
final class SheetValues {
    private static final MathContext EXCEL_PRECISION = new MathContext(15);
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final LocalDateTime EPOCH_1900 = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final LocalDateTime EPOCH_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();

    /** Excel counts a 29 February 1900, which never was, so the days before it are one off. */
    private static final int FALSE_LEAP_DAY = 60;

    private static final int DAYS_TO_YEAR_10000 = 2_958_466;
    private static final Pattern ERROR = Pattern.compile("#(N/A|GETTING_DATA|[A-Z/0]+[!?])");
    private static final Pattern ESCAPED_CHARACTER = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** The parts of a number format that are not placeholders: literal text, padding, colours and locales. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm");

    private final boolean date1904;
    private final BooleanSupplier calculated;
    private final Map<String, Meaning> customFormats = new HashMap<>();

    private enum Meaning {
        NUMBER,
        DATE,
        TIME,
        DURATION
    }

    /** {@code calculated} says whether any formula of the sheet has a stored result. */
    SheetValues(boolean date1904, BooleanSupplier calculated) {
        this.date1904 = date1904;
        this.calculated = calculated;
    }

    Object of(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        boolean formula = cell.getFormula() != null;
        if (value == null) {
            // An empty result is the empty string, unless the program that wrote the file calculates nothing.
            return formula && (cell.getRawValue() == null || !calculated.getAsBoolean())
                    ? new SheetCell.Invalid(
                            "=" + cell.getFormula(),
                            "the file holds no result for this formula; open it in a spreadsheet and save it")
                    : "";
        }
        if (value instanceof BigDecimal number) {
            return number(number, cell);
        }
        String text = value.toString();
        if (cell.getType() == CellType.ERROR || (formula && ERROR.matcher(text).matches())) {
            return new SheetCell.Invalid(text, "the spreadsheet has an error in this cell");
        }
        return ESCAPED_CHARACTER
                .matcher(text)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
    }

    private Object number(BigDecimal number, Cell cell) {
        double stored = number.doubleValue();
        Meaning meaning = meaning(cell);
        if (!Double.isFinite(stored) || (meaning != Meaning.NUMBER && Math.abs(stored) >= DAYS_TO_YEAR_10000)) {
            return new SheetCell.Invalid(number.toString(), "it is out of range for the cell's format");
        }
        Duration elapsed = Duration.ofMillis(Math.round(stored * MILLIS_PER_DAY));
        return switch (meaning) {
            case NUMBER -> new SheetCell.Numeric(stored, digits(number, cell));
            case DURATION -> elapsed.toString();
            case DATE -> date(stored, elapsed);
            case TIME ->
                stored >= 0 && stored < 1 ? LocalTime.MIDNIGHT.plus(elapsed).toString() : date(stored, elapsed);
        };
    }

    private String date(double days, Duration elapsed) {
        if (!date1904 && Math.floor(days) == FALSE_LEAP_DAY) {
            return "1900-02-29";
        }
        LocalDateTime epoch = date1904 ? EPOCH_1904 : EPOCH_1900.plusDays(days > 0 && days < FALSE_LEAP_DAY ? 1 : 0);
        LocalDateTime time = epoch.plus(elapsed);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** Excel writes 1.1 as 1.1000000000000001, and shows the result of 0.1+0.2 as 0.3. Both are undone here. */
    private static String digits(BigDecimal number, Cell cell) {
        if (number.scale() == 0 && cell.getRawValue().indexOf('E') < 0) {
            // A format of zeros pads postcodes and the like.
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
            int width = number.signum() >= 0 && format.chars().allMatch(symbol -> symbol == '0') ? format.length() : 0;
            return "0".repeat(Math.max(0, width - number.precision())) + number;
        }
        BigDecimal rounded = number.round(EXCEL_PRECISION);
        boolean noise = cell.getFormula() != null || rounded.doubleValue() == number.doubleValue();
        BigDecimal meant = (noise ? rounded : BigDecimal.valueOf(number.doubleValue())).stripTrailingZeros();
        return meant.precision() - meant.scale() > EXCEL_PRECISION.getPrecision()
                ? meant.toString()
                : meant.toPlainString();
    }

    /** A format is either spelt out in the file, or is one of the numbered formats of ECMA-376, part 1, 18.8.30. */
    private Meaning meaning(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return customFormats.computeIfAbsent(format, SheetValues::meaning);
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return switch (id) {
            case 18, 19, 20, 21, 32, 33, 45, 47 -> Meaning.TIME;
            case 46 -> Meaning.DURATION;
            default ->
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                        ? Meaning.DATE
                        : Meaning.NUMBER;
        };
    }

    private static Meaning meaning(String format) {
        String placeholders =
                DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (placeholders.contains("[")) {
            return Meaning.DURATION;
        }
        if (placeholders.contains("y") || placeholders.contains("d")) {
            return Meaning.DATE;
        }
        if (placeholders.contains("h") || placeholders.contains("s")) {
            return Meaning.TIME;
        }
        return placeholders.contains("m") ? Meaning.DATE : Meaning.NUMBER;
    }
}
