package dev.tufa.differential;

import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The TypeQL that defines a model and inserts its facts. */
final class WorldText {
    private WorldText() {}

    static String define(Model model, Mapping tables) {
        List<String> lines = new ArrayList<>(List.of("define", "struct point: x value integer, note value string?;"));
        for (Model.Type type : model.types.values()) {
            if (type.kind() != Model.Kind.ROLE) {
                lines.add(type.kind().name().toLowerCase(Locale.ROOT) + " " + type.label()
                        + tables.annotations(type.label()) + details(model, type) + ";");
            }
        }
        for (Capability owns : model.owns) {
            String limits = owns.isKey() ? " @key" : card(owns) + (owns.unique() ? " @unique" : "");
            lines.add(owns.holder() + " owns " + target(owns) + limits + tables.annotations(owns) + ";");
        }
        for (Capability relates : model.relates) {
            String parent = model.type(relates.target()).parent();
            String specialises = parent == null ? "" : " as " + parent;
            lines.add(relates.holder() + " relates " + target(relates) + specialises + card(relates)
                    + tables.annotations(relates) + ";");
            model.plays.stream()
                    .filter(plays -> plays.target().equals(relates.target()))
                    .forEach(plays -> lines.add(
                            plays.holder() + " plays " + relates.holder() + ":" + plays.target() + card(plays) + ";"));
        }
        return String.join("\n", lines);
    }

    /** Inserts the facts that the tables do not hold. */
    static String insert(Facts facts, RandomTables tables) {
        List<String> lines = new ArrayList<>();
        facts.instances.stream()
                .filter(tables::holds)
                .forEach(row -> lines.add("match $i%1$s isa! %2$s, has id %1$s;".formatted(row.iid(), row.type())));
        lines.add("insert");
        facts.unowned.forEach(attribute -> lines.add("$_ isa " + attribute.type() + " " + attribute.value() + ";"));
        for (Instance instance : facts.instances) {
            Map<String, List<String>> held = new LinkedHashMap<>();
            facts.ownerships.stream()
                    .filter(has -> has.owner().equals(instance) && !tables.holds(has))
                    .forEach(has -> held.computeIfAbsent(has.attribute().type(), type -> new ArrayList<>())
                            .add(has.attribute().value().toString()));
            facts.links.stream()
                    .filter(link -> link.relation().equals(instance) && !tables.holds(instance))
                    .forEach(link -> held.computeIfAbsent(link.role(), role -> new ArrayList<>())
                            .add("$i" + link.player().iid()));
            List<String> constraints =
                    new ArrayList<>(tables.holds(instance) ? List.of() : List.of("isa " + instance.type()));
            held.forEach((label, items) -> {
                boolean ordered = facts.model.isOrdered(label);
                String form = facts.model.values.containsKey(label) ? "has %s %s" : "links (%s: %s)";
                for (String item : ordered ? List.of(items.toString()) : items) {
                    constraints.add(form.formatted(label + (ordered ? "[]" : ""), item));
                }
            });
            if (!constraints.isEmpty()) {
                lines.add("$i" + instance.iid() + " " + String.join(", ", constraints) + ";");
            }
        }
        return String.join("\n", lines);
    }

    private static String details(Model model, Model.Type type) {
        String text = type.isAbstract() ? " @abstract" : "";
        if (type.parent() != null) {
            return text + ", sub " + type.parent();
        }
        if (type.kind() != Model.Kind.ATTRIBUTE) {
            return text;
        }
        Model.Values values = model.values(type.label());
        text += (values.independent() ? " @independent" : "") + ", value " + values.type();
        if (!values.isRestricted()) {
            return text;
        }
        return values.type().isNumeric()
                ? text + " @range(" + values.allowed().get(0) + ".."
                        + values.allowed().get(values.allowed().size() - 1) + ")"
                : text
                        + values.allowed().stream()
                                .map(Object::toString)
                                .collect(Collectors.joining(", ", " @values(", ")"));
    }

    private static String target(Capability capability) {
        return capability.target() + (capability.ordered() ? "[]" : "");
    }

    private static String card(Capability capability) {
        return " @card(" + capability.least() + ".." + (capability.most() == Model.MANY ? "" : capability.most()) + ")";
    }
}
