package dev.tufa.cli.load.cells;

import dev.tufa.api.Column;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType.Primitive;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves an ambiguous date or number from the file's other cells, or fails and names the option to give. */
final class AmbiguityResolver {
    private final @Nullable RowFile file;
    private final List<Column> variables;
    private @Nullable FormatEvidence evidence;

    /** @param file null for a value that stands alone */
    AmbiguityResolver(@Nullable RowFile file, List<Column> variables) {
        this.file = file;
        this.variables = variables;
    }

    DateOrder dateOrder(int column, String text) {
        Optional<DateOrder> shown = DateTimes.shownBy(text);
        if (shown.isPresent() || DateTimes.fitsNoOrder(text)) {
            return shown.orElse(DateOrder.DMY);
        }
        Set<DateOrder> seen = file == null ? Set.of() : evidence().dateOrders(column);
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        throw ambiguous(
                "'" + text + "' could be day-first or month-first", seen, "--date-order dmy or --date-order mdy");
    }

    /** The decimal mark for text such as 1,234 or 1.234. */
    DecimalMark decimalMark(int column, String text, Primitive type) {
        Set<DecimalMark> seen = file == null ? Set.of() : evidence().decimalMarks(column);
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        DecimalMark written = DecimalMark.of(text.indexOf('.') < 0 ? ',' : '.');
        DecimalMark customary = file != null && file.suggestsDecimalComma() ? DecimalMark.COMMA : DecimalMark.POINT;
        // With nothing against them, 1.234 is the standard spelling of a fraction, and 1,234 of an integer.
        boolean standard =
                type == Primitive.INTEGER ? written != customary : written == DecimalMark.POINT && written == customary;
        if (seen.isEmpty() && standard) {
            return customary;
        }
        throw ambiguous(
                "the '" + written.symbol() + "' in '" + text + "' could mark a fraction or thousands",
                seen,
                "--decimal-mark point or --decimal-mark comma");
    }

    /** Whether the file's cells prove that this column has a decimal comma. */
    boolean showsDecimalComma(int column) {
        return evidence().decimalMarks(column).equals(Set.of(DecimalMark.COMMA));
    }

    private TufaException ambiguous(String doubt, Set<?> seen, String options) {
        String reason = seen.isEmpty() ? ", and nothing in the file settles it." : ", and the file has both spellings.";
        return new TufaException(ErrorCode.AMBIGUOUS_INPUT, doubt + (file == null ? "." : reason))
                .withHint("Give " + options + ".");
    }

    private FormatEvidence evidence() {
        if (evidence == null) {
            evidence = new FormatEvidence(Objects.requireNonNull(file), variables);
        }
        return evidence;
    }
}
