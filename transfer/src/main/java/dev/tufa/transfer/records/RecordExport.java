package dev.tufa.transfer.records;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.transfer.core.Contents;
import dev.tufa.transfer.core.ValueJson;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Streams every fact that Tufa stores out of one read transaction. Mapped tables stay where they are. */
public final class RecordExport {
    private final Contents contents;
    private final Schema schema;
    private final RecordWriter writer;

    private RecordExport(Transaction transaction, QueryOptions options, Writer output) {
        this.contents = new Contents(transaction, options);
        this.schema = contents.schema();
        this.writer = new RecordWriter(output, transaction.schemaText());
    }

    /** Writes the export and returns its number of facts. */
    public static long export(Database database, QueryOptions options, Writer output) {
        try (Transaction transaction = database.begin(TransactionType.READ)) {
            return new RecordExport(transaction, options, output).export();
        }
    }

    private long export() {
        List<TypeId> objects = schema.types().stream()
                .filter(type -> schema.kind(type).isObject() && !schema.isAbstract(type))
                .toList();
        objects.stream().filter(type -> !schema.isMapped(type)).forEach(this::instances);
        contents.concreteTypes(Kind.ATTRIBUTE).stream()
                .filter(schema::isIndependent)
                .forEach(this::attributes);
        objects.forEach(type -> contents.targets(type).forEach(target -> members(type, target)));
        return writer.finish();
    }

    private void instances(TypeId type) {
        String label = schema.label(type);
        write(contents.instances(type), row -> new Fact.Instance(id(row.get("x")), label));
    }

    private void attributes(TypeId type) {
        String label = schema.label(type);
        write(contents.instances(type), row -> new Fact.Attribute(label, value(row.get("x"))));
    }

    private void members(TypeId holder, TypeId target) {
        String name = schema.name(target);
        String pattern = contents.instances(holder) + contents.members(holder, target, "y");
        if (schema.kind(target) == Kind.ROLE) {
            write(pattern, row -> new Fact.Link(id(row.get("x")), name, players(row.get("y"))));
        } else {
            write(pattern, row -> new Fact.Has(id(row.get("x")), name, value(row.get("y"))));
        }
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
            return list.items().stream().map(RecordExport::value).toList();
        }
        return ValueJson.write(((Concept.Attribute) Objects.requireNonNull(concept)).value());
    }

    private void write(String pattern, Function<Row, Fact> fact) {
        contents.forEach("match " + pattern, null, row -> writer.write(fact.apply(row)));
    }
}
