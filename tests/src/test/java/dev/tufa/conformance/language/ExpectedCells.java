package dev.tufa.conformance.language;

import dev.tufa.api.Concept;
import dev.tufa.api.Row;
import dev.tufa.conformance.CellValues;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides whether the cells of a scenario's table, such as {@code key:ref:0}, describe concepts. */
final class ExpectedCells {
    private static final int DIGITS_OF_A_WHOLE_NUMBER = 5;

    private final World world;
    private final Map<String, List<Row>> keys = new HashMap<>();

    ExpectedCells(World world) {
        this.world = world;
    }

    boolean describe(Map<String, String> cells, Row row) {
        return cells.entrySet().stream().allMatch(cell -> describes(cell.getValue(), row, cell.getKey()));
    }

    private boolean describes(String cell, Row row, String variable) {
        boolean present =
                row.columns().stream().anyMatch(column -> column.name().equals(variable));
        return present && describes(cell, row.get(variable));
    }

    private boolean describes(@Nullable String cell, @Nullable Concept concept) {
        if (cell == null || cell.equals("none")) {
            return concept == null;
        }
        String[] parts = cell.split(":", 3);
        return switch (parts[0]) {
            case "label" -> concept instanceof Concept.Type type && cell.equals("label:" + type.label());
            case "key" -> concept instanceof Concept.Instance owner && owns(owner, parts[1], parts[2]);
            case "attr" ->
                concept instanceof Concept.Attribute attribute
                        && attribute.type().equals(parts[1])
                        && spells(parts[2], attribute.value());
            case "value" ->
                concept instanceof Concept.Plain plain
                        && plain.value().type().equals(CellValues.type(parts[1]))
                        && roundsTo(parts[2], plain.value());
            case "iid" -> new GivenCells(world).concept(cell).equals(concept);
            default -> throw new AssertionError("The cell '" + cell + "' is of no known form.");
        };
    }

    private boolean owns(Concept.Instance owner, String type, String text) {
        String query = "match $owner iid " + owner.iid() + "; $owner has " + type + " $key;";
        return keys.computeIfAbsent(query, absent -> world.read(query)).stream()
                .anyMatch(row -> spells(text, row.value("key")));
    }

    private static boolean spells(String text, Value value) {
        Value expected = CellValues.parse(value.type(), text);
        if (expected.unwrap() instanceof ZonedDateTime moment) {
            // The scenarios spell a moment in any zone.
            return moment.isEqual((ZonedDateTime) value.unwrap());
        }
        return expected.equals(value);
    }

    /** A computed double need agree only to the digits that the cell shows. */
    private static boolean roundsTo(String text, Value value) {
        if (!(value instanceof Value.DoubleValue actual)) {
            return spells(text, value);
        }
        BigDecimal expected = CellValues.number(text);
        int digits = expected.scale() <= 0 ? DIGITS_OF_A_WHOLE_NUMBER : expected.scale();
        return Math.abs(expected.doubleValue() - actual.value()) <= 0.5 * Math.pow(10, -digits);
    }
}
