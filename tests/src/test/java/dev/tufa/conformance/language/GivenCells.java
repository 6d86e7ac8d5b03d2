package dev.tufa.conformance.language;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.conformance.CellValues;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a scenario's table into the rows of a {@code given} stage. */
final class GivenCells {
    private final World world;

    GivenCells(World world) {
        this.world = world;
    }

    /** The first row names the variables, each perhaps followed by a colon and its type. */
    GivenRows rows(List<List<String>> table) {
        GivenRows rows = GivenRows.of(table.get(0).stream()
                .map(header -> header.split(":")[0].strip())
                .toList());
        for (List<String> row : table.subList(1, table.size())) {
            rows.add(row.stream().map(this::concept).toArray());
        }
        return rows;
    }

    @Nullable
    Concept concept(@Nullable String cell) {
        if (cell == null || cell.equals("none")) {
            return null;
        }
        String[] parts = cell.split(":", 3);
        return switch (parts[0]) {
            case "value" -> new Concept.Plain(CellValues.parse(CellValues.type(parts[1]), parts[2]));
            case "attr" -> attribute(parts[1], parts[2]);
            case "key" -> owner(parts[1], attribute(parts[1], parts[2]));
            case "iid" -> instance(parts[1], parts[2].split(":"));
            default -> throw new AssertionError("The cell '" + cell + "' is of no known form.");
        };
    }

    private Concept owner(String type, Concept.Attribute key) {
        String query = "match $owner has %s %s;".formatted(type, key.value());
        return world.read(query).get(0).get("owner");
    }

    private Concept.Attribute attribute(String type, String text) {

        return new Concept.Attribute(type, CellValues.parse(world.valueType(type), text));
    }

    /** The Nth instance of the Tth type of a kind; past the last, an iid that nothing has. */
    private Concept instance(String kind, String[] ordinals) {
        Concept.Type type = (Concept.Type) world.read("match " + kind + " $type;")
                .get(Integer.parseInt(ordinals[0]))
                .get("type");
        int ordinal = Integer.parseInt(ordinals[1]);
        List<Concept.Instance> instances = world.read("match $instance isa! " + type.label() + ";").stream()
                .map(row -> (Concept.Instance) row.get("instance"))
                .sorted(Comparator.comparing(Concept.Instance::iid))
                .toList();
        if (ordinal < instances.size()) {
            return instances.get(ordinal);
        }
        String last = instances.isEmpty()
                ? "0x00"
                : instances.get(instances.size() - 1).iid();
        BigInteger beyond = new BigInteger(last.substring(2), 16).add(BigInteger.valueOf(ordinal));
        String iid = String.format("0x%016x", beyond);
        return kind.equals("entity") ? new Concept.Entity(type.label(), iid) : new Concept.Relation(type.label(), iid);
    }
}
