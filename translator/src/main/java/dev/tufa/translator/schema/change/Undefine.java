package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.Declaration;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Undefinition;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Removes definitions from a draft: annotations first, then declarations, then types, in any written order. */
final class Undefine {
    private final DraftSchema draft;

    private final boolean partOfCompound;

    Undefine(DraftSchema draft, boolean partOfCompound) {
        this.draft = draft;
        this.partOfCompound = partOfCompound;
    }

    void apply(List<Undefinition> statements) {
        Define.only(Undefinition.Fun.class, statements).forEach(this::removeFunction);
        Define.only(Undefinition.Specialisation.class, statements).forEach(this::removeSpecialisation);
        Define.only(Undefinition.Annotated.class, statements).forEach(this::removeAnnotation);

        // Everything is resolved before anything goes, so that no statement takes a name from another.
        List<Runnable> removals = Define.only(Undefinition.Declared.class, statements).stream()
                .map(this::removalOf)
                .toList();
        List<DraftType> removed = Define.only(Undefinition.Type.class, statements).stream()
                .map(statement -> subject(statement.label(), statement.span()))
                .toList();
        removals.forEach(Runnable::run);
        if (!partOfCompound) {
            requireRoles(statements);
        }
        removed.forEach(draft::remove);

        List<Undefinition.Struct> structs = Define.only(Undefinition.Struct.class, statements);
        structs.forEach(this::requireStruct);
        structs.forEach(struct -> draft.structs().remove(struct.name().name()));
        structs.forEach(this::requireUnused);
    }

    private DraftType subject(Label label, Span span) {
        DraftType type = draft.resolve(label);
        draft.spans().note(type.id, span);
        return type;
    }

    private void removeFunction(Undefinition.Fun statement) {
        String name = statement.name().name();
        if (draft.functions().remove(name) == null) {
            throw SchemaErrors.notDefined("fun " + name, statement.span())
                    .suggesting(name, draft.functions().keySet());
        }
    }

    private void removeSpecialisation(Undefinition.Specialisation statement) {
        CapabilityRef written =
                CapabilityRef.of(draft, subject(statement.type(), statement.span()), statement.relates());
        DraftType role = draft.get(written.require(draft).target());
        written.requireOwnRole();
        String text = written.text() + " as " + statement.specialised().name();
        if (role.supertype == null) {
            throw SchemaErrors.notDefined(text, statement.span());
        }
        if (!role.supertype.hasName(statement.specialised().name())) {
            throw SchemaErrors.definedOtherwise(text, written.text() + " as " + role.supertype.name, statement.span());
        }
        role.supertype = null;
    }

    private void removeAnnotation(Undefinition.Annotated statement) {
        annotated(subject(statement.type(), statement.span()), statement.declaration())
                .undefine(statement.name(), statement.key(), statement.span());
    }

    private AnnotationEditor annotated(DraftType type, @Nullable Declaration declaration) {
        if (declaration == null) {
            return AnnotationEditor.type(draft, type);
        }
        if (declaration instanceof Declaration.Sub sub) {
            return AnnotationEditor.sub(type, requireSupertype(type, sub));
        }
        if (declaration instanceof Declaration.Valued valued) {
            requireValueType(type, valued);
            return AnnotationEditor.value(draft, type);
        }
        if (!CapabilityRef.isCapability(declaration)) {
            throw new TufaException(
                    ErrorCode.ILLEGAL_ANNOTATION, "A label or alias has no annotations.", declaration.span());
        }
        CapabilityRef written = CapabilityRef.of(draft, type, declaration);
        written.require(draft);
        return written.annotated(draft);
    }

