package dev.tufa.runtime.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.sql.NestedSelect;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the JSON in which {@link NestedSelect nested selects} return their rows. */
final class NestedRows {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final JsonParser parser;

    private NestedRows(JsonParser parser) {
        this.parser = parser;
    }

    /** The rows of each select. */
    static List<List<NestedRead.Row>> parse(String json, List<NestedSelect> selects) {
        try (JsonParser parser = JSON.createParser(json)) {
            parser.nextToken();
            return new NestedRows(parser).rest(List.of(), selects).found();
        } catch (IOException malformed) {
            throw TufaException.internal("The backend's JSON cannot be read: " + malformed.getMessage());
        }
    }

    /** Reads an object from after its start. */
    @SuppressWarnings("NullAway") // An empty cell is a null element.
    private NestedRead.Row rest(List<Shape> shapes, List<NestedSelect> selects) throws IOException {
        Datum[] cells = new Datum[shapes.size()];
        for (int position = 0; position < cells.length; position++) {
            cells[position] = cell(shapes.get(position));
        }
        List<List<NestedRead.Row>> found = new ArrayList<>(selects.size());
        for (NestedSelect select : selects) {
            parser.nextValue();
            List<NestedRead.Row> rows = new ArrayList<>();
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                rows.add(rest(select.statement().shapes(), select.inner()));
            }
            found.add(rows);
        }
        parser.nextToken();
        return new NestedRead.Row(cells, found);
    }

    private @Nullable Datum cell(Shape shape) throws IOException {
        List<@Nullable Value> values = new ArrayList<>(shape.width());
        List<List<@Nullable Value>> arrays = new ArrayList<>(0);
        for (ValueType type : shape.columns()) {
            if (parser.nextValue() == JsonToken.START_ARRAY) {
                arrays.add(array(type));
            } else {
                values.add(value(type));
            }
        }
        if (!shape.isList()) {
            return ShapeCodec.cell(shape, values);
        }
        return values.isEmpty() ? ShapeCodec.list(shape, arrays) : null;
    }

    private List<@Nullable Value> array(ValueType type) throws IOException {
        List<@Nullable Value> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(type));
        }
        return items;
    }

    private @Nullable Value value(ValueType type) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> Encoding.decode(type, parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> Encoding.decode(type, parser.getBooleanValue());
            default -> Encoding.decode(type, parser.getNumberValueExact());
        };
    }
}
