package dev.tufa.translator.check.infer;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Annotation;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A statement about the schema, such as {@code $t owns name}, evaluated to the types that satisfy it.
 *
 * @param subjects the types that its subject can be
 * @param objects the types that its object can be; empty when it has none
 * @param relation the pairs that satisfy it, or null when it has no object
 */
public record SchemaRule(
        BitSet subjects, BitSet objects, @Nullable TypeRelation relation) {
    static SchemaRule of(Atom.OfSchema atom, Universe universe) {
        Node condition = atom.condition();
        boolean specialisation = condition instanceof TypeConstraint.Specialisation;
        BitSet subjects = candidates(atom.subject(), specialisation, universe);
        TypeTerm object = atom.object();
        if (object == null) {
            return new SchemaRule(TypeSets.intersection(subjects, satisfying(condition, universe)), new BitSet(), null);
        }
        boolean role = specialisation
                || condition instanceof TypeConstraint.Plays
                || condition instanceof TypeConstraint.Relates;
        return new SchemaRule(subjects, candidates(object, role, universe), relationOf(condition, universe));
    }

    private static BitSet candidates(TypeTerm term, boolean role, Universe universe) {
        if (term instanceof TypeTerm.Named named) {
            return role ? TypeSets.of(universe.roles(named.label())) : TypeSets.of(universe.type(named.label()));
        }
        return role ? TypeSets.of(universe.schema().types(Kind.ROLE)) : universe.types();
    }

    private static BitSet satisfying(Node condition, Universe universe) {
        Schema schema = universe.schema();
        if (condition instanceof Statement.Type statement) {
            checkMatchable(
                    statement.annotations(),
                    Set.of(AnnotationName.ABSTRACT, AnnotationName.INDEPENDENT, AnnotationName.CASCADE));
            KindKeyword kind = statement.kind();
            return universe.where(type -> (kind == null || schema.kind(type) == Kind.valueOf(kind.name()))
                    && statement.annotations().stream().allMatch(annotation -> carries(type, annotation, schema)));
        }
        checkMatchable(((TypeConstraint) condition).annotations(), Set.of());
        if (condition instanceof TypeConstraint.Labelled labelled) {
            return TypeSets.of(universe.type(labelled.label()));
        }
        Label label = ((TypeConstraint.Valued) condition).valueType();
        ValueType valueType = universe.valueType(label).orElseThrow(() -> unknownValueType(label));
        return universe.where(
                type -> schema.valueType(type).filter(valueType::equals).isPresent());
    }

    private static TufaException unknownValueType(Label label) {
        return new TufaException(ErrorCode.UNKNOWN_TYPE, "There is no value type '" + label.text() + "'.", label.span())
                .suggesting(
                        label.text(),
                        Arrays.stream(ValueType.Primitive.values())
                                .map(ValueType::label)
                                .toList());
    }

    private static boolean carries(TypeId type, Annotation annotation, Schema schema) {
        return annotation.name() == AnnotationName.ABSTRACT
                ? schema.isAbstract(type)
                : schema.inherits(type, AnnotationKind.valueOf(annotation.name().name()));
    }

    private static TypeRelation relationOf(Node condition, Universe universe) {
        Schema schema = universe.schema();
        TypeRelation parent =
                TypeRelation.of(type -> schema.supertype(type).stream().toList());
        if (condition instanceof TypeConstraint.Specialisation above) {
            return above.direct() ? parent : universe.supertypes(false);
        }
        if (condition instanceof TypeConstraint.Sub sub) {
            checkMatchable(sub.annotations(), Set.of());
            return sub.direct() ? parent : universe.supertypes(false);
        }
        if (condition instanceof TypeConstraint.Owns owns) {
            checkMatchable(
                    owns.annotations(),
                    Set.of(
                            AnnotationName.ABSTRACT,
                            AnnotationName.KEY,
                            AnnotationName.UNIQUE,
                            AnnotationName.SUBKEY,
                            AnnotationName.DISTINCT));
            return held(schema.owns(), owns.direct(), owns.list(), owns.annotations());
        }
        if (condition instanceof TypeConstraint.Plays plays) {
            checkMatchable(plays.annotations(), Set.of(AnnotationName.ABSTRACT));
            return held(schema.plays(), plays.direct(), false, plays.annotations());
        }
        TypeConstraint.Relates relates = (TypeConstraint.Relates) condition;
        checkMatchable(relates.annotations(), Set.of(AnnotationName.ABSTRACT, AnnotationName.DISTINCT));
        return held(schema.relates(), relates.direct(), relates.list(), relates.annotations());
    }

    private static TypeRelation held(
            Capabilities capabilities, boolean direct, boolean list, List<Annotation> annotations) {
        return TypeRelation.of(type -> {
            List<Capability> declarations = direct ? capabilities.declared(type) : capabilities.declarations(type);
            return declarations.stream()
                    .map(Capability::target)
                    .filter(target -> !list || capabilities.isOrdered(type, target))
                    .filter(target -> annotations.stream()
                            .allMatch(annotation -> annotation.name() == AnnotationName.ABSTRACT
                                    ? !capabilities.isConcrete(type, target)
                                    : declarations.stream()
                                            .anyMatch(found ->
                                                    found.target().equals(target) && states(found, annotation))))
                    .toList();
        });
    }

    private static boolean states(Capability capability, Annotation annotation) {
        if (annotation instanceof Annotation.Texts subkey) {
            return capability.annotations().all().stream()
                    .anyMatch(found -> found.kind() == AnnotationKind.SUBKEY
                            && subkey.arguments().contains(found.discriminator()));
        }
        return capability
                .annotations()
                .has(AnnotationKind.valueOf(annotation.name().name()));
    }

    private static void checkMatchable(List<Annotation> annotations, Set<AnnotationName> allowed) {
        for (Annotation annotation : annotations) {
            if (!allowed.contains(annotation.name())) {
                String names =
                        allowed.stream().sorted().map(AnnotationName::text).collect(Collectors.joining(", "));
                throw new TufaException(
                                ErrorCode.INVALID_PATTERN,
                                annotation.name().text() + " cannot be matched here.",
                                annotation.span())
                        .withHint(
                                allowed.isEmpty()
                                        ? "Leave the annotation out."
                                        : "This place can match " + names + ".");
            }
        }
    }
}
