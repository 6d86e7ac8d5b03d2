package dev.tufa.cli.output;

import dev.tufa.value.text.JsonWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Results that are one column of text. */
public final class TextResults implements Results {
    private final String column;
    private final Iterator<String> texts;

    private record Text(String json, List<Cell> cells) implements Line {}

    public TextResults(String column, List<String> texts) {
        this.column = column;
        this.texts = texts.iterator();
    }

    @Override
    public List<String> columns() {
        return List.of(column);
    }

    @Override
    public @Nullable Line next() {
        if (!texts.hasNext()) {
            return null;
        }
        String text = texts.next();
        return new Text(JsonWriter.write(Map.of(column, text)), List.of(Cell.text(text)));
    }
}
