package dev.tufa.cli.transfer;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.schema.Schemas;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Imports an export file in one schema transaction. The file lists facts type by type, so they are first grouped by
 * instance. Then entities and relations are inserted whole, and last whatever did not fit those queries.
 */
public final class Importer {
    private static final int MOST_PENDING_ROWS = 20_000;
    private static final long MOST_PENDING_CHARACTERS = 4_000_000;

    private final Transaction transaction;
    private final QueryOptions options;
    private final Schema schema;
    private final Staging staging;
    private final Map<String, GivenRows> pendingFacts = new LinkedHashMap<>();
    private final Map<TypeId, NewInstances> pendingInstances = new LinkedHashMap<>();
    private final Map<List<TypeId>, NewInstances.Kind> kinds = new HashMap<>();
    private int pendingRows;
    private long pendingCharacters;

    private Importer(Transaction transaction, QueryOptions options, Schema schema, Staging staging) {
        this.transaction = transaction;
        this.options = options;
        this.schema = schema;
        this.staging = staging;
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
            if (!Schemas.isEmpty(transaction.schemaText())) {
                throw new TufaException(
                                ErrorCode.DATABASE_NOT_EMPTY,
                                "The database '" + database.name() + "' already has a schema.")
                        .withHint("Import into a new one, with another --db or --database.");
            }
            if (!Schemas.isEmpty(definition)) {
                transaction.execute(definition);
            }
            staging.use(() -> new Importer(transaction, options, schema, staging).replay(records));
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
        staging.flush();
        insertInstances(Kind.ENTITY);
        insertInstances(Kind.RELATION);
        staging.forEachPostponed(member -> {
            if (schema.kind(member.target()) == Kind.ROLE) {
                addLink(member);
            } else {
                addOwnership(member);
            }
            flushIfFull();
        });
        flush();
    }

    /** Checks a record, while its line is known, and stages it. */
    private void add(Fact fact) {
        if (fact instanceof Fact.Instance instance) {
            staging.introduce(instance.id(), type(instance.type()));
        } else if (fact instanceof Fact.MappedRow row) {
            TypeId type = type(row.type());
            staging.setIid(staging.introduce(row.id(), type), renumber(row.id(), type));
        } else if (fact instanceof Fact.Attribute attribute) {
            TypeId type = type(attribute.type());
            queue(
                    "given $v0: " + valueType(type).label() + "; insert $a isa " + schema.label(type) + " == $v0;",
                    List.of(value(attribute.value(), type)));
            flushIfFull();
        } else if (fact instanceof Fact.Has has) {
            TypeId type = type(has.type());
            (has.value() instanceof List<?> items ? items : List.of(has.value()))
                    .forEach(item -> ValueJson.read(item, valueType(type)));
            stage(new Staging.Member(staging.number(has.owner()), type, has.value()));
        } else {
            Fact.Link link = (Fact.Link) fact;
            int relation = staging.number(link.relation());
            TypeId role = schema.findRole(staging.type(relation), link.role())
                    .orElseThrow(() -> RecordReader.damage("the schema has no role '" + link.role() + "'"));
            stage(new Staging.Member(
                    relation,
                    role,
                    link.player() instanceof List<?> ids
                            ? ids.stream().map(staging::number).toList()
                            : staging.number(link.player())));
        }
    }

    private void stage(Staging.Member member) {
        if (member.content() instanceof List || schema.isMapped(staging.type(member.holder()))) {
            staging.postpone(member);
        } else {
            staging.add(member);
        }
    }

    private void insertInstances(Kind kind) {
        for (int number = 0; number < staging.size(); number++) {
            TypeId type = staging.type(number);
            if (!schema.isMapped(type) && (schema.kind(type) == Kind.RELATION) == (kind == Kind.RELATION)) {
                NewInstances instances =
                        pendingInstances.computeIfAbsent(type, key -> new NewInstances(schema.label(type)));
                instances.start(number);
                staging.forEachMember(number, member -> {
                    if (!offer(instances, member)) {
                        staging.postpone(member);
                    }
                });
                flushIfFull();
            }
        }
        flush();
    }

    /** A relation that plays a role may not have been inserted yet. */
    private boolean offer(NewInstances instances, Staging.Member member) {
        TypeId target = member.target();
        if (schema.kind(target) != Kind.ROLE) {
            return instances.offer(
                    kinds.computeIfAbsent(
                            List.of(target),
                            key -> new NewInstances.Kind(
                                    valueType(target).label(), "has " + schema.label(target) + " == %s")),
                    value(member.content(), target));
        }
        int player = (Integer) member.content();
        TypeId type = staging.type(player);
        String iid = staging.iid(player);
        return iid != null
                && instances.offer(
                        kinds.computeIfAbsent(
                                List.of(target, type),
                                key -> new NewInstances.Kind(
                                        schema.label(type), "links (" + schema.name(target) + ": %s)")),
                        iid);
    }

    private record Identity(String type, String iid) {}

    private Identity identity(Object number) {
        int instance = (Integer) number;
        return new Identity(schema.label(staging.type(instance)), Objects.requireNonNull(staging.iid(instance)));
    }

    private void addOwnership(Staging.Member has) {
        Identity owner = identity(has.holder());
        TypeId type = has.target();
        String list = has.content() instanceof List ? "[]" : "";
        Object value = has.content() instanceof List<?> items
                ? items.stream().map(item -> value(item, type)).toList()
                : value(has.content(), type);
        queue(
                "given $v0: " + owner.type() + ", $v1: " + valueType(type).label() + list + exactly(owner)
                        + "insert $v0 has " + schema.label(type) + list + " == $v1;",
                List.of(owner.iid(), value));
    }

    private void addLink(Staging.Member link) {
        Identity relation = identity(link.holder());
        String role = schema.name(link.target());
        String given = "given $v0: " + relation.type();
        if (!(link.content() instanceof List<?> ids)) {
            Identity player = identity(link.content());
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
            Identity player = identity(id);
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

    private Value value(@Nullable Object json, TypeId attribute) {
        pendingCharacters += String.valueOf(json).length();
        return ValueJson.read(json, valueType(attribute));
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

    private void flushIfFull() {
        if (++pendingRows >= MOST_PENDING_ROWS || pendingCharacters >= MOST_PENDING_CHARACTERS) {
            flush();
        }
    }

    private void flush() {
        pendingInstances.values().forEach(instances -> instances.insert(transaction, options, staging::setIid));
        pendingFacts.forEach(
                (query, rows) -> transaction.query(query, rows, options).finish());
        pendingFacts.clear();
        pendingRows = 0;
        pendingCharacters = 0;
    }
}
