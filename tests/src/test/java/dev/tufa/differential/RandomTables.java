package dev.tufa.differential;

import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Draws plain SQL tables for the entities and edges of a mapped world, and the annotations that map them. */
final class RandomTables implements Mapping {
    private static final List<String> ROOTS = List.of(RandomWorld.ROOT, "other", "edge");
    private static final Map<Primitive, String> SQL_TYPES =
            Map.of(Primitive.INTEGER, "INTEGER", Primitive.STRING, "VARCHAR(9)", Primitive.DOUBLE, "DOUBLE PRECISION");

    /** Creates and fills the tables. */
    final List<String> statements = new ArrayList<>();

    private final Facts facts;
    private final Model model;
    private final Dice dice;
    private final boolean textKeys;

    /** Whether each table numbers its own rows, which needs a role's column to say which table it means. */
    private final boolean keysOverlap;

    private final Map<String, String> ofTypes = new HashMap<>();
    private final Map<Capability, String> ofCapabilities = new HashMap<>();

    RandomTables(Facts facts) {
        this.facts = facts;
        this.model = facts.model;
        this.dice = Dice.seeded(~facts.world.seed());
        this.textKeys = dice.chance(50);
        this.keysOverlap = dice.chance(70)
                && model.relates.stream()
                        .filter(relates -> ROOTS.contains(relates.holder()))
                        .allMatch(this::hasRootedPlayers);
        if (facts.world.isMapped()) {
            ROOTS.forEach(this::table);
        }
    }

    @Override
    public String annotations(String type) {
        return ofTypes.getOrDefault(type, "");
    }

    @Override
    public String annotations(Capability capability) {
        return ofCapabilities.getOrDefault(capability, "");
    }

    boolean holds(Instance instance) {
        return ofTypes.containsKey(instance.type());
    }

    boolean holds(Facts.Has has) {
        return model.binding(model.owns, has.owner().type(), has.attribute().type()).stream()
                .anyMatch(ofCapabilities::containsKey);
    }

    private void table(String root) {
        Map<String, Function<Instance, String>> columns = new LinkedHashMap<>();
        List<String> after = new ArrayList<>();
        columns.put("pk " + keyType() + " PRIMARY KEY", this::key);
        boolean nullKind = dice.chance(50);
        columns.put("kind VARCHAR(9)", row -> nullKind && row.type().equals(root) ? "NULL" : "'" + row.type() + "'");
        for (String type : model.labels(each -> model.isSubtype(each.label(), root))) {
            ofTypes.put(type, type.equals(root) ? " @table(\"public.t_" + root + "\")" : where(type));
        }
        for (Capability owns : model.owns) {
            if (model.isSubtype(owns.holder(), root) && canMap(owns) && (owns.least() > 0 || dice.chance(80))) {
                attribute(owns, columns, after);
            }
        }
        for (Capability relates : model.relates) {
            if (relates.holder().equals(root)) {
                role(relates, columns, after);
            }
        }
        statements.add("CREATE TABLE t_" + root + " (" + String.join(", ", columns.keySet()) + ")");
        for (Instance row : instances(root)) {
            statements.add(columns.values().stream()
                    .map(cell -> cell.apply(row))
                    .collect(Collectors.joining(", ", "INSERT INTO t_" + root + " VALUES (", ")")));
        }
        statements.addAll(after);
    }

    /** A condition with a function in it needs a subquery. */
    private String where(String type) {
        String kinds = model.concrete(type).stream().collect(Collectors.joining("', '", "'", "'"));
        String condition = switch (dice.between(0, 6)) {
            case 0 -> "LOWER(kind) IN (" + kinds + ")";
            case 1, 2, 3 -> "kind IN (" + kinds + ")";
            default -> "kind = " + kinds.replace(", ", " OR kind = ");
        };
        return " @where(\"" + condition + "\")";
    }

    private boolean canMap(Capability owns) {
        return !owns.ordered()
                && !model.type(owns.target()).isAbstract()
                && model.values(owns.target()).type() instanceof Primitive;
    }

    private void attribute(Capability owns, Map<String, Function<Instance, String>> columns, List<String> after) {
        String name = owns.holder() + "_" + owns.target();
        boolean isKey = owns.target().equals(RandomWorld.KEY);
        if (isKey && !textKeys && !keysOverlap) {
            ofCapabilities.put(owns, " @column(\"pk\")");
            return;
        }
        boolean unique = owns.unique() && dice.chance(85);
        String column = name + " "
                + SQL_TYPES.get((Primitive) model.values(owns.target()).type()) + (unique ? " UNIQUE" : "");
        if (owns.most() == 1) {
            ofCapabilities.put(owns, " @column(\"" + name + "\")");
            columns.put(
                    column,
                    row -> facts.owned(row, owns.target()).stream()
                            .map(RandomTables::literal)
                            .findFirst()
                            .orElse("NULL"));
            return;
        }
        String table = "t_" + owns.holder() + "_" + owns.target();
        boolean keyed = unique || dice.chance(60);
        ofCapabilities.put(owns, " @table(\"public.%s\") @id(\"pk\") @column(\"%s\")".formatted(table, name));
        after.add("CREATE TABLE %s (pk %s, %s%s)"
                .formatted(table, keyType(), column, keyed ? ", PRIMARY KEY (pk, " + name + ")" : ""));
        for (Instance owner : instances(owns.holder())) {
            for (Attribute attribute : facts.owned(owner, owns.target())) {
                for (int copies = keyed ? 1 : dice.between(1, 2); copies > 0; copies--) {
                    after.add("INSERT INTO %s VALUES (%s, %s)".formatted(table, key(owner), literal(attribute)));
                }
            }
        }
    }

    private void role(Capability relates, Map<String, Function<Instance, String>> columns, List<String> after) {
        String name = "c_" + relates.target();
        ofCapabilities.put(relates, " @column(\"" + name + "\")");
        columns.put(
                name + " " + keyType(),
                row -> facts.links.stream()
                        .filter(link ->
                                link.relation().equals(row) && link.role().equals(relates.target()))
                        .map(link -> key(link.player()))
                        .findFirst()
                        .orElseThrow());
        after.add("CREATE INDEX ON t_%s (%s)".formatted(relates.holder(), name));
        if (hasRootedPlayers(relates) && dice.chance(60)) {
            after.add("ALTER TABLE t_%s ADD FOREIGN KEY (%s) REFERENCES t_%s (pk)"
                    .formatted(relates.holder(), name, RandomWorld.ROOT));
        }
    }

    private boolean hasRootedPlayers(Capability relates) {
        return model.plays.stream()
                .filter(plays -> plays.target().equals(relates.target()))
                .allMatch(plays -> model.isSubtype(plays.holder(), RandomWorld.ROOT));
    }

    private List<Instance> instances(String type) {
        return facts.instances.stream()
                .filter(each -> model.isSubtype(each.type(), type))
                .toList();
    }

    private String keyType() {
        return textKeys ? "VARCHAR(9)" : "INTEGER";
    }

    /** Neighbouring text keys differ only in their case. */
    private String key(Instance instance) {
        String root = model.supertypes(instance.type()).get(0);
        int id = keysOverlap ? instances(root).indexOf(instance) : Integer.parseInt(instance.iid());
        return textKeys ? "'" + "kK".charAt(id % 2) + id / 2 + "'" : Integer.toString(id);
    }

    private static String literal(Attribute attribute) {
        return attribute.value().toString().replace('"', '\'');
    }
}
