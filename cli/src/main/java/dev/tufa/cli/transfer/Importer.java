package dev.tufa.cli.transfer;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.schema.Schemas;
import dev.tufa.cli.transfer.IdMap.Identity;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Imports an export file in one schema transaction, batching similar records into {@code given} queries. */
public final class Importer {
    private static final int MOST_PENDING_ROWS = 20_000;
    private static final long MOST_PENDING_CHARACTERS = 4_000_000;

    private final Transaction transaction;
    private final QueryOptions options;
    private final Schema schema;
    private final IdMap identities;
    private final Map<String, GivenRows> pendingFacts = new LinkedHashMap<>();
    private final Map<String, GivenRows> pendingInstances = new LinkedHashMap<>();
    private int pendingRows;
    private long pendingCharacters;

    private Importer(Transaction transaction, QueryOptions options, Schema schema, IdMap identities) {
        this.transaction = transaction;
        this.options = options;
        this.schema = schema;
        this.identities = identities;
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
                IdMap identities = new IdMap()) {
            if (!Schemas.isEmpty(transaction.schemaText())) {
                throw new TufaException(
                                ErrorCode.DATABASE_NOT_EMPTY,
                                "The database '" + database.name() + "' already has a schema.")
                        .withHint("Import into a new one, with another --db or --database.");
            }
            if (!Schemas.isEmpty(definition)) {
                transaction.execute(definition);
            }
            new Importer(transaction, options, schema, identities).replay(records);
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
            if (++pendingRows >= MOST_PENDING_ROWS || pendingCharacters >= MOST_PENDING_CHARACTERS) {
                flush();
            }
        }
        flush();
    }

    private void add(Fact fact) {
        if (fact instanceof Fact.Instance instance) {
            pendingInstances
                    .computeIfAbsent(schema.label(type(instance.type())), type -> GivenRows.of("id"))
                    .add(instance.id());
            return;
        }
        flushInstances();
        if (fact instanceof Fact.MappedRow row) {
            TypeId type = type(row.type());
            identities.put(row.id(), new Identity(schema.label(type), renumber(row.id(), type)));
        } else if (fact instanceof Fact.Attribute attribute) {
            TypeId type = type(attribute.type());
            ValueType valueType = valueType(type);
            queue(
                    "given $v0: " + valueType.label() + "; insert $a isa " + schema.label(type) + " == $v0;",
                    List.of(value(attribute.value(), valueType)));
        } else if (fact instanceof Fact.Has has) {
            addOwnership(has);
        } else {
            addLink((Fact.Link) fact);
        }
    }

    private void addOwnership(Fact.Has has) {
        Identity owner = identities.get(has.owner());
        TypeId type = type(has.type());
        ValueType valueType = valueType(type);
        String list = has.value() instanceof List ? "[]" : "";
        Object value = has.value() instanceof List<?> items
                ? items.stream().map(item -> value(item, valueType)).toList()
                : value(has.value(), valueType);
        queue(
                "given $v0: " + owner.type() + ", $v1: " + valueType.label() + list + exactly(owner) + "insert $v0 has "
                        + schema.label(type) + list + " == $v1;",
                List.of(owner.iid(), value));
    }

    private void addLink(Fact.Link link) {
        Identity relation = identities.get(link.relation());
        String role = schema.findRole(type(relation.type()), link.role())
                .map(schema::name)
                .orElseThrow(() -> RecordReader.damage("the schema has no role '" + link.role() + "'"));
        String given = "given $v0: " + relation.type();
        if (!(link.player() instanceof List<?> ids)) {
            Identity player = identities.get(link.player());
            queue(
                    given + ", $v1: " + player.type() + exactly(relation) + "insert $v0 links (" + role + ": $v1);",
                    List.of(relation.iid(), player.iid()));
            return;
        }
        // Players of unrelated types share no list type, so each run of one type is a variable of its own.
        List<Object> cells = new ArrayList<>(List.of(relation.iid()));
        StringBuilder declarations = new StringBuilder(given);
        List<String> variables = new ArrayList<>();
        List<String> run = new ArrayList<>();
        String runType = "";
        for (Object id : ids) {
            Identity player = identities.get(id);
            if (!player.type().equals(runType)) {
                runType = player.type();
                run = new ArrayList<>();
                variables.add("$v" + cells.size());
                declarations
                        .append(", $v")
                        .append(cells.size())
                        .append(": ")
                        .append(runType)
                        .append("[]");
                cells.add(run);
            }
            run.add(player.iid());
        }
        queue(
                declarations + exactly(relation) + "insert $v0 links (" + role + "[]: " + String.join(" + ", variables)
                        + ");",
                cells);
    }

    /** Ends the {@code given} stage and pins the exact type, as a subtype may not allow the same facts. */
    private String exactly(Identity subject) {
        boolean hasSubtypes = !schema.directSubtypes(type(subject.type())).isEmpty();
        return hasSubtypes ? "; match $v0 isa! " + subject.type() + "; " : "; ";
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

    private ValueType valueType(TypeId attribute) {
        return schema.valueType(attribute)
                .orElseThrow(() -> RecordReader.damage("'" + schema.label(attribute) + "' has no values"));
    }

    private Value value(@Nullable Object json, ValueType type) {
        pendingCharacters += String.valueOf(json).length();
        return ValueJson.read(json, type);
    }

    private void queue(String query, List<?> cells) {
        pendingFacts
                .computeIfAbsent(
                        query,
                        text -> GivenRows.of(IntStream.range(0, cells.size())
                                .mapToObj(index -> "v" + index)
                                .toList()))
                .add(cells.toArray());
    }

    private void flush() {
        flushInstances();
        pendingFacts.forEach(
                (query, rows) -> transaction.query(query, rows, options).finish());
        pendingFacts.clear();
        pendingRows = 0;
        pendingCharacters = 0;
    }

    private void flushInstances() {
        pendingInstances.forEach((type, ids) -> {
            for (Row row : transaction
                    .query("given $id: string; insert $x isa " + type + ";", ids, options)
                    .rows()) {
                Concept.Instance made = (Concept.Instance) Objects.requireNonNull(row.get("x"));
                identities.put(row.get("id", String.class), new Identity(type, made.iid()));
            }
        });
        pendingInstances.clear();
    }
}
