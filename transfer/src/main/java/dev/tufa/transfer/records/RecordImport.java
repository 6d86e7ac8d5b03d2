package dev.tufa.transfer.records;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.transfer.core.Importer;
import dev.tufa.transfer.core.Member;
import dev.tufa.transfer.core.MemberStore;
import dev.tufa.transfer.core.Staging;
import dev.tufa.transfer.core.ValueJson;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.value.Value;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Imports a file of Tufa's format. It lists facts type by type, so they are first grouped by instance. */
public final class RecordImport {
    private final Schema schema;
    private final Layout layout;
    private final Staging staging;
    private final MemberStore members;
    private final Importer importer;

    /** The schema must have been defined. Its types are numbered by the database, and not as in the file. */
    private RecordImport(Transaction transaction, QueryOptions options, Staging staging) {
        Internals internals = Internals.of(transaction);
        this.schema = internals.schema();
        this.layout = schema.hasMappings() ? internals.run(options, TransactionContext::layout) : Layout.NONE;
        this.staging = staging;
        this.members = new MemberStore(staging, "members", schema);
        this.importer = new Importer(transaction, options, schema, staging);
    }

    /**
     * Imports everything or nothing, and returns the number of facts.
     *
     * @param name what errors call the file
     */
    public static long importAll(Reader text, String name, Database database, QueryOptions options) throws IOException {
        try {
            return importAll(new RecordReader(text, name), database, options);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    private static long importAll(RecordReader records, Database database, QueryOptions options) {
        String definition = records.schema();
        boolean empty;
        try {
            empty = SchemaChanges.read(definition).isEmpty();
        } catch (TufaException invalid) {
            throw records.locate(RecordReader.damage("its schema is not valid")).withHint(invalid.getMessage());
        }
        try (Transaction transaction = database.begin(TransactionType.SCHEMA);
                Staging staging = new Staging()) {
            Importer.requireEmpty(database, transaction);
            if (!empty) {
                transaction.execute(definition);
            }
            staging.use(() -> new RecordImport(transaction, options, staging).replay(records));
            transaction.commit();
            return records.facts();
        }
    }

    private void replay(RecordReader records) {
        for (Fact fact = records.next(); fact != null; fact = records.next()) {
            try {
                add(fact);
            } catch (TufaException failure) {
                throw failure.code() == ErrorCode.BAD_EXPORT_FILE ? records.locate(failure) : failure;
            }
        }
        importer.finish(members);
    }

    /** Checks a record, while its line is known, and stages it. */
    private void add(Fact fact) {
        if (fact instanceof Fact.Instance instance) {
            staging.introduce(instance.id(), objectType(instance.type()));
        } else if (fact instanceof Fact.MappedRow row) {
            TypeId type = objectType(row.type());
            staging.setIid(staging.introduce(row.id(), type), renumber(row.id(), type));
        } else if (fact instanceof Fact.Attribute attribute) {
            TypeId type = type(attribute.type());
            importer.addAttribute(type, value(attribute.value(), type));
        } else if (fact instanceof Fact.Has has) {
            TypeId type = type(has.type());
            Member member = new Member(type, oneOrList(has.value(), json -> value(json, type)));
            members.add(number(has.owner()), member);
        } else {
            Fact.Link link = (Fact.Link) fact;
            int relation = number(link.relation());
            TypeId role = schema.findRole(staging.type(relation), link.role())
                    .orElseThrow(() -> RecordReader.damage("the schema has no role '" + link.role() + "'"));
            members.add(relation, new Member(role, oneOrList(link.player(), this::number)));
        }
    }

    private static Object oneOrList(Object json, Function<@Nullable Object, Object> read) {
        return json instanceof List<?> items ? items.stream().map(read).toList() : read.apply(json);
    }

    private int number(@Nullable Object id) {
        Integer number = id instanceof String text ? staging.number(text) : null;
        if (number == null) {
            throw RecordReader.damage("no earlier line introduces the instance " + id);
        }
        return number;
    }

    /** Rewrites a mapped row's iid, whose prefix is its root type's id, which differs in the new database. */
    private String renumber(String iid, TypeId type) {
        if (!(layout.shape(type) instanceof IdentityShape.Key key)) {
            throw RecordReader.damage("'" + schema.label(type) + "' is not a mapped type");
        }
        String prefix = Iids.prefix(key);
        return prefix + iid.substring(Math.min(prefix.length(), iid.length()));
    }

    private TypeId type(String label) {
        return schema.find(label).orElseThrow(() -> RecordReader.damage("the schema has no type '" + label + "'"));
    }

    private TypeId objectType(String label) {
        TypeId type = type(label);
        if (!schema.kind(type).isObject()) {
            throw RecordReader.damage("'" + label + "' is not an entity or relation type");
        }
        return type;
    }

    private Value value(@Nullable Object json, TypeId attribute) {
        return ValueJson.read(
                json,
                schema.valueType(attribute)
                        .orElseThrow(() -> RecordReader.damage("'" + schema.label(attribute) + "' has no values")));
    }
}
