package dev.tufa.mapping.existing.generate;

import dev.tufa.error.text.TerminalText;
import dev.tufa.mapping.existing.ColumnFit;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.Table;
import dev.tufa.value.Literals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes table plans as TypeQL: attribute types, then each table's type, then a relation for each foreign key. */
final class MappingWriter {
    private static final String EXACTLY_ONE = " @card(1..1)";

    private final NameSyntax names;
    private final List<TablePlan> plans;
    private final Omissions omissions;
    private final Set<Table.Source> verified;
    private final boolean writable;
    private final Labels labels = new Labels();
    private final Map<Table.Named, Block> blocks = new LinkedHashMap<>();
    private final List<Block> foreignKeys = new ArrayList<>();

    /** One type's definition as it grows. */
    private record Block(String comment, String label, String head, List<String> clauses, List<String> plays) {
        Block(String comment, String keyword, String label, String annotations) {
            this(comment, label, keyword + " " + label + annotations, new ArrayList<>(), new ArrayList<>());
        }

        String text() {
            return (comment.isEmpty() ? "" : MappingWriter.comment(comment) + "\n")
                    + Stream.of(List.of(head), clauses, plays)
                            .flatMap(List::stream)
                            .collect(Collectors.joining(",\n  ", "", ";"));
        }
    }

    /** @param verified the tables with keys that their rows bear out, and that the backend does not enforce */
    MappingWriter(
            NameSyntax names,
            List<TablePlan> plans,
            Omissions omissions,
            Set<Table.Source> verified,
            boolean writable) {
        this.verified = verified;
        this.writable = writable;
        this.names = names;
        this.plans = plans;
        this.omissions = omissions;
    }

    String write(List<String> schemas) {
        plans.forEach(plan -> blocks.put(plan.name(), head(plan)));
        AttributeLabels attributes = new AttributeLabels(plans, labels);
        for (TablePlan plan : plans) {
            Block block = blockOf(plan.name());
            Labels roles = new Labels();
            plan.roles().forEach(key -> relateTarget(block, roles, plan, key));
            plan.attributes().forEach(column -> block.clauses().add(owns(plan, column, attributes.of(plan, column))));
            plan.references().forEach(key -> foreignKeys.add(relation(plan, key)));
        }

        List<String> parts = new ArrayList<>();
        parts.add(comment("A mapping of the "
                        + (schemas.stream().allMatch(names::isPath)
                                ? "files in "
                                : schemas.size() == 1 ? "SQL schema " : "SQL schemas ")
                        + schemas.stream().map(names::write).collect(Collectors.joining(", "))
                        + ". Labels can be changed freely.")
                + (plans.stream().anyMatch(this::isTrusted)
                        ? "\n"
                                + comment(
                                        "The keys of @trusted types held in all of today's rows. Run 'tufa check' when the data changes.")
                        : "")
                + "\ndefine");
        String attributeTypes = attributes.types().entrySet().stream()
                .map(type -> "attribute " + type.getKey() + ", value "
                        + type.getValue().label() + ";")
                .collect(Collectors.joining("\n"));
        section(parts, "Columns", attributeTypes.isEmpty() ? List.of() : List.of(attributeTypes));
        section(parts, "Tables", tables(false));
        section(parts, "Join tables", tables(true));
        section(parts, "Foreign keys", foreignKeys.stream().map(Block::text).toList());
        if (plans.isEmpty()) {
            parts.add(comment("It has no table that can be mapped."));
        }
        if (!omissions.lines().isEmpty()) {
            parts.add(omissions.lines().stream()
                    .map(line -> comment("  " + line))
                    .collect(Collectors.joining("\n", "# Left out:\n", "")));
        }
        return String.join("\n\n", parts) + "\n";
    }

    private List<String> tables(boolean joinTables) {
        return plans.stream()
                .filter(plan -> plan.roles().isEmpty() != joinTables)
                .map(plan -> blockOf(plan.name()).text())
                .toList();
    }

    private static void section(List<String> parts, String title, List<String> blocks) {
        if (!blocks.isEmpty()) {
            parts.add(comment(title));
            parts.addAll(blocks);
        }
    }

    private Block blockOf(Table.Named table) {
        return Objects.requireNonNull(blocks.get(table));
    }

