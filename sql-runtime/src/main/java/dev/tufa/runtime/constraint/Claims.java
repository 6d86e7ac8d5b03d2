package dev.tufa.runtime.constraint;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Enforces a unique constraint whose values lie in several columns or tables. Each owner inserts a digest of its
 * values, its claim, into a table whose primary key is the digest.
 */
public final class Claims {
    private static final List<Column> DIGEST = List.of(Guard.ByClaims.HIGH, Guard.ByClaims.LOW);
    private static final List<Column> HOLDER = List.of(Guard.ByClaims.HOLDER);

    private final Facts facts;
    private final Guard.ByClaims guard;
    private final MessageDigest hash;
    private final Map<Tuple, Claim> wanted = new LinkedHashMap<>();

    private record Claim(Tuple holder, List<Value> values) {}

    public Claims(Facts facts, Guard.ByClaims guard) {
        this.facts = facts;
        this.guard = guard;
        try {
            hash = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("Every Java platform has SHA-256", missing);
        }
    }

    /** Gives up all that some holders have claimed. */
    public void release(List<Datum.Instance> holders) {
        facts.rows()
                .delete(
                        guard.table(),
                        HOLDER,
                        holders.stream().map(this::holder).toList());
    }

    /** Notes the stored values of some holders, for {@link #write}. */
    public void wantStored(List<Datum.Instance> holders) {
        Map<TypeId, List<Datum.Instance>> byType =
                holders.stream().collect(Collectors.groupingBy(Datum.Instance::type));
        Map<Datum.Instance, List<Datum>> owned = new LinkedHashMap<>();
        for (TypeMember typeMember : guard.rule().typeMembers()) {
            List<Datum.Instance> owners = byType.get(typeMember.holder());
            if (owners != null) {
                facts.members(typeMember, owners)
                        .forEach((owner, values) -> owned.computeIfAbsent(owner, key -> new ArrayList<>())
                                .addAll(values));
            }
        }
        owned.forEach(this::want);
    }

    /** Notes a holder's attributes, for {@link #write}; those outside the rule are passed over. */
    public void want(Datum.Instance owner, List<Datum> attributes) {
        Schema schema = facts.plan().schema();
        List<List<Value>> parts = guard.rule().parts().stream()
                .map(part -> attributes.stream()
                        .map(Datum.Attribute.class::cast)
                        .filter(attribute -> schema.isSubtype(attribute.type(), part))
                        .map(Datum.Attribute::value)
                        .toList())
                .toList();
        if (parts.size() == 1) {
            parts.get(0).forEach(value -> want(holder(owner), List.of(value)));
        } else if (parts.stream().allMatch(values -> values.size() == 1)) {
            // A composite key with a missing or repeated part fails its cardinality at commit instead.
            want(holder(owner), parts.stream().map(values -> values.get(0)).toList());
        }
    }

    private void want(Tuple holder, List<Value> values) {
        Claim earlier = wanted.putIfAbsent(digest(values), new Claim(holder, values));
        if (earlier != null && !earlier.holder().equals(holder)) {
            throw Violations.shared(facts.plan().schema(), guard.rule(), values);
        }
    }

    /** Makes the noted claims. */
    public void write() {
        List<Column> columns = Sql.concat(DIGEST, HOLDER);
        List<Tuple> rows = new ArrayList<>();
        wanted.forEach((digest, claim) -> rows.add(digest.concat(claim.holder())));
        if (facts.rows().insert(guard.table(), columns, rows)) {
            return;
        }
        TableAccess.Search search = TableAccess.Search.of(guard.table().sql(), List.of(Guard.ByClaims.HIGH), columns);
        for (Tuple row : facts.rows()
                .find(
                        search,
                        rows.stream().map(claim -> claim.slice(0, 1)).distinct().toList())) {
            Claim claim = wanted.get(row.slice(0, 2));
            if (claim != null && !claim.holder().equals(row.slice(2, 1))) {
                throw Violations.shared(facts.plan().schema(), guard.rule(), claim.values());
            }
        }
        throw Violations.raced("has taken the same key");
    }

    /** A native instance's id, or a digest of a mapped row's identity. */
    private Tuple holder(Datum.Instance owner) {
        if (owner.identity() instanceof Identity.Key key) {
            Value space = Value.of(
                    (long) Instances.asPlayer(owner, facts.plan()).type().value());
            return digest(Sql.concat(List.of(space), key.values())).slice(0, 1);
        }
        return Tuple.of(owner);
    }

    /** The first 128 bits of the hash of the values' literals, each ended by a zero byte. */
    private Tuple digest(List<Value> values) {
        for (Value value : values) {
            hash.update(value.toString().getBytes(StandardCharsets.UTF_8));
            hash.update((byte) 0);
        }
        ByteBuffer bytes = ByteBuffer.wrap(hash.digest());
        return Tuple.ofId(bytes.getLong()).concat(Tuple.ofId(bytes.getLong()));
    }
}
