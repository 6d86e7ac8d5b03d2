package dev.tufa.transfer.records;

import dev.tufa.value.text.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.CRC32;

/** Writes an export file: a header, the schema, the records, and a trailer with their count and checksum. */
final class RecordWriter {
    static final String FORMAT = "tufa-export";
    static final int VERSION = 1;

    private final Writer output;
    private final CRC32 checksum = new CRC32();
    private long facts;

    RecordWriter(Writer output, String schema) {
        this.output = output;
        line("{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + "}");
        line(JsonWriter.write(Map.of("schema", schema)));
    }

    void write(Fact fact) {
        line(JsonWriter.write(fact.fields()));
        facts++;
    }

    /** Writes the last line and returns the number of facts. */
    long finish() {
        line("{\"end\":" + facts + ",\"crc32\":" + checksum.getValue() + "}");
        return facts;
    }

    private void line(String json) {
        checksum.update(json.getBytes(StandardCharsets.UTF_8));
        try {
            output.append(json).append('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
