package dev.tufa.transfer.parquet;

import dev.tufa.api.Concept;
import dev.tufa.api.Row;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.runtime.spi.ParquetWriter;
import dev.tufa.runtime.spi.ParquetWriter.Content;
import dev.tufa.runtime.spi.ParquetWriter.Field;
import dev.tufa.transfer.core.Contents;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;

/** Copies a transaction's facts into the writer's tables, where each instance has a number. */
final class Snapshot {
    private static final String INSTANCES = "instances";
    private static final String NUMBERS = "numbers";

    private final Contents contents;
    private final Schema schema;
    private final ParquetWriter writer;
    private final Map<String, Long> instancesByType = new HashMap<>();
    private final Map<TypeId, ValueForm> forms = new HashMap<>();
    private final List<String> tables = new ArrayList<>();
    private long records;

    /** A mapped row's iid is text of any length, so the instances are then numbered anew. */
    private final Content iids;

    /**
     * Facts in the writer.
     *
     * @param from a subquery with the columns {@code id}, {@code item} and, for a list, {@code position}
     */
    record Facts(String from, long count, ValueForm form) {}

    /** Copies all the instances. */
    Snapshot(Contents contents, ParquetWriter writer, List<TypeId> roots) {
        this.contents = contents;
        this.schema = contents.schema();
        this.writer = writer;
        this.iids = schema.hasMappings() ? Content.TEXT : Content.INTEGER;
        for (TypeId root : roots) {
            try (ParquetWriter.Rows rows = writer.create(
                    INSTANCES + root.value(), List.of(new Field("id", iids), new Field("type", Content.TEXT)))) {
                if (!schema.subtypes(root).stream().allMatch(schema::isAbstract)) {
                    contents.forEach("match $x isa " + schema.label(root) + ";", null, row -> {
                        Concept.Instance instance = (Concept.Instance) get(row, "x");
                        rows.add(iid(instance), instance.type());
                        instancesByType.merge(instance.type(), 1L, Long::sum);
                        records++;
                    });
                }
            }
        }
        if (iids == Content.TEXT) {
            writer.execute("CREATE TABLE " + NUMBERS + " (iid VARCHAR, number BIGINT)");
            roots.forEach(root -> writer.execute(
                    "INSERT INTO %1$s SELECT id, ROW_NUMBER() OVER (ORDER BY id) + (SELECT COUNT(*) FROM %1$s) FROM %2$s GROUP BY id"
                            .formatted(NUMBERS, INSTANCES + root.value())));
        }
    }

    /** A subquery of a hierarchy's instances, with the columns {@code id} and {@code type}. */
    String instances(TypeId root) {
        return numbered(INSTANCES + root.value(), List.of("id"), List.of("type"));
    }

    long count(TypeId type) {
        return instancesByType.getOrDefault(schema.label(type), 0L);
    }

    /** The number of instances, facts and independent attributes so far. */
    long records() {
        return records;
    }

    Facts copy(Members members) {
        TypeId target = members.target();
        ValueForm form = members.isRole() ? new ValueForm(Content.INTEGER, false) : form(target);
        Function<Concept, Object> cell = members.isRole() ? this::iid : form::cell;
        List<Field> fields = new ArrayList<>(
                List.of(new Field("id", iids), new Field("item", members.isRole() ? iids : form.content())));
        if (members.isOrdered()) {
            fields.add(new Field("position", Content.INTEGER));
        }
        long before = records;
        String table = newTable();
        try (ParquetWriter.Rows rows = writer.create(table, fields)) {
            if (!members.isRole() || contents.isPlayed(target)) {
                members.declarations().stream()
                        .map(Capability::source)
                        .forEach(holder -> contents.forEach(
                                "match $x isa " + schema.label(holder) + "; " + contents.members(holder, target, "y"),
                                null,
                                row -> add(rows, iid(get(row, "x")), get(row, "y"), cell)));
            }
        }
        List<String> columns = fields.stream().map(Field::name).toList();
        int instances = members.isRole() ? 2 : 1;
        return new Facts(
                numbered(table, columns.subList(0, instances), columns.subList(instances, columns.size())),
                records - before,
                form);
    }

    private void add(ParquetWriter.Rows rows, Object holder, Concept member, Function<Concept, Object> cell) {
        if (member instanceof Concept.Items list) {
            long position = 0;
            for (Concept item : list.items()) {
                rows.add(holder, cell.apply(item), position++);
            }
            records += position;
        } else {
            rows.add(holder, cell.apply(member));
            records++;
        }
    }

    /** Copies the attributes of a type, as the column {@code item} alone. */
    Facts copyValues(TypeId attribute) {
        ValueForm form = form(attribute);
        long before = records;
        String table = newTable();
        try (ParquetWriter.Rows rows = writer.create(table, List.of(new Field("item", form.content())))) {
            contents.forEach("match " + contents.instances(attribute), null, row -> {
                rows.add(form.cell(get(row, "x")));
                records++;
            });
        }
        return new Facts(table, records - before, form);
    }

    /** Frees the facts that have been copied. The instances stay. */
    void dropFacts() {
        tables.forEach(table -> writer.execute("DROP TABLE " + table));
        tables.clear();
    }

    private String newTable() {
        tables.add("facts" + tables.size());
        return tables.get(tables.size() - 1);
    }

    private ValueForm form(TypeId attribute) {
        return forms.computeIfAbsent(attribute, type -> ValueForm.of(contents, type));
    }

    private Object iid(Concept instance) {
        String iid = ((Concept.Instance) instance).iid();
        return iids == Content.TEXT ? iid : NativeIds.parse(iid).orElseThrow();
    }

    /** A table with the number of each instance in place of its iid. */
    private String numbered(String table, List<String> instances, List<String> others) {
        if (iids == Content.INTEGER) {
            return table;
        }
        StringJoiner select = new StringJoiner(", ", "(SELECT ", " FROM " + table + " AS facts");
        StringBuilder joins = new StringBuilder();
        for (String column : instances) {
            select.add("of_%1$s.number AS %1$s".formatted(column));
            joins.append(" JOIN %2$s AS of_%1$s ON of_%1$s.iid = facts.%1$s".formatted(column, NUMBERS));
        }
        others.forEach(column -> select.add("facts." + Identifiers.quote(column)));
        return select + joins.toString() + ")";
    }

    private static Concept get(Row row, String variable) {
        return Objects.requireNonNull(row.get(variable));
    }
}
