package dev.tufa.mapping.existing;

import dev.tufa.mapping.layout.Column;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.CompositeKey;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the constraints that would enforce what a {@code @trusted} hierarchy declares. */
final class ClaimReader {
    private final Schema schema;
    private final FragmentReader reader;
    private final Hierarchy rows;
    private final List<Claim> claims = new ArrayList<>();

    /** Subtypes that inherit a declaration make the same claims. */
    private final Set<Capability> seen = new HashSet<>();

    private ClaimReader(Schema schema, FragmentReader reader, Hierarchy rows) {
        this.schema = schema;
        this.reader = reader;
        this.rows = rows;
    }

    /** A member whose mapping does not fit its table claims nothing. */
    static List<Claim> read(Schema schema, FragmentReader reader, Hierarchy rows) {
        ClaimReader found = new ClaimReader(schema, reader, rows);
        Claim.Rows own = found.own(schema.label(rows.root()));
        found.claims.add(new Claim.Unique(own, rows.identity()));
        found.claims.add(new Claim.NotNull(own, rows.identity()));
        for (TypeId type : rows.types().keySet()) {
            schema.owns().concreteTargets(type).forEach(attribute -> found.attribute(type, attribute));
            schema.relates().concreteTargets(type).forEach(role -> found.role(type, role));
        }
        schema.compositeKeys(rows.root()).forEach(found::compositeKey);
        return found.claims;
    }

    private Claim.Rows own(String subject) {
        return new Claim.Rows(rows.table(), rows.filter(), subject);
    }

    private @Nullable Ownership ownership(TypeId type, TypeId attribute) {
        return schema.isMapped(type, attribute)
                ? Outcome.of("", () -> reader.ownership(rows, type, attribute)).value()
                : null;
    }

    private void attribute(TypeId type, TypeId attribute) {
        if (!schema.isMapped(type, attribute) || !seen.add(reader.declaration(type, attribute))) {
            return;
        }
        Ownership owned = ownership(type, attribute);
        if (owned == null || owned.column().element() != null) {
            return;
        }
        TypeId declarer = reader.declaration(type, attribute).source();
        String subject = schema.label(declarer) + " owns " + schema.label(attribute);
        if (owned.side() != null) {
            Claim.Rows facts = new Claim.Rows(owned.table(), owned.side().filter(), subject);
            List<Column> value = ColumnFit.compares(owned.column()) ? List.of(owned.value()) : List.of();
            side(declarer, facts, owned.side(), value, schema.owns().cardinality(declarer, attribute));
            if (isUnique(declarer, attribute)
                    && !value.isEmpty()
                    && owned.side().position() == null) {
                claims.add(new Claim.Unique(facts, value));
            }
            return;
        }
        if (!isInEveryRow(attribute, owned)) {
            return;
        }
        if (isUnique(rows.root(), attribute) && ColumnFit.compares(owned.column())) {
            unique(subject, List.of(owned.value()));
        }
        if (rows.identity().containsAll(rows.required())
                && rows.types().keySet().stream()
                        .allMatch(owner ->
                                schema.owns().cardinality(owner, attribute).min() > 0)) {
            claims.add(new Claim.NotNull(own(subject), List.of(owned.value())));
        }
    }

    /** @param member the columns of the value or the player, unless they cannot be compared */
    private void side(
            TypeId declarer, Claim.Rows facts, Ownership.Side side, List<Column> member, Cardinality cardinality) {
        List<Column> owner = side.owner().columns();
        claims.add(new Claim.NotNull(facts, owner));
        // A supertype's side table holds the facts of its other subtypes' tables too.
        if (schema.isSubtype(declarer, rows.root())) {
            claims.add(new Claim.Refers(facts, side.owner()));
        }
        // A list can repeat an item.
        if (side.position() == null && (cardinality.max() <= 1 || !member.isEmpty())) {
            claims.add(new Claim.Unique(
                    facts,
                    cardinality.max() <= 1
                            ? owner
                            : Stream.concat(owner.stream(), member.stream())
                                    .distinct()
                                    .toList()));
        }
    }

    private boolean isUnique(TypeId type, TypeId attribute) {
        return schema.owns().governing(type, attribute).stream().anyMatch(Capability::isUnique);
    }

    /** Whether all the hierarchy's types keep the attribute in one column. */
    private boolean isInEveryRow(TypeId attribute, Ownership owned) {
        return rows.types().keySet().stream()
                .map(type -> schema.owns().isConcrete(type, attribute) ? ownership(type, attribute) : null)
                .allMatch(other ->
                        other != null && other.side() == null && other.column().equals(owned.column()));
    }

    private void compositeKey(CompositeKey key) {
        List<Column> columns = new ArrayList<>();
        for (TypeId attribute : key.attributes()) {
            Ownership owned = ownership(rows.root(), attribute);
            if (owned == null || !ColumnFit.compares(owned.column()) || !isInEveryRow(attribute, owned)) {
                return;
            }
            columns.add(owned.value());
        }
        unique(schema.label(rows.root()), columns.stream().distinct().toList());
    }

    private void role(TypeId type, TypeId role) {
        RolePlayers players =
                Outcome.of("", () -> reader.players(rows, type, role)).value();
        if (players == null) {
            return;
        }
        Capability mapping = reader.roleMapping(type, role);
        String subject = schema.label(mapping.source()) + " relates " + schema.name(mapping.target());
        Ownership.Side side = players.side();
        Claim.Rows facts = side == null ? own(subject) : new Claim.Rows(players.table(), side.filter(), subject);
        Set<RowLink> links = Set.copyOf(players.links().values());
        // Where several tables hold players, each of them lacks some.
        if (links.size() == 1) {
            claims.add(new Claim.Refers(facts, links.iterator().next()));
        }
        boolean playedOnce = links.size() == 1
                && schema.plays().holders(role).stream()
                        .allMatch(player ->
                                schema.plays().cardinality(player, role).max() <= 1);
        if (side != null) {
            side(
                    mapping.source(),
                    facts,
                    side,
                    players.columns(),
                    schema.relates().cardinality(mapping.source(), mapping.target()));
            if (playedOnce
                    && side.position() == null
                    && schema.subtypes(mapping.target()).size() == 1) {
                claims.add(new Claim.Unique(facts, players.columns()));
            }
        } else if (playedOnce
                && rows.types().keySet().stream()
                        .allMatch(other -> schema.relates().isConcrete(other, role))) {
            unique(subject, players.columns());
        }
    }

    /** What is declared of instances says nothing of a row that lacks a player, and so is none. */
    private void unique(String subject, List<Column> columns) {
        if (rows.required().stream()
                .allMatch(column -> columns.contains(column) || rows.identity().contains(column))) {
            claims.add(new Claim.Unique(own(subject), columns));
        }
    }
}