    private Runnable removalOf(Undefinition.Declared statement) {
        DraftType type = subject(statement.type(), statement.span());
        Declaration declaration = statement.declaration();
        if (declaration instanceof Declaration.Sub sub) {
            requireSupertype(type, sub);
            return () -> {
                type.supertype = null;
                type.subAnnotations = Annotations.NONE;
            };
        }
        if (declaration instanceof Declaration.Valued valued) {
            requireValueType(type, valued);
            return () -> {
                type.valueType = null;
                type.valueAnnotations = Annotations.NONE;
            };
        }
        if (declaration instanceof Declaration.Alias alias) {
            return removalOf(type, alias);
        }
        if (!CapabilityRef.isCapability(declaration)) {
            throw new TufaException(ErrorCode.INVALID_DEFINITION, "A type cannot lose its label.", declaration.span())
                    .withHint("Use 'redefine' to rename it.");
        }
        Capability capability = CapabilityRef.of(draft, type, declaration).require(draft);
        if (capability.kind() != CapabilityKind.RELATES || !type.equals(draft.get(capability.target()).relation)) {
            return () -> type.capabilities.remove(capability);
        }
        DraftType role = draft.get(capability.target());
        draft.spans().note(role.id, statement.span());
        return () -> draft.remove(role);
    }

    private Runnable removalOf(DraftType type, Declaration.Alias declaration) {
        for (Label alias : declaration.aliases()) {
            if (!type.aliases.contains(alias.name())
                    || (alias.scope() != null && !draft.resolve(alias).equals(type))) {
                throw SchemaErrors.notDefined(type.label() + " alias " + alias.text(), alias.span());
            }
        }
        return () -> declaration.aliases().forEach(alias -> {
            type.aliases.remove(alias.name());
            draft.release(type, alias.name());
        });
    }

    private DraftType requireSupertype(DraftType type, Declaration.Sub sub) {
        DraftType supertype = draft.resolve(sub.supertype());
        String subject = type.label() + " sub ";
        if (type.supertype == null) {
            throw SchemaErrors.notDefined(subject + supertype.label(), sub.span());
        }
        if (!type.supertype.equals(supertype)) {
            throw SchemaErrors.definedOtherwise(
                    subject + supertype.label(), subject + type.supertype.label(), sub.span());
        }
        return supertype;
    }

    private void requireValueType(DraftType type, Declaration.Valued valued) {
        SchemaErrors.requireKind(type, Kind.ATTRIBUTE, valued.span());
        String valueType = draft.structs().require(valued.valueType());
        String subject = type.label() + " value ";
        if (type.valueType == null) {
            throw SchemaErrors.notDefined(subject + valueType, valued.span());
        }
        if (!type.valueType.equals(valueType)) {
            throw SchemaErrors.definedOtherwise(subject + valueType, subject + type.valueType, valued.span());
        }
    }

    /**
     * A relation may lose its last role until commit, but one that loses its supertype or its abstractness must have a
     * role at once. TypeDB asks this even of a relation that the same query goes on to remove.
     */
    private void requireRoles(List<Undefinition> statements) {
        for (Undefinition statement : statements) {
            Label label = exposed(statement);
            DraftType type = label == null ? null : draft.find(label.text()).orElse(null);
            if (type != null
                    && type.kind == Kind.RELATION
                    && !type.annotations.has(AnnotationKind.ABSTRACT)
                    && draft.roleNames(type).isEmpty()) {
                throw CompletenessRules.lacksRoles(type.label()).at(statement.span());
            }
        }
    }

    private static @Nullable Label exposed(Undefinition statement) {
        if (statement instanceof Undefinition.Declared declared && declared.declaration() instanceof Declaration.Sub) {
            return declared.type();
        }
        if (statement instanceof Undefinition.Annotated annotated
                && annotated.name() == AnnotationName.ABSTRACT
                && annotated.declaration() == null) {
            return annotated.type();
        }
        return null;
    }

    private void requireStruct(Undefinition.Struct statement) {
        if (!draft.structs().contains(statement.name().name())) {
            throw SchemaErrors.notDefined("struct " + statement.name().name(), statement.span());
        }
    }

    private void requireUnused(Undefinition.Struct statement) {
        String name = statement.name().name();
        Optional<String> user = draft.types().stream()
                .filter(type -> name.equals(type.valueType))
                .map(DraftType::describe)
                .findFirst()
                .or(() -> draft.structs().userOf(name).map(struct -> "struct '" + struct + "'"));
        if (user.isPresent()) {
            throw new TufaException(
                    ErrorCode.DEFINITION_IN_USE,
                    "The struct '%s' cannot be undefined while the %s uses it.".formatted(name, user.get()),
                    statement.span());
        }
    }
}
