package dev.tufa.differential;

import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A schema, as plain lists. Every label is unique, those of roles too. */
final class Model {
    static final int MANY = Integer.MAX_VALUE;

    enum Kind {
        ENTITY,
        RELATION,
        ATTRIBUTE,
        ROLE
    }

    record Type(String label, Kind kind, @Nullable String parent, boolean isAbstract) {}

    /** @param domain the values that data and queries draw on, of which only the {@code allowed} may be stored */
    record Values(ValueType type, List<Value> domain, List<Value> allowed, boolean independent) {
        /** Whether the schema refuses every value that is not allowed. */
        boolean isRestricted() {
            return !allowed.containsAll(domain);
        }
    }

    /** An {@code owns}, {@code relates} or {@code plays}. It binds the subtypes of its holder and of its target. */
    record Capability(String holder, String target, int least, int most, boolean unique, boolean ordered) {
        boolean isKey() {
            return target.equals(RandomWorld.KEY) && least == 1;
        }
    }

    final Map<String, Type> types = new LinkedHashMap<>();
    final Map<String, Values> values = new LinkedHashMap<>();
    final List<Capability> owns = new ArrayList<>();
    final List<Capability> relates = new ArrayList<>();
    final List<Capability> plays = new ArrayList<>();

    Type type(String label) {
        return Objects.requireNonNull(types.get(label), label);
    }

    Values values(String attribute) {
        return Objects.requireNonNull(values.get(attribute), attribute);
    }

    boolean isSubtype(String label, String supertype) {
        String parent = type(label).parent();
        return label.equals(supertype) || (parent != null && isSubtype(parent, supertype));
    }

    List<String> labels(Predicate<Type> test) {
        return types.values().stream().filter(test).map(Type::label).toList();
    }

    /** A label as answers show it, which for a role is after that of its relation. */
    String scoped(String label) {
        return relates.stream()
                .filter(each -> each.target().equals(label))
                .map(each -> each.holder() + ":" + label)
                .findFirst()
                .orElse(label);
    }

    List<String> objectTypes() {
        return labels(type -> type.kind() == Kind.ENTITY || type.kind() == Kind.RELATION);
    }

    List<String> supertypes(String label) {
        return labels(type -> isSubtype(label, type.label()));
    }

    /** The types that can have instances, among a type and its subtypes. */
    List<String> concrete(String label) {
        return labels(type -> !type.isAbstract() && isSubtype(type.label(), label));
    }

    /** The capabilities of a list whose limits apply to a holder and a target. */
    List<Capability> binding(List<Capability> capabilities, String holder, String target) {
        return capabilities.stream()
                .filter(each -> isSubtype(holder, each.holder()) && isSubtype(target, each.target()))
                .toList();
    }

    boolean has(List<Capability> capabilities, String holder, String target) {
        return binding(capabilities, holder, target).stream()
                .anyMatch(each -> each.target().equals(target));
    }

    boolean canOwn(String owner, String attribute) {
        return has(owns, owner, attribute) && !type(attribute).isAbstract();
    }

    /** A relation type loses a role that it specialises. */
    boolean canRelate(String relation, String role) {
        return has(relates, relation, role)
                && labels(type -> role.equals(type.parent())).stream().noneMatch(sub -> has(relates, relation, sub));
    }

    boolean canPlay(String player, String role) {
        return has(plays, player, role);
    }

    boolean isOrdered(String target) {
        return owns.stream().anyMatch(each -> each.ordered() && each.target().equals(target))
                || relates.stream()
                        .anyMatch(each -> each.ordered() && each.target().equals(target));
    }
}
