package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The references that a mapped type's rows hold to other rows. They are those of its roles, and of each binary relation
 * that is a foreign key of its table, and so leads to one player at most.
 */
final class RowReferences {
    private final Schema schema;
    private final Layout layout;
    private final Set<Column> columns = new LinkedHashSet<>();
    private final Map<TypeId, Set<Fragment>> toOne = new LinkedHashMap<>();

    RowReferences(Schema schema, Layout layout, TypeId type) {
        this.schema = schema;
        this.layout = layout;
        // A subtype with a table of its own need not have the same columns.
        if (schema.isMapped(type)
                && schema.subtypes(type).stream()
                        .allMatch(subtype -> layout.shape(subtype).equals(layout.shape(type)))) {
            schema.subtypes(type).stream()
                    .flatMap(subtype -> unlessBroken(() -> layout.extents(subtype)).stream())
                    .findFirst()
                    .ifPresent(rows -> addAll(type, rows));
        }
    }

    /** The table's own columns that hold the references. */
    Set<Column> columns() {
        return columns;
    }

    /** The relations that lead to one player, by that player's role. */
    Map<TypeId, Set<Fragment>> toOne() {
        return toOne;
    }

    private void addAll(TypeId type, Extent rows) {
        List<Fragment> roles = schema.relates().concreteTargets(type).stream()
                .flatMap(role -> fragments(type, role).stream())
                .toList();
        // A relation that has a player's identity is a foreign key of that player's table, and is shown there.
        if (roles.stream()
                .noneMatch(
                        role -> role.member().columns().equals(rows.instance().columns()))) {
            roles.forEach(role -> addColumns(rows, role));
        }
        for (TypeId role : schema.plays().concreteTargets(type)) {
            for (TypeId relation : schema.relates().holders(role)) {
                List<TypeId> pair = schema.relates().concreteTargets(relation);
                if (pair.size() == 2 && pair.contains(role)) {
                    addRelation(rows, relation, role, pair.get(1 - pair.indexOf(role)));
                }
            }
        }
    }

    private void addRelation(Extent rows, TypeId relation, TypeId near, TypeId far) {
        List<Fragment> own = fragments(relation, near);
        if (own.size() != 1 || !namesItsOwnRow(own.get(0), rows, near)) {
            return;
        }
        for (Fragment other : fragments(relation, far)) {
            addColumns(rows, other);
            toOne.computeIfAbsent(far, unused -> new LinkedHashSet<>())
                    .add(new Fragment(other.table(), own.get(0).member(), rows.types(), far, other.member(), null));
        }
    }

    /** Whether the player of a role is always the row that holds the relation, whichever subtype that is of. */
    private boolean namesItsOwnRow(Fragment fragment, Extent rows, TypeId role) {
        return haveSameBase(fragment.table(), rows.table())
                && fragment.member().shape().equals(rows.instance().shape())
                && fragment.member().columns().equals(rows.instance().columns())
                && fragment.holderTypes().stream()
                        .allMatch(relation -> schema.relates().isConcrete(relation, role));
    }

    private void addColumns(Extent rows, Fragment fragment) {
        if (haveSameBase(fragment.table(), rows.table())) {
            columns.addAll(fragment.member().columns());
        }
    }

    private static boolean haveSameBase(Table first, Table second) {
        return first.equals(second)
                || (first.named().isPresent() && first.named().equals(second.named()));
    }

    private List<Fragment> fragments(TypeId relation, TypeId role) {
        return schema.isMapped(relation) && !schema.isAbstract(relation)
                ? unlessBroken(() -> layout.fragments(relation, role))
                : List.of();
    }

    /** A mapping that no longer fits its table must fail only the queries that need it. */
    private static <T> List<T> unlessBroken(Supplier<List<T>> part) {
        try {
            return part.get();
        } catch (TufaException broken) {
            return List.of();
        }
    }
}
