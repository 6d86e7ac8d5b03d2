package dev.tufa.cli.transfer;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.schema.Schemas;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.core.Importer;
import dev.tufa.transfer.core.Member;
import dev.tufa.transfer.core.MemberStore;
import dev.tufa.transfer.core.Staging;
import dev.tufa.transfer.core.ValueJson;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Imports a file of Tufa's format. It lists facts type by type, so they are first grouped by instance. */
public final class RecordImport {
    private final Schema schema;
    private final Staging staging;
    private final MemberStore members;
    private final Importer importer;

    private RecordImport(Transaction transaction, QueryOptions options, Schema schema, Staging staging) {
        this.schema = schema;
        this.staging = staging;
        this.members = new MemberStore(staging, "members", schema);
        this.importer = new Importer(transaction, options, schema, staging);
    }

    /** Imports everything or nothing, and returns the number of facts. */
    public static long importAll(RecordReader records, Database database, QueryOptions options) {
        String definition = records.schema();
        Schema schema;
        try {
            schema = Schemas.parse(definition);
        } catch (TufaException invalid) {
            throw records.locate(RecordReader.damage("its schema is not valid")).withHint(invalid.getMessage());
        }
        try (Transaction transaction = database.begin(TransactionType.SCHEMA);
                Staging staging = new Staging()) {
            requireEmpty(database, transaction);
            if (!Schemas.isEmpty(definition)) {
                transaction.execute(definition);
            }
            staging.use(() -> new RecordImport(transaction, options, schema, staging).replay(records));
            transaction.commit();
            return records.facts();
        }
    }

    /** Refuses a database that has a schema. */
    public static void requireEmpty(Database database, Transaction transaction) {
        if (!Schemas.isEmpty(transaction.schemaText())) {
            throw new TufaException(
                            ErrorCode.DATABASE_NOT_EMPTY,
                            "The database '" + database.name() + "' already has a schema.")
                    .withHint("Import into a new one, with another --db or --database.");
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
        List<TypeId> mapped =
                schema.supertypes(type).stream().filter(schema::isMapped).toList();
        if (mapped.isEmpty()) {
            throw RecordReader.damage("'" + schema.label(type) + "' is not a mapped type");
        }
        String prefix = "0x80"
                + HexFormat.of()
                        .toHexDigits((short) mapped.get(mapped.size() - 1).value());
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
