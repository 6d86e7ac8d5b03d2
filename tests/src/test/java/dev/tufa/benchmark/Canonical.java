package dev.tufa.benchmark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spells answers so that equal ones look equal, whatever their order and their Java types. */
final class Canonical {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final MathContext DIGITS = new MathContext(12);

    private Canonical() {}

    static List<String> rows(List<List<Object>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(Canonical::cell).toList().toString())
                .sorted()
                .toList();
    }

    private static String cell(@Nullable Object cell) {
        if (cell instanceof Number number) {
            return new BigDecimal(number.toString(), DIGITS)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        if (cell instanceof String text && text.startsWith("{")) {
            return cell(document(text));
        }
        if (cell instanceof Map<?, ?> fields) {
            Map<String, String> sorted = new TreeMap<>();
            fields.forEach((name, value) -> sorted.put(name.toString(), cell(value)));
            return sorted.toString();
        }
        if (cell instanceof Object[] items) {
            return cell(List.of(items));
        }
        if (cell instanceof List<?> items) {
            return items.stream().map(Canonical::cell).sorted().toList().toString();
        }
        return String.valueOf(cell);
    }

    private static Object document(String text) {
        try {
            return JSON.readValue(text, Object.class);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
