package dev.tufa.cli.load.rows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.io.Whitespace;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.core.JsonText;
import dev.tufa.value.text.JsonWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file of JSON objects, either one on each line or as the elements of one array. Both forms are streamed. */
final class JsonFile implements RowFile {
    private static final Pattern JSON_NAME = Pattern.compile("(?is).*\\.(json|jsonl|ndjson)(\\.gz)?");
    private static final String ONE_PER_LINE = "; JSON Lines has one whole object on each line";

    private final TextFile file;
    private final ColumnMatcher matcher;
    private final boolean array;
    private final BitSet variablesFound = new BitSet();

    /** The keys of the latest object, and for each variable the indices of those that fit it. */
    private List<String> keys = List.of();

    private List<List<Integer>> fitting = List.of();

    private JsonFile(TextFile file, ColumnMatcher matcher, boolean array) {
        this.file = file;
        this.matcher = matcher;
        this.array = array;
    }

    /** The file as JSON, if the options, its name or its first characters say that it is. */
    static Optional<RowFile> detect(TextFile file, ColumnMatcher matcher, FileOptions options) {
        boolean declared = options.format() == InputFormat.JSON || options.format() == InputFormat.JSONL;
        if (!declared && (options.format() != null || options.delimiter() != null)) {
            return Optional.empty();
        }
        String start = firstSymbols(file);
        // A CSV header may start with a bracket too, as in [id],[name].
        boolean array = start.equals("[{") || start.equals("[]");
        if (!declared
                && !array
                && !start.startsWith("{")
                && !JSON_NAME.matcher(file.name()).matches()) {
            return Optional.empty();
        }
        if (!options.header()) {
            throw new UsageException("--no-header does not apply to JSON, whose values are found by their keys.");
        }
        boolean lines = options.format() == InputFormat.JSONL;
        return Optional.of(new JsonFile(file, matcher, array || (start.startsWith("[") && !lines)));
    }

    /** The first two characters that are not whitespace. */
    private static String firstSymbols(TextFile file) {
        StringBuilder symbols = new StringBuilder();
        try (Reader text = file.open()) {
            for (int next = text.read(); next >= 0 && symbols.length() < 2; next = text.read()) {
                if (!Character.isWhitespace(next)) {
                    symbols.append((char) next);
                }
            }
        } catch (IOException failure) {
            throw file.cannotRead(failure);
        }
        return symbols.toString();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public String unit() {
        return array ? "element" : "line";
    }

    @Override
    public String describeRow(InputRow row) {
        return name() + ", line " + row.line() + (array ? ", element " + row.position() : "");
    }

    @Override
    public List<String> absentKeys() {
        return IntStream.range(0, fitting.size())
                .filter(variable -> !variablesFound.get(variable))
                .mapToObj(matcher::wanted)
                .toList();
    }

    @Override
    public List<String> header() {
        return List.of();
    }

    @Override
    public int columnIndex(int variable) {
        return ColumnMatcher.ABSENT;
    }

    @Override
    public String describeColumn(int variable) {
        return "column '" + matcher.wanted(variable) + "'";
    }

    @Override
    public boolean suggestsDecimalComma() {
        return false;
    }

    @Override
    public RowReader<InputRow> open() {
        return array ? new Elements() : new Lines();
    }

    private InputRow row(long line, long position, String text, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> fields)) {
            return faulty(
                    line, position, text, "the " + unit() + " is not a JSON object" + (array ? "" : ONE_PER_LINE));
        }
        match(fields.keySet().stream().map(String::valueOf).toList());
        List<@Nullable Object> cells = new ArrayList<>(fitting.size());
        for (List<Integer> found : fitting) {
            if (found.size() > 1) {
                String variable = matcher.variables().get(cells.size()).name();
                return faulty(
                        line,
                        position,
                        text,
                        "the keys " + found.stream().map(keys::get).toList() + " all fit '$" + variable
                                + "'; choose one with --column");
            }
            if (!found.isEmpty()) {
                variablesFound.set(cells.size());
            }
            cells.add(found.isEmpty() ? null : fields.get(keys.get(found.get(0))));
        }
        return new InputRow(line, position, cells, new BitSet(), List.of(text), null);
    }

    /** Matches keys to variables, unless they are those of the previous object, as they usually are. */
    private void match(List<String> names) {
        if (fitting.isEmpty() || !names.equals(keys)) {
            keys = names;
            fitting = IntStream.range(0, matcher.variables().size())
                    .mapToObj(variable -> matcher.find(variable, names))
                    .toList();
            if (fitting.stream().allMatch(found -> found.size() <= 1)) {
                matcher.warnOfUnread(
                        name(),
                        names,
                        fitting.stream()
                                .map(found -> found.isEmpty() ? ColumnMatcher.ABSENT : found.get(0))
                                .toList());
            }
        }
    }

    private static InputRow faulty(long line, long position, String text, String fault) {
        return new InputRow(line, position, List.of(), new BitSet(), List.of(text), fault);
    }

    private static String malformed(IOException failure) {
        String place = failure instanceof JsonProcessingException json && json.getLocation() != null
                ? " near column " + json.getLocation().getColumnNr()
                : "";
        return "the JSON is malformed or repeats a key" + place + JsonText.describe(failure);
    }

    private final class Lines extends TextRowReader<InputRow> {
        private final BufferedReader lines = new BufferedReader(text);
        private long line;

        Lines() {
            super(file);
        }

        @Override
        @Nullable
        InputRow read() throws IOException {
            for (String next = lines.readLine(); next != null; next = lines.readLine()) {
                line++;
                String content = Whitespace.strip(next);
                if (!RawRow.isBlank(content)) {
                    return parse(content);
                }
            }
            return null;
        }

        private InputRow parse(String content) {
            try {
                Object value = JsonText.read(content);
                return RejectsFormat.rejectedJson(value)
                        .map(this::parse)
                        .orElseGet(() -> row(line, line, content, value));
            } catch (IOException failure) {
                return faulty(line, line, content, malformed(failure) + ONE_PER_LINE);
            }
        }
    }

    /** An array has no boundary at which to recover from a syntax error, so one fails the whole file. */
    private final class Elements extends TextRowReader<InputRow> {
        private final JsonParser parser = JsonText.parser(text);
        private long element;

        Elements() {
            super(file);
        }

        @Override
        @Nullable
        InputRow read() throws IOException {
            try {
                JsonToken token = parser.nextToken();
                // Brackets at the top level open and close the array, or several arrays if files were concatenated.
                while (token != null && isOuterBracket(token)) {
                    token = parser.nextToken();
                }
                if (token == null) {
                    return null;
                }
                long line = parser.currentTokenLocation().getLineNr();
                Object value = JsonText.read(parser);
                return row(line, ++element, JsonWriter.write(value), value);
            } catch (JsonProcessingException failure) {
                throw new TufaException(
                        ErrorCode.BAD_INPUT_FILE,
                        name() + ", line " + parser.currentLocation().getLineNr() + ": " + malformed(failure) + ".",
                        failure);
            }
        }

        private boolean isOuterBracket(JsonToken token) {
            return token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.getParsingContext().getParent().inRoot());
        }
    }
}
