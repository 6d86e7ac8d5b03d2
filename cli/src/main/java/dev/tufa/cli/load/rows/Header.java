package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The header row of a delimited file, with the CSV dialect under which it was found. */
record Header(CSVFormat format, long record, List<String> names, int matches) {
    /** How many records are searched for the header, which may follow titles and notes. */
    private static final int MOST_RECORDS = 50;

    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /** The first row, under any likely delimiter, that names the most variables. */
    static Header find(TextFile file, List<Column> variables, FileOptions layout) {
        Header best = null;
        for (char delimiter : delimiters(layout)) {
            Header found = find(file, variables, format(delimiter, layout.quotes()));
            if (found != null && (best == null || found.isBetterThan(best))) {
                best = found;
            }
        }
        if (best == null) {
            throw new TufaException(ErrorCode.BAD_INPUT_FILE, file.name() + " has no header.")
                    .withHint("Its first row should name the columns: "
                            + variables.stream().map(Column::name).collect(Collectors.joining(",")));
        }
        return best;
    }

    private static List<Character> delimiters(FileOptions layout) {
        if (layout.delimiter() != null) {
            return List.of(layout.delimiter());
        }
        return layout.format() == InputFormat.TSV ? List.of('\t') : DELIMITERS;
    }

    private static CSVFormat format(char delimiter, boolean quotes) {
        try {
            return CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setQuote(quotes ? Character.valueOf('"') : null)
                    .setIgnoreSurroundingSpaces(true)
                    .get();
        } catch (IllegalArgumentException unusable) {
            throw new UsageException("--delimiter cannot be a quote or a line end.");
        }
    }

    private static @Nullable Header find(TextFile file, List<Column> variables, CSVFormat format) {
        Header best = null;
        try (CSVParser parser = CSVParser.parse(file.open(), format)) {
            for (CSVRecord record : parser) {
                List<String> names = record.toList();
                int matches = (int) variables.stream()
                        .filter(variable ->
                                !ColumnNames.find(variable.name(), names).isEmpty())
                        .count();
                if (!DelimitedFile.isBlank(names) && (best == null || matches > best.matches)) {
                    best = new Header(format, record.getRecordNumber(), names, matches);
                }
                if (matches == variables.size() || record.getRecordNumber() >= MOST_RECORDS) {
                    break;
                }
            }
        } catch (UncheckedIOException misquoted) {
            // A wrong delimiter causes quoting errors. A real one is reported when the rows are read.
            return best;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return best;
    }

    private boolean isBetterThan(Header other) {
        if (matches != other.matches) {
            return matches > other.matches;
        }
        return names.size() > other.names.size();
    }
}
