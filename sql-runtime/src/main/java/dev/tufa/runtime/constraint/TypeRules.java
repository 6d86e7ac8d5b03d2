package dev.tufa.runtime.constraint;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.Placement;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The constraints and storage of one entity or relation type, precomputed for the writer. */
public final class TypeRules {
    private final List<Bound> bounds = new ArrayList<>();
    private final Map<TypeId, Target> targets = new LinkedHashMap<>();
    private final Map<TypeId, List<Bound>> playing = new HashMap<>();
    private final List<Guard.ByClaims> claims = new ArrayList<>();
    private final List<Column> row = new ArrayList<>();
    private final boolean relation;

    /**
     * An attribute type that the type owns, or a role that it relates.
     *
     * @param offset where its columns start in {@link #row}, if it is inline
     * @param watched whether the loss of a member has consequences, so the writer must know which
     */
    public record Target(
            TypeId type,
            boolean isRole,
            Placement placement,
            int offset,
            List<Bound> bounds,
            List<Annotation> valueConstraints,
            boolean distinct,
            boolean watched) {}

    TypeRules(StoragePlan plan, TypeId type) {
        Schema schema = plan.schema();
        relation = schema.kind(type) == Kind.RELATION;
        for (CapabilityKind kind : CapabilityKind.values()) {
            schema.capabilities(kind).declarations(type).forEach(declaration -> addBound(plan, type, declaration));
        }
        row.add(InstanceTable.ID);
        plan.placements(type).forEach((target, placement) -> addTarget(schema, type, target, placement));
        for (Guard guard : plan.guards()) {
            if (guard instanceof Guard.ByClaims claimed
                    && schema.isSubtype(type, guard.rule().owner())) {
                claims.add(claimed);
            }
        }
    }

    /** Tufa skips a bound that counts only mapped facts, or any mapped relations, since it does not control those. */
    private void addBound(StoragePlan plan, TypeId type, Capability declaration) {
        if (declaration.cardinality().equals(Cardinality.ANY)) {
            return;
        }
        Schema schema = plan.schema();
        boolean plays = declaration.kind() == CapabilityKind.PLAYS;
        List<TypeId> covered = schema.capabilities(declaration.kind()).concreteTargets(type).stream()
                .filter(target -> schema.isSubtype(target, declaration.target()))
                .toList();
        List<TypeId> counted = covered.stream()
                .filter(target -> plays || plan.placements(type).containsKey(target) || schema.isMapped(type, target))
                .toList();
        if (plays
                ? covered.stream()
                        .flatMap(role -> schema.relates().holders(role).stream())
                        .anyMatch(schema::isMapped)
                : !counted.isEmpty() && counted.stream().allMatch(target -> schema.isMapped(type, target))) {
            return;
        }
        Bound bound = new Bound(declaration, counted);
        bounds.add(bound);
        if (plays) {
            covered.forEach(role ->
                    playing.computeIfAbsent(role, key -> new ArrayList<>()).add(bound));
        }
    }

    private void addTarget(Schema schema, TypeId type, TypeId target, Placement placement) {
        boolean role = schema.kind(target) == Kind.ROLE;
        List<Capability> governing = schema.holding(target).governing(type, target);
        List<Bound> counted = bounds.stream()
                .filter(bound -> bound.declaration().kind() != CapabilityKind.PLAYS
                        && bound.targets().contains(target))
                .toList();
        List<Annotation> values = governing.stream()
                .flatMap(declaration -> declaration.annotations().valueConstraints().stream())
                .toList();
        boolean distinct =
                governing.stream().anyMatch(found -> found.annotations().has(AnnotationKind.DISTINCT));
        boolean watched = role ? mustBePlayed(schema, target) : schema.isIndependent(target);
        targets.put(target, new Target(target, role, placement, row.size(), counted, values, distinct, watched));
        if (placement instanceof Placement.Inline inline) {
            row.addAll(inline.columns());
        }
    }

    private static boolean mustBePlayed(Schema schema, TypeId role) {
        return schema.plays().holders(role).stream()
                .flatMap(player -> schema.plays().governing(player, role).stream())
                .anyMatch(plays -> plays.cardinality().min() > 0);
    }

    public boolean isRelation() {
        return relation;
    }

    /** The bounds on what an instance owns, relates and plays. */
    public List<Bound> bounds() {
        return Collections.unmodifiableList(bounds);
    }

    /** The bounds that count how often an instance plays the role. */
    public List<Bound> playing(TypeId role) {
        return playing.getOrDefault(role, List.of());
    }

    public Collection<Target> targets() {
        return Collections.unmodifiableCollection(targets.values());
    }

    /** The rules for an attribute type or a role, or null if the type stores no such facts. */
    public @Nullable Target target(TypeId target) {
        return targets.get(target);
    }

    /** The uniqueness rules for which an instance claims its values. */
    public List<Guard.ByClaims> claims() {
        return claims;
    }

    /** The columns that a new instance's row sets, the id first. */
    public List<Column> row() {
        return row;
    }
}
