package dev.tufa.translator.diff;

import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Optional;

/** Says which data of the old schema has a place in the new one. Arguments are types of the old schema, and results of the new. */
record Survival(Counterparts counterparts) {
    /** The type that an entity or relation type's instances get. Mapped rows fall to the nearest type that still maps them. */
    Optional<TypeId> heir(TypeId type) {
        Schema before = counterparts.before();
        Schema after = counterparts.after();
        if (!before.isMapped(type)) {
            return counterparts.next(type).filter(after::isStored);
        }
        for (TypeId above : before.supertypes(type)) {
            Optional<TypeId> heir = counterparts.next(above).filter(after::isMapped);
            if (heir.isPresent()
                    || before.annotations(above).has(AnnotationKind.TABLE)
                    || before.annotations(above).has(AnnotationKind.QUERY)) {
                return heir;
            }
        }
        return Optional.empty();
    }

    /** The type that an attribute type's values get. */
    Optional<TypeId> attribute(TypeId type) {
        Schema after = counterparts.after();
        return counterparts
                .next(type)
                .filter(after::isStored)
                .filter(next -> after.valueType(next)
                        .map(ValueType::label)
                        .equals(counterparts.before().valueType(type).map(ValueType::label)));
    }

    boolean keepsOwnership(TypeId owner, TypeId attribute) {
        Schema after = counterparts.after();
        return heir(owner)
                .flatMap(heir -> attribute(attribute)
                        .filter(next -> after.owns().isConcrete(heir, next) && !after.isMapped(heir, next)))
                .isPresent();
    }

    /**
     * The role that a relation type's links get: the same one, or else a role that is new to the relation and has that name,
     * or is the only one to specialise it.
     */
    Optional<TypeId> role(TypeId relation, TypeId role) {
        Schema before = counterparts.before();
        Schema after = counterparts.after();
        List<TypeId> roles =
                heir(relation).map(after.relates()::concreteTargets).orElse(List.of());
        Optional<TypeId> same = counterparts.next(role);
        if (same.filter(roles::contains).isPresent()) {
            return same;
        }
        List<TypeId> added = roles.stream()
                .filter(found -> counterparts
                        .previous(found)
                        .filter(old -> before.relates().isConcrete(relation, old))
                        .isEmpty())
                .toList();
        List<TypeId> narrower = added.stream()
                .filter(found -> same.isPresent()
                        && after.isSubtype(found, same.get())
                        && before.relates().concreteTargets(relation).stream()
                                .noneMatch(old -> before.name(old).equals(after.name(found))))
                .toList();
        boolean alone = same.isPresent()
                && roles.stream()
                                .filter(found -> after.isSubtype(found, same.get()))
                                .count()
                        == 1;
        return added.stream()
                .filter(found -> after.name(found).equals(before.name(role)))
                .findFirst()
                .or(() -> narrower.stream().filter(found -> alone).findFirst());
    }

    /** The types that can play a role before. */
    List<TypeId> players(TypeId role) {
        Schema before = counterparts.before();
        return before.plays().holders(role).stream()
                .filter(type -> before.plays().isConcrete(type, role) && !before.isAbstract(type))
                .toList();
    }

    /** Those whose links from a relation type are kept. */
    List<TypeId> keptPlayers(TypeId relation, TypeId role) {
        return role(relation, role)
                .map(next -> players(role).stream()
                        .filter(player -> heir(player)
                                .filter(heir -> counterparts.after().plays().isConcrete(heir, next))
                                .isPresent())
                        .toList())
                .orElse(List.of());
    }
}
