package dev.tufa.cli.schema;

import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;

/**
 * What a picture of a schema shows: a box for each entity and relation type with the attributes that
 * it declares, and arrows to its supertype and to the players of its roles.
 */
public record Diagram(List<Box> boxes, List<Arrow> supertypes, List<Arrow> roles) {
    /** A type. The id is safe in any notation; the label is the user's. */
    record Box(String id, String label, boolean relation, boolean isAbstract, List<String> attributes) {}

    /** From one box's id to another's. */
    record Arrow(String from, String to, String label) {}

    public static Diagram of(Schema schema) {
        List<Box> boxes = new ArrayList<>();
        List<Arrow> supertypes = new ArrayList<>();
        List<Arrow> roles = new ArrayList<>();
        for (TypeId type : schema.types()) {
            if (!schema.kind(type).isObject()) {
                continue;
            }
            List<String> attributes = schema.owns().declared(type).stream()
                    .map(owns -> attribute(schema, owns))
                    .toList();
            boxes.add(new Box(
                    id(type),
                    schema.label(type),
                    schema.kind(type) == Kind.RELATION,
                    schema.isAbstract(type),
                    attributes));
            schema.supertype(type).ifPresent(supertype -> supertypes.add(new Arrow(id(type), id(supertype), "")));
            for (Capability plays : schema.plays().declared(type)) {
                TypeId role = plays.target();
                String label = schema.name(role) + (schema.declarationOf(role).ordered() ? "[]" : "");
                roles.add(new Arrow(id(schema.relationOf(role)), id(type), label));
            }
        }
        return new Diagram(boxes, supertypes, roles);
    }

    private static String attribute(Schema schema, Capability owns) {
        StringBuilder text = new StringBuilder(schema.label(owns.target())).append(owns.ordered() ? "[]" : "");
        schema.valueType(owns.target()).ifPresent(type -> text.append(": ").append(type.label()));
        if (owns.isKey()) {
            text.append(", key");
        } else if (!owns.ordered() && owns.cardinality().max() > 1) {
            text.append(", many");
        }
        return text.toString();
    }

    private static String id(TypeId type) {
        return "t" + type.value();
    }
}
