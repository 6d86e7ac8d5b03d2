package dev.tufa.translator.materialized;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Variable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stored facts that a function's rows depend on. No other write can change them.
 *
 * @param instances the entity and relation types whose instances matter even without attributes or players
 * @param members for each type of owner or relation, the attribute types and roles that are read
 * @param unowned the independent attribute types whose values matter even without an owner
 */
public record ReadSet(Set<TypeId> instances, Map<TypeId, Set<TypeId>> members, Set<TypeId> unowned) {
    static ReadSet of(Program program, Relaxation relaxation, Schema schema) {
        ReadSet reads = new ReadSet(new TreeSet<>(), new TreeMap<>(), new TreeSet<>());
        for (Rule rule : program.rules()) {
            relaxation
                    .essential(rule)
                    .forEach(literal -> subject(literal)
                            .ifPresent(subject -> reads.add(literal, Sorts.types(rule.sort(subject)), rule, schema)));
        }
        return reads;
    }

    private void add(Literal literal, SortedSet<TypeId> types, Rule rule, Schema schema) {
        if (literal instanceof Literal.Has has) {
            addMembers(types, Sorts.types(rule.sort(has.attribute())), schema);
        } else if (literal instanceof Literal.Links links) {
            links.players().forEach(player -> addMembers(types, player.roles(), schema));
        } else if (literal instanceof Literal.StoredList list) {
            addMembers(types, list.targets(), schema);
        } else {
            addMembers(owners(schema, types), types, schema);
            for (TypeId type : types) {
                if (schema.kind(type).isObject()) {
                    instances.add(type);
                } else if (schema.isIndependent(type)) {
                    unowned.add(type);
                }
            }
        }
    }

    private void addMembers(Set<TypeId> holders, Set<TypeId> targets, Schema schema) {
        for (TypeId holder : holders) {
            Stream.concat(schema.owns().targets(holder).stream(), schema.relates().targets(holder).stream())
                    .filter(targets::contains)
                    .forEach(target -> members.computeIfAbsent(holder, key -> new TreeSet<>())
                            .add(target));
        }
    }

    /** The instance whose stored facts, or whose existence, a literal reads. */
    static Optional<Variable> subject(Literal literal) {
        boolean stored = literal instanceof Literal.Has
                || literal instanceof Literal.Links
                || literal instanceof Literal.StoredList
                || literal instanceof Literal.Isa
                || literal instanceof Literal.Iid;
        return stored ? Optional.of(literal.variables().get(0)) : Optional.empty();
    }

    /** The types that can own an attribute of one of these types. */
    static SortedSet<TypeId> owners(Schema schema, Set<TypeId> types) {
        return types.stream()
                .filter(type -> schema.kind(type) == Kind.ATTRIBUTE)
                .flatMap(type -> schema.owns().holders(type).stream())
                .filter(owner -> !schema.isAbstract(owner))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The entity and relation types that any of the facts are about. */
    public SortedSet<TypeId> subjects() {
        SortedSet<TypeId> subjects = new TreeSet<>(instances);
        subjects.addAll(members.keySet());
        return subjects;
    }

    public boolean reads(TypeId holder, TypeId target) {
        return members.getOrDefault(holder, Set.of()).contains(target);
    }
}
