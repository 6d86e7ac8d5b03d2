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
 * @param holdings the native facts that it covers
 */
public record Uniqueness(TypeId owner, List<TypeId> parts, Set<Holding> holdings) {
    /** Tells the rule from the others of its schema, and finds it again in the next. */
    public String key() {
        return owner.value() + parts.stream().map(part -> "." + part.value()).collect(Collectors.joining());
    }

    /** The rules of a schema over the stored holdings, without those that another implies. */
    public static List<Uniqueness> of(Schema schema, Predicate<Holding> stored) {
        Map<String, Uniqueness> rules = new LinkedHashMap<>();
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
                Uniqueness rule = new Uniqueness(type, parts, holdings(schema, type, parts, stored));
                if (!rule.holdings.isEmpty()) {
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

    private static Set<Holding> holdings(Schema schema, TypeId owner, List<TypeId> parts, Predicate<Holding> stored) {
        Set<Holding> holdings = new LinkedHashSet<>();
        for (TypeId type : schema.subtypes(owner)) {
            for (TypeId attribute : schema.owns().targets(type)) {
                Holding holding = new Holding(type, attribute);
                if (stored.test(holding) && parts.stream().anyMatch(part -> schema.isSubtype(attribute, part))) {
                    holdings.add(holding);
                }
            }
        }
        return Collections.unmodifiableSet(holdings);
    }

    @Override
    public int hashCode() {
        return owner.hashCode() * 31 + parts.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || (other instanceof Uniqueness rule
                        && owner.equals(rule.owner)
                        && parts.equals(rule.parts)
                        && holdings.equals(rule.holdings));
    }
}
