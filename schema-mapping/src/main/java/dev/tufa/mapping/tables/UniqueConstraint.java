package dev.tufa.mapping.tables;

import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A {@code @key}, {@code @unique} or {@code @subkey} group: no two instances of the owner type or
 * its subtypes have equal values for all the parts. A part covers its subtypes, by value.
 *
 * @param parts one attribute type, or those of a composite key
 * @param typeMembers the native facts that it covers
 */
public record UniqueConstraint(TypeId owner, List<TypeId> parts, Set<TypeMember> typeMembers) {
    /** Tells the rule from the others of its schema, and finds it again in the next. */
    public String key() {
        return owner.value() + parts.stream().map(part -> "." + part.value()).collect(Collectors.joining());
    }

    /** The rules of a schema over the stored type members, without those that another implies. */
    public static List<UniqueConstraint> of(Schema schema, Predicate<TypeMember> stored) {
        Map<String, UniqueConstraint> rules = new LinkedHashMap<>();
        for (TypeId type : schema.types()) {
            List<List<TypeId>> groups = new ArrayList<>();
            for (Capability owns : schema.owns().declared(type)) {
                if (owns.isUnique() && !isImplied(schema, owns)) {
                    groups.add(List.of(owns.target()));
                }
            }
            schema.compositeKeys(type).stream()
                    .filter(key -> key.owner().equals(type))
                    .forEach(key -> groups.add(key.attributes()));
            for (List<TypeId> parts : groups) {
                UniqueConstraint rule = new UniqueConstraint(type, parts, typeMembers(schema, type, parts, stored));
                if (!rule.typeMembers.isEmpty()) {
                    rules.putIfAbsent(rule.key(), rule);
                }
            }
        }
        return List.copyOf(rules.values());
    }

    private static boolean isImplied(Schema schema, Capability owns) {
        return schema.owns().governing(owns.source(), owns.target()).stream()
                .anyMatch(other -> other.isUnique() && !other.equals(owns));
    }

    private static Set<TypeMember> typeMembers(
            Schema schema, TypeId owner, List<TypeId> parts, Predicate<TypeMember> stored) {
        Set<TypeMember> typeMembers = new LinkedHashSet<>();
        for (TypeId type : schema.subtypes(owner)) {
            for (TypeId attribute : schema.owns().targets(type)) {
                TypeMember typeMember = new TypeMember(type, attribute);
                if (stored.test(typeMember) && parts.stream().anyMatch(part -> schema.isSubtype(attribute, part))) {
                    typeMembers.add(typeMember);
                }
            }
        }
        return Collections.unmodifiableSet(typeMembers);
    }

    @Override
    public int hashCode() {
        return owner.hashCode() * 31 + parts.hashCode();
    }
}
