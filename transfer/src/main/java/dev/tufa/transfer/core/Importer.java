package dev.tufa.transfer.core;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes a staged export into a schema transaction. Entities and relations are inserted whole, and last whatever did
 * not fit those queries.
 */
public final class Importer {
    private static final int MOST_PENDING_ROWS = 20_000;
    private static final long MOST_PENDING_CHARACTERS = 4_000_000;
    private static final int CHARACTERS_OF_A_NUMBER = 10;

    private final Transaction transaction;
    private final QueryOptions options;
    private final Schema schema;
    private final Staging staging;
    private final MemberStore postponed;
    private final Map<String, GivenRows> pendingFacts = new LinkedHashMap<>();
    private final Map<TypeId, NewInstances> pendingInstances = new LinkedHashMap<>();
    private final Map<List<TypeId>, NewInstances.Kind> kinds = new HashMap<>();
    private int pendingRows;
    private long pendingCharacters;

    /** The ownerships and links of the staged instances. */
    public interface Members {
        void forEach(int holder, Consumer<Member> action);
    }

    public Importer(Transaction transaction, QueryOptions options, Schema schema, Staging staging) {
        this.transaction = transaction;
        this.options = options;
        this.schema = schema;
        this.staging = staging;
        this.postponed = new MemberStore(staging, "postponed", schema);
    }

    /** Refuses a database that has a schema. */
    public static void requireEmpty(Database database, Transaction transaction) {
        if (!Internals.of(transaction).schema().isEmpty()) {
            throw new TufaException(
                            ErrorCode.DATABASE_NOT_EMPTY,
                            "The database '" + database.name() + "' already has a schema.")
                    .withHint("Import into a new one, with another --db or --database.");
        }
    }

    /** Adds an attribute that needs no owner. */
    public void addAttribute(TypeId type, Value value) {
        queue(
                "given $v0: " + valueType(type).label() + "; insert $a isa " + schema.label(type) + " == $v0;",
                List.of(weighed(value)));
        flushIfFull();
    }

    /** Inserts every staged instance with its members. */
    public void finish(Members members) {
        staging.flush();
        insertInstances(Kind.ENTITY, members);
        insertInstances(Kind.RELATION, members);
        postponed.forEach((member, holder) -> {
            if (schema.kind(member.target()) == Kind.ROLE) {
                addLink(holder, member);
            } else {
                addOwnership(holder, member);
            }
            flushIfFull();
        });
        flush();
    }

    private void insertInstances(Kind kind, Members members) {
        for (int number = 0; number < staging.size(); number++) {
            if (schema.kind(staging.type(number)) == kind) {
                insertInstance(number, members);
            }
        }
        flush();
    }

    /** The row of a mapped type is there already. */
    private void insertInstance(int number, Members members) {
        TypeId type = staging.type(number);
        if (schema.isMapped(type)) {
            members.forEach(number, member -> postponed.add(number, member));
            return;
        }
        NewInstances instances = pendingInstances.computeIfAbsent(type, key -> new NewInstances(schema.label(type)));
        instances.start(number);
        members.forEach(number, member -> {
            if (member.content() instanceof List || !offer(instances, member)) {
                postponed.add(number, member);
            }
        });
        flushIfFull();
    }

    /** A relation that plays a role may not have been inserted yet. */
    private boolean offer(NewInstances instances, Member member) {
        TypeId target = member.target();
        if (schema.kind(target) != Kind.ROLE) {
            return instances.offer(
                    kinds.computeIfAbsent(
                            List.of(target),
                            key -> new NewInstances.Kind(
                                    valueType(target).label(), "has " + schema.label(target) + " == %s")),
                    weighed(member.content()));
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

    private record Identity(TypeId id, String type, String iid) {}

    private Identity identity(Object number) {
        int instance = (Integer) number;
        TypeId type = staging.type(instance);
        return new Identity(type, schema.label(type), Objects.requireNonNull(staging.iid(instance)));
    }

    private void addOwnership(int holder, Member has) {
        Identity owner = identity(holder);
        TypeId type = has.target();
        String list = has.content() instanceof List ? "[]" : "";

        queue(
                "given $v0: " + owner.type() + ", $v1: " + valueType(type).label() + list + exactly(owner)
                        + "insert $v0 has " + schema.label(type) + list + " == $v1;",
                List.of(owner.iid(), weighed(has.content())));
    }

    private void addLink(int holder, Member link) {
        Identity relation = identity(holder);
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
        boolean hasSubtypes = !schema.directSubtypes(subject.id()).isEmpty();
        return hasSubtypes ? "; match $v0 isa! " + subject.type() + "; " : "; ";
    }

    private ValueType valueType(TypeId attribute) {
        return schema.valueType(attribute).orElseThrow();
    }

    /** Counts a value, or a list of them, towards what waits in memory. */
    private Object weighed(Object content) {
        if (content instanceof List<?> items) {
            items.forEach(this::weighed);
        } else if (content instanceof Value.StructValue struct) {
            struct.fields().values().forEach(this::weighed);
        } else {
            pendingCharacters +=
                    content instanceof Value.StringValue text ? text.value().length() : CHARACTERS_OF_A_NUMBER;
        }
        return content;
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
        try {
            pendingInstances.values().forEach(instances -> instances.insert(transaction, options, staging::setIid));
            pendingFacts.forEach(
                    (query, rows) -> transaction.query(query, rows, options).finish());
        } catch (TufaException refused) {
            // No user wrote the query, so an excerpt of it would explain nothing.
            throw refused.at(Span.NONE);
        }
        pendingFacts.clear();
        pendingRows = 0;
        pendingCharacters = 0;
    }
}
