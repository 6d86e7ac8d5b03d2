package dev.tufa.cli.transfer;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.schema.Schemas;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams every fact that Tufa stores out of one read transaction. Mapped tables stay where they are. */
public final class Exporter {
    private final Transaction transaction;
    private final QueryOptions options;
    private final Schema schema;
    private final RecordWriter writer;

    private Exporter(Transaction transaction, QueryOptions options, Writer output) {
        String definition = transaction.schemaText();
        this.transaction = transaction;
        this.options = options;
        this.schema = Schemas.parse(definition);
        this.writer = new RecordWriter(output, definition);
    }

    /** Writes the export and returns its number of facts. */
    public static long export(Database database, QueryOptions options, Writer output) {
        try (Transaction transaction = database.begin(TransactionType.READ)) {
            return new Exporter(transaction, options, output).export();
        }
    }

    private long export() {
        List<TypeId> objects = schema.types().stream()
                .filter(type -> schema.kind(type).isObject() && !schema.isAbstract(type))
                .toList();
        objects.stream().filter(type -> !schema.isMapped(type)).forEach(this::instances);
        schema.types(Kind.ATTRIBUTE).stream()
                .filter(type -> schema.isIndependent(type) && !schema.isAbstract(type))
                .forEach(this::attributes);
        for (TypeId type : objects) {
            for (TypeId attribute : schema.owns().concreteTargets(type)) {
                if (!schema.isAbstract(attribute) && !schema.isMapped(type, attribute)) {
                    ownerships(type, attribute);
                }
            }
            for (TypeId role : schema.relates().concreteTargets(type)) {
                if (!schema.isMapped(type, role) && isPlayed(role)) {
                    links(type, role);
                }
            }
        }
        return writer.finish();
    }

    private boolean isPlayed(TypeId role) {
        return schema.plays().holders(role).stream()
                .anyMatch(player -> !schema.isAbstract(player) && schema.plays().isConcrete(player, role));
    }

    private void instances(TypeId type) {
        String label = schema.label(type);
        each("match $x isa! " + label + ";", row -> writer.write(new Fact.Instance(id(row.get("x")), label)));
    }

    private void attributes(TypeId type) {
        String label = schema.label(type);
        each("match $x isa! " + label + ";", row -> writer.write(new Fact.Attribute(label, value(row.get("x")))));
    }

    private void ownerships(TypeId owner, TypeId attribute) {
        String label = schema.label(attribute);
        String list = schema.owns().isOrdered(owner, attribute) ? "[]" : "";
        each(
                "match $x isa! " + schema.label(owner) + ", has! " + label + list + " $y;",
                row -> writer.write(new Fact.Has(id(row.get("x")), label, value(row.get("y")))));
    }

    private void links(TypeId relation, TypeId role) {
        String name = schema.name(role);
        String list = schema.relates().isOrdered(relation, role) ? "[]" : "";
        each(
                "match $x isa! " + schema.label(relation) + ", links! (" + schema.label(role) + list + ": $y);",
                row -> writer.write(new Fact.Link(id(row.get("x")), name, players(row.get("y")))));
    }

    private Object players(@Nullable Concept concept) {
        return concept instanceof Concept.Items list
                ? list.items().stream().map(this::id).toList()
                : id(concept);
    }

    /** The instance's id. A mapped row is declared at every mention, which avoids a set of those already seen. */
    private String id(@Nullable Concept concept) {
        Concept.Instance instance = (Concept.Instance) Objects.requireNonNull(concept);
        if (schema.hasMappings() && schema.isMapped(schema.find(instance.type()).orElseThrow())) {
            writer.write(new Fact.MappedRow(instance.iid(), instance.type()));
        }
        return instance.iid();
    }

    private static Object value(@Nullable Concept concept) {
        if (concept instanceof Concept.Items list) {
            return list.items().stream().map(Exporter::value).toList();
        }
        return ValueJson.write(((Concept.Attribute) Objects.requireNonNull(concept)).value());
    }

    private void each(String query, Consumer<Row> action) {
        try (Answers answers = transaction.query(query, null, options)) {
            for (Answer answer = answers.next(); answer != null; answer = answers.next()) {
                action.accept((Row) answer);
            }
        }
    }
}
