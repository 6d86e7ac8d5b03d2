package dev.tufa.cli.output;

import dev.tufa.cli.io.Console;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.value.text.JsonWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prints exactly one line for each query. Answers are buffered until the query is known to have
 * succeeded, in a temporary file when they are many.
 */
final class JsonPrinter implements Printer {
    private static final int MOST_IN_MEMORY = 1 << 22;

    private final Console console;
    private final StringBuilder buffer = new StringBuilder();
    private @Nullable Path overflow;

    JsonPrinter(Console console) {
        this.console = console;
    }

    @Override
    public void print(Results results) {
        buffer.append("{\"answers\":[");
        String separator = "";
        for (Results.Line line = results.next(); line != null; line = results.next()) {
            buffer.append(separator).append(line.json());
            separator = ",";
            if (buffer.length() > MOST_IN_MEMORY) {
                spill();
            }
        }
        buffer.append("]}");
    }

    @Override
    public void succeeded() {
        if (overflow != null) {
            try (Reader reader = Files.newBufferedReader(overflow)) {
                reader.transferTo(console.output());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        console.printLine(buffer);
        discard();
    }

    @Override
    public void failed(TufaException error) {
        discard();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("category", error.category().label());
        fields.put("code", error.code().label());
        fields.put("message", error.getMessage());
        fields.put("line", error.span().map(Span::line).orElse(null));
        fields.put("column", error.span().map(Span::column).orElse(null));
        error.hint().ifPresent(hint -> fields.put("hint", hint));
        console.printLine(JsonWriter.write(Map.of("error", fields)));
    }

    private void spill() {
        try {
            if (overflow == null) {
                overflow = Files.createTempFile("tufa-answers", ".json");
                overflow.toFile().deleteOnExit();
            }
            Files.writeString(overflow, buffer, StandardOpenOption.APPEND);
            buffer.setLength(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void discard() {
        buffer.setLength(0);
        try {
            if (overflow != null) {
                Files.deleteIfExists(overflow);
                overflow = null;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