    private Block head(TablePlan plan) {
        String keyword = plan.roles().isEmpty() ? "entity" : "relation";
        return new Block(
                plan.isUnique(plan.identity())
                        ? ""
                        : "Warning: no key is enforced on "
                                + names.write(plan.name().qualifiedName())
                                + ", so its rows with the same @id are one instance.",
                keyword,
                labels.claim(Labels.words(plan.shortName()), keyword),
                source(plan) + doc(plan.table().comment()));
    }

    private String owns(TablePlan plan, SqlColumn column, String label) {
        List<String> alone = List.of(column.name());
        if (column.element() != null) {
            return "owns " + label + "[]" + columns("column", alone) + doc(column.comment());
        }
        boolean keyable = ColumnFit.identifies(column);
        String constraints;
        if (keyable && plan.isUnique(alone)) {
            constraints = column.nullable() ? " @unique" : " @key";
        } else {
            constraints = subkeys(plan, column);
        }
        if (constraints.isEmpty() && !column.nullable()) {
            constraints = EXACTLY_ONE;
        }
        return "owns " + label + constraints + columns("column", alone) + doc(column.comment());
    }

    /** A key of several columns is a composite key when all of them are mandatory attributes. */
    private static String subkeys(TablePlan plan, SqlColumn column) {
        Set<String> candidates = plan.attributes().stream()
                .filter(other ->
                        !other.nullable() && ColumnFit.identifies(other) && !plan.isUnique(List.of(other.name())))
                .map(SqlColumn::name)
                .collect(Collectors.toSet());
        Labels keyNames = new Labels();
        StringBuilder annotations = new StringBuilder();
        for (List<String> key : plan.table().keys()) {
            String name = keyNames.claim(Labels.words(String.join("-", key)), "key");
            if (candidates.containsAll(key) && key.contains(column.name())) {
                annotations.append(" @subkey(").append(name).append(')');
            }
        }
        return annotations.toString();
    }

    private Block relation(TablePlan plan, ForeignKey key) {
        Block source = blockOf(plan.name());
        String label = labels.claim(source.label() + "-" + roleName(key), "relation");
        Block relation = new Block("", "relation", label, source(plan));
        Labels roles = new Labels();
        String own = source.label().equals(roleName(key)) ? "source" : source.label();
        String role = roles.claim(own, "role");
        relation.clauses().add("relates " + role + columns("column", plan.identity()));
        source.plays()
                .add("plays " + label + ":" + role + (plan.isMandatory(key.columns()) ? EXACTLY_ONE : " @card(0..1)"));
        relateTarget(relation, roles, plan, key);
        return relation;
    }

    private void relateTarget(Block relation, Labels roles, TablePlan plan, ForeignKey key) {
        String role = roles.claim(roleName(key), "role");
        String comment = key.columns().size() == 1
                ? plan.table().column(key.columns().get(0)).orElseThrow().comment()
                : "";
        relation.clauses().add("relates " + role + columns("column", key.columns()) + doc(comment));
        blockOf(key.target())
                .plays()
                .add("plays " + relation.label() + ":" + role + (plan.isUnique(key.columns()) ? " @card(0..1)" : ""));
    }

    /** {@code support_rep_id} gives {@code support-rep}; a bare {@code id} or several columns give the target's label. */
    private String roleName(ForeignKey key) {
        String name =
                key.columns().size() == 1 ? Labels.words(key.columns().get(0)).replaceFirst("(^|-)id$", "") : "";
        return name.isEmpty() ? blockOf(key.target()).label() : name;
    }

    private String source(TablePlan plan) {
        return " @table(" + Literals.quote(names.write(plan.name().qualifiedName())) + ")"
                + columns("id", plan.identity()) + (writable && plan.table().isBaseTable() ? " @writable" : "")
                + (isTrusted(plan) ? " @trusted" : "");
    }

    /** It vouches for the identity and for every role, so each must have been verified or be enforced. */
    private boolean isTrusted(TablePlan plan) {
        return verified.contains(plan.table().source())
                && plan.isUnique(plan.identity())
                && plan.isMandatory(plan.identity())
                && plan.table().foreignKeys().stream().allMatch(ForeignKey::enforced);
    }

    private String columns(String annotation, List<String> columns) {
        return columns.stream()
                .map(names::write)
                .map(Literals::quote)
                .collect(Collectors.joining(", ", " @" + annotation + "(", ")"));
    }

    private static String doc(String comment) {
        return comment.isBlank() ? "" : " @doc(" + Literals.quote(comment) + ")";
    }

    /** A line break in a name must not end the comment. */
    private static String comment(String text) {
        return "# " + TerminalText.escape(text);
    }
}
