package dev.tufa.cli.load.rows;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.tufa.api.Column;
import dev.tufa.cli.io.DecodingReader;
import dev.tufa.cli.io.JsonText;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.Whitespace;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file with a JSON object on each line. */
final class JsonLinesFile implements RowFile {
    /** Bounds the memory for files whose keys are all different. */
    private static final int MOST_REMEMBERED_KEYS = 10_000;

    private final TextFile file;
    private final List<Column> variables;
    private final Map<String, String> normalisedKeys = new HashMap<>();

    JsonLinesFile(TextFile file, List<Column> variables) {
        this.file = file;
        this.variables = variables;
    }

    /** Whether the file's name, or else its first character, says JSON. */
    static boolean isLikely(TextFile file) {
        String name = file.name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".jsonl") || name.endsWith(".ndjson") || name.endsWith(".json")) {
            return true;
        }
        try (Reader text = file.open()) {
            int first = text.read();
            while (Character.isWhitespace(first)) {
                first = text.read();
            }
            return first == '{';
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header() {
        return List.of();
    }

    @Override
    public String describeColumn(int variable) {
        return "column '" + variables.get(variable).name() + "'";
    }

    @Override
    public boolean suggestsDecimalComma() {
        return false;
    }

    @Override
    public RowReader open() {
        return new Pass(file.open());
    }

    private InputRow row(long line, String text) {
        try {
            if (JsonText.read(text) instanceof Map<?, ?> fields) {
                return row(line, text, fields);
            }
            return new InputRow(
                    line, List.of(), List.of(text), "the line is not a JSON object; JSON Lines has one on each line");
        } catch (IOException malformed) {
            String place = malformed instanceof JsonProcessingException json && json.getLocation() != null
                    ? " near column " + json.getLocation().getColumnNr()
                    : "";
            return new InputRow(
                    line,
                    List.of(),
                    List.of(text),
                    "the JSON is malformed or repeats a key" + place
                            + "; JSON Lines has one whole object on each line");
        }
    }

    private InputRow row(long line, String text, Map<?, ?> fields) {
        List<@Nullable Object> cells = new ArrayList<>(variables.size());
        for (Column variable : variables) {
            List<?> keys =
                    fields.containsKey(variable.name()) ? List.of(variable.name()) : keysLike(variable.name(), fields);
            if (keys.size() > 1) {
                return new InputRow(
                        line, List.of(), List.of(text), "the keys " + keys + " all fit '$" + variable.name() + "'");
            }
            cells.add(keys.isEmpty() ? null : fields.get(keys.get(0)));
        }
        return new InputRow(line, cells, List.of(text), null);
    }

    private List<?> keysLike(String variable, Map<?, ?> fields) {
        String wanted = normalise(variable);
        return fields.keySet().stream()
                .filter(key -> normalise(String.valueOf(key)).equals(wanted))
                .toList();
    }

    private String normalise(String key) {
        if (normalisedKeys.size() > MOST_REMEMBERED_KEYS) {
            normalisedKeys.clear();
        }
        return normalisedKeys.computeIfAbsent(key, ColumnNames::normalise);
    }

    private final class Pass implements RowReader {
        private final DecodingReader text;
        private final BufferedReader lines;
        private final long size = file.size();
        private long line;

        Pass(DecodingReader text) {
            this.text = text;
            this.lines = new BufferedReader(text);
        }

        @Override
        public @Nullable InputRow next() {
            try {
                for (String next = lines.readLine(); next != null; next = lines.readLine()) {
                    line++;
                    String content = Whitespace.strip(next);
                    if (!DelimitedFile.isBlank(List.of(content))) {
                        return row(line, content);
                    }
                }
                return null;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public double progress() {
            return (double) text.bytesRead() / Math.max(1, size);
        }

        @Override
        public void close() {
            try {
                lines.close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
