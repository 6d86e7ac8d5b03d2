package dev.tufa.cli.load.rows;

import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.syntax.scan.Characters;
import java.util.List;

/** A CSV or TSV file, read with one delimiter. */
record DelimitedText(TextFile file, char delimiter, FileOptions options) implements RawTable {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /** The file under each delimiter that the options leave possible. */
    static List<RawTable> candidates(TextFile file, FileOptions options) {
        Character chosen = options.delimiter();
        if (chosen != null && (Characters.endsLine(chosen) || (chosen == '"' && options.quotes()))) {
            throw new UsageException("--delimiter cannot be a quote or a line end.");
        }
        List<Character> delimiters =
                chosen != null ? List.of(chosen) : options.format() == InputFormat.TSV ? List.of('\t') : DELIMITERS;
        return delimiters.stream()
                .<RawTable>map(delimiter -> new DelimitedText(file, delimiter, options))
                .toList();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public RowReader<RawRow> open() {
        return new CsvReader(this);
    }
}
