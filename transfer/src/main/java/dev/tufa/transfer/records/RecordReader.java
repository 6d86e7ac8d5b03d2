package dev.tufa.transfer.records;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.core.JsonText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads the records of an export file, and verifies the count and checksum in its trailer line. */
final class RecordReader {
    private final BufferedReader input;
    private final String name;
    private final CRC32 checksum = new CRC32();
    private long checksumBefore;
    private long line;
    private long facts;

    RecordReader(Reader input, String name) {
        this.input = new BufferedReader(input);
        this.name = name;
    }

    /** The error for a corrupt record. {@link #locate} adds the file and line. */
    static TufaException damage(String reason) {
        return new TufaException(ErrorCode.BAD_EXPORT_FILE, reason);
    }

    TufaException locate(TufaException damage) {
        return damage.withMessage(name + " is damaged at line " + line + ": " + damage.getMessage() + ".");
    }

    /** Reads the header and returns the schema's {@code define} query. */
    String schema() {
        Map<?, ?> header = parse(nextLine());
        if (!RecordWriter.FORMAT.equals(header.get("format"))) {
            throw damage(name + " is not a Tufa export.")
                    .withHint("A TypeDB export takes two files. Use 'tufa run' for TypeQL and 'tufa load' for CSV.");
        }
        if (!says(header, "version", RecordWriter.VERSION)) {
            throw damage(name + " is of format version " + header.get("version") + ", and this Tufa reads version "
                            + RecordWriter.VERSION + ".")
                    .withHint("Import it with a newer Tufa.");
        }
        if (nextObject().get("schema") instanceof String schema) {
            return schema;
        }
        throw locate(damage("the schema is missing"));
    }

    /** The next fact, or null once the last line has been read and checked. */
    @Nullable
    Fact next() {
        Map<?, ?> fields = nextObject();
        if (!fields.containsKey("end")) {
            facts++;
            return Fact.of(fields).orElseThrow(() -> locate(damage("the line is no known record")));
        }
        if (!says(fields, "end", facts) || !says(fields, "crc32", checksumBefore)) {
            throw damage(name + " was changed or damaged: its last line's count or checksum does not fit.");
        }
        if (nextLine() != null) {
            throw locate(damage("more follows the last record"));
        }
        return null;
    }

    long facts() {
        return facts;
    }

    private static boolean says(Map<?, ?> fields, String key, long number) {
        return String.valueOf(fields.get(key)).equals(Long.toString(number));
    }

    private Map<?, ?> nextObject() {
        Map<?, ?> fields = parse(nextLine());
        if (!fields.isEmpty()) {
            return fields;
        }
        TufaException malformed = locate(damage("the line is not a JSON object"));
        throw nextLine() == null ? damage(name + " is truncated: its last line is missing or damaged.") : malformed;
    }

    /** The line's object, or an empty one if there is no line or no object. */
    private static Map<?, ?> parse(@Nullable String text) {
        try {
            return text != null && JsonText.read(text) instanceof Map<?, ?> fields ? fields : Map.of();
        } catch (IOException malformed) {
            return Map.of();
        }
    }

    private @Nullable String nextLine() {
        try {
            for (String text = input.readLine(); text != null; text = input.readLine()) {
                line++;
                if (!text.isBlank()) {
                    checksumBefore = checksum.getValue();
                    checksum.update(text.strip().getBytes(StandardCharsets.UTF_8));
                    return text;
                }
            }
            return null;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
