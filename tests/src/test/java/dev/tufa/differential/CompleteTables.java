package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.testing.Product;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws plain SQL tables that hold every fact of a world, for a product that stores nothing of Tufa's. */
final class CompleteTables implements Mapping {
    /** Creates and fills the tables. */
    final List<String> statements = new ArrayList<>();

    private final Facts facts;
    private final Model model;
    private final Product product;
    private final Dice dice;
    private final boolean textKeys;
    private final boolean declaresKeys;
    private final Map<String, String> ofTypes = new HashMap<>();
    private final Map<Capability, String> ofCapabilities = new HashMap<>();

    CompleteTables(Facts facts, Product product) {
        this.facts = facts;
        this.model = facts.model;
        this.product = product;
        this.dice = Dice.seeded(~facts.world.seed());
        this.textKeys = dice.chance(50);
        this.declaresKeys = dice.chance(50);
        model.objectTypes().stream()
                .filter(type -> model.type(type).parent() == null)
                .forEach(this::table);
        model.values.forEach((type, values) -> {
            if (values.independent()) {
                ofTypes.put(type, " @table(\"t_" + type + "\") @column(\"content\")");
                create(
                        "t_" + type,
                        List.of("content " + sqlType(values.type())),
                        facts.unowned.stream()
                                .filter(attribute -> attribute.type().equals(type))
                                .map(attribute -> List.of(literal(attribute)))
                                .toList());
            }
        });
    }

    @Override
    public String annotations(String type) {
        return ofTypes.getOrDefault(type, "");
    }

    @Override
    public String annotations(Capability capability) {
        return ofCapabilities.getOrDefault(capability, "");
    }

    private void table(String root) {
        Map<String, Function<Instance, String>> columns = new LinkedHashMap<>();
        columns.put("pk " + keyType() + key(" PRIMARY KEY"), this::literal);
        columns.put("kind VARCHAR", row -> "'" + row.type() + "'");
        for (String type : model.labels(each -> model.isSubtype(each.label(), root))) {
            ofTypes.put(
                    type,
                    type.equals(root)
                            ? " @table(\"t_" + root + "\") @id(\"pk\")"
                            : model.concrete(type).stream()
                                    .collect(Collectors.joining("', '", " @where(\"kind IN ('", "')\")")));
        }
        Stream.concat(model.owns.stream(), model.relates.stream())
                .filter(capability -> model.isSubtype(capability.holder(), root))
                .forEach(capability -> members(capability, columns));
        create(
                "t_" + root,
                List.copyOf(columns.keySet()),
                instances(root).stream()
                        .map(row -> columns.values().stream()
                                .map(cell -> cell.apply(row))
                                .toList())
                        .toList());
    }

    /** Gives the attributes or the players a column of their holder's table, or else a side table. */
    private void members(Capability capability, Map<String, Function<Instance, String>> columns) {
        String name = capability.holder() + "_" + capability.target();
        boolean isRole = !model.values.containsKey(capability.target());
        String type =
                isRole ? keyType() : sqlType(model.values(capability.target()).type());
        String column = " @column(\"" + name + "\")"
                + (isRole || model.values(capability.target()).type() instanceof Primitive ? "" : " @encoded");
        List<Instance> holders = instances(capability.holder());
        Function<Instance, List<Concept>> members =
                holder -> holders.contains(holder) ? facts.members(holder, capability.target()) : List.of();
        boolean inRow = capability.most() == 1
                && (!isRole
                        || holders.stream()
                                .allMatch(holder -> members.apply(holder).size() == 1));
        if (inRow && dice.chance(85)) {
            ofCapabilities.put(capability, column);
            columns.put(
                    name + " " + type + (capability.unique() ? key(" UNIQUE") : ""),
                    row -> members.apply(row).stream()
                            .map(this::literal)
                            .findFirst()
                            .orElse("NULL"));
            return;
        }
        ofCapabilities.put(
                capability,
                " @table(\"t_" + name + "\") @id(\"pk\")" + column
                        + (capability.ordered() ? " @position(\"place\")" : ""));
        boolean repeats = !capability.ordered() && dice.chance(30);
        List<List<String>> rows = new ArrayList<>();
        for (Instance holder : holders) {
            for (Concept member : members.apply(holder)) {
                rows.addAll(Collections.nCopies(
                        repeats ? dice.between(1, 2) : 1,
                        List.of(literal(holder), literal(member), Integer.toString(2 * rows.size()))));
            }
        }
        create(
                "t_" + name,
                List.of(
                        "pk " + keyType(),
                        name + " " + type,
                        "place INTEGER"
                                + (repeats
                                        ? ""
                                        : key(", PRIMARY KEY (pk, " + (capability.ordered() ? "place" : name) + ")"))),
                rows);
    }

    private void create(String table, List<String> columns, List<List<String>> rows) {
        statements.add("CREATE TABLE " + table + " (" + String.join(", ", columns) + ")");
        if (!rows.isEmpty()) {
            statements.add(rows.stream()
                    .map(row -> String.join(", ", row))
                    .collect(Collectors.joining("), (", "INSERT INTO " + table + " VALUES (", ")")));
        }
    }

    private List<Instance> instances(String type) {
        return facts.instances.stream()
                .filter(each -> model.isSubtype(each.type(), type))
                .toList();
    }

    private String key(String clause) {
        return declaresKeys ? product.key(clause) : "";
    }

    private String keyType() {
        return textKeys ? "VARCHAR" : "INTEGER";
    }

    private static String sqlType(ValueType type) {
        return type == Primitive.INTEGER ? "INTEGER" : type == Primitive.DOUBLE ? "DOUBLE PRECISION" : "VARCHAR";
    }

    /** Neighbouring text keys differ only in their case. */
    private String literal(Concept concept) {
        if (concept instanceof Concept.Attribute attribute) {
            Object content = Encoding.encode(attribute.value());
            return content instanceof String text ? "'" + text + "'" : content.toString();
        }
        int id = Integer.parseInt(((Instance) concept).iid());
        return textKeys ? "'" + "kK".charAt(id % 2) + id / 2 + "'" : Integer.toString(id);
    }
}
