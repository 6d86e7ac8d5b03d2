package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.Declaration;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.StoredFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Adds definitions to a draft, in passes that let a statement refer to what a later one introduces. */
final class Define {
    private final DraftSchema draft;

    Define(DraftSchema draft) {
        this.draft = draft;
    }

    void apply(List<Definition> definitions) {
        List<Definition.Struct> structs = only(Definition.Struct.class, definitions);
        structs.forEach(this::defineStruct);
        structs.forEach(draft.structs()::checkFields);

        List<Definition.Type> statements = only(Definition.Type.class, definitions);
        List<Definition.Type> types = statements.stream()
                .filter(found -> found.label().scope() == null)
                .toList();
        List<Definition.Type> roles = statements.stream()
                .filter(found -> found.label().scope() != null)
                .toList();
        types.forEach(this::createType);
        defineAliases(types);
        types.forEach(this::checkSubject);
        forEach(types, Declaration.Sub.class, this::defineSupertype);
        // Supertypes come first only where a role might be inherited, so that other roles are numbered as written.
        forEach(types, Declaration.Relates.class, (type, relates) -> {
            if (!mayRestate(type, relates)) {
                createRole(type, relates);
            }
        });
        forEach(
                types.stream()
                        .sorted(Comparator.comparingInt(
                                type -> draft.resolve(type.label()).chain().size()))
                        .toList(),
                Declaration.Relates.class,
                this::createRole);
        defineAliases(roles);
        roles.forEach(this::checkSubject);
        forEach(roles, Declaration.Sub.class, this::defineSupertype);
        forEach(statements, Declaration.Valued.class, this::defineValueType);
        for (Definition.Type statement : statements) {
            AnnotationEditor.type(draft, draft.resolve(statement.label())).define(statement.annotations());
        }
        forEach(statements, Declaration.class, this::defineDeclaration);
        only(FunctionDefinition.class, definitions).forEach(this::defineFunction);
    }

    static <T> List<T> only(Class<T> type, List<?> items) {
        return items.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private <D extends Declaration> void forEach(
            List<Definition.Type> statements, Class<D> kind, BiConsumer<DraftType, D> action) {
        for (Definition.Type statement : statements) {
            DraftType type = draft.resolve(statement.label());
            only(kind, statement.declarations()).forEach(declaration -> action.accept(type, declaration));
        }
    }

    private void defineStruct(Definition.Struct struct) {
        boolean existed = draft.structs().contains(struct.name().name());
        if (!existed) {
            draft.requireFree(struct.name());
        }
        if (draft.structs().put(struct) && existed) {
            throw new TufaException(
                            ErrorCode.CONFLICTING_DEFINITION,
                            "A different struct '%s' is already defined."
                                    .formatted(struct.name().name()),
                            struct.name().span())
                    .withHint("Use 'redefine' to change it.");
        }
    }

    private void createType(Definition.Type statement) {
        if (statement.kind() != null && draft.find(statement.label().name()).isEmpty()) {
            draft.create(Kind.valueOf(statement.kind().name()), statement.label(), null);
        }
    }

    private void checkSubject(Definition.Type statement) {
        Label label = statement.label();
        if (label.scope() == null && draft.find(label.name()).isEmpty()) {
            throw new TufaException(
                            ErrorCode.UNDEFINED_LABEL,
                            "The type '%s' is not defined.".formatted(label.name()),
                            label.span())
                    .withHint("A new type needs its kind: start with 'entity', 'relation' or 'attribute'.")
                    .suggesting(
                            label.name(),
                            draft.types().stream().map(DraftType::label).toList());
        }
        DraftType type = draft.resolve(label);
        if (statement.kind() != null
                && type.kind != Kind.valueOf(statement.kind().name())) {
            throw new TufaException(
                    ErrorCode.DUPLICATE_LABEL,
                    "The name '%s' already belongs to the %s, and a type cannot change its kind."
                            .formatted(label.text(), type.describe()),
                    label.span());
        }
        draft.spans().note(type.id, statement.span());
    }

    /** An alias may be given to a type through another alias of the same query, in any order. */
    private void defineAliases(List<Definition.Type> statements) {
        List<Definition.Type> waiting = new ArrayList<>(statements);
        waiting.removeIf(statement ->
                only(Declaration.Alias.class, statement.declarations()).isEmpty());
        while (!waiting.isEmpty()) {
            Definition.Type next =
                    waiting.stream().filter(this::isKnown).findFirst().orElse(waiting.get(0));
            waiting.remove(next);
            forEach(List.of(next), Declaration.Alias.class, this::defineAlias);
        }
    }

    private boolean isKnown(Definition.Type statement) {
        Label label = statement.label();
        return label.scope() == null
                ? draft.find(label.name()).isPresent()
                : draft.find(label.scope())
                        .flatMap(relation -> draft.declaredRole(relation, label.name()))
                        .isPresent();
    }

    private void defineAlias(DraftType type, Declaration.Alias declaration) {
        AnnotationReader.readAll(declaration.annotations(), AnnotationTarget.NAME, null);
        for (Label alias : declaration.aliases()) {
            if (!type.aliases.contains(alias.name())) {
                draft.claim(type, alias);
                type.aliases.add(alias.name());
            }
        }
    }

    /** Whether a {@code relates} could be one that only gives an inherited role its column in the subtype's table. */
    private static boolean mayRestate(DraftType relation, Declaration.Relates relates) {
        return relation.supertype != null
                && relates.specialises() == null
                && relates.annotations().stream().anyMatch(annotation -> annotation.name() == AnnotationName.COLUMN);
    }

    private void createRole(DraftType relation, Declaration.Relates relates) {
        if (CapabilityRef.of(draft, relation, relates).target() == null) {
            DraftType role = draft.inheritedRole(relation, relates.role().name())
                    .filter(inherited -> mayRestate(relation, relates))
                    .orElseGet(() -> draft.create(Kind.ROLE, relates.role(), relation));
            relation.put(
                    new Capability(CapabilityKind.RELATES, relation.id, role.id, relates.list(), Annotations.NONE));
            draft.spans().note(role.id, relates.span());
        }
    }

    private void defineSupertype(DraftType type, Declaration.Sub sub) {
        if (type.kind == Kind.ROLE) {
            throw new TufaException(ErrorCode.INVALID_DEFINITION, "A role has no 'sub'.", sub.span())
                    .withHint("Specialise it in its relation: 'relates %s as …'.".formatted(type.name));
        }
        DraftType supertype = draft.resolve(sub.supertype());
        if (type.supertype != null && !type.supertype.equals(supertype)) {
            String subject = type.label() + " sub ";
            throw SchemaErrors.conflict(subject + supertype.label(), subject + type.supertype.label(), sub.span());
        }
        type.setSupertype(supertype, sub.span());
        AnnotationEditor.sub(type, supertype).define(sub.annotations());
    }

    private void defineValueType(DraftType type, Declaration.Valued valued) {
        SchemaErrors.requireKind(type, Kind.ATTRIBUTE, valued.span());
        String valueType = draft.structs().require(valued.valueType());
        if (type.valueType != null && !type.valueType.equals(valueType)) {
            String subject = type.label() + " value ";
            throw SchemaErrors.conflict(subject + valueType, subject + type.valueType, valued.span());
        }
        type.valueType = valueType;
    }

    private void defineDeclaration(DraftType type, Declaration declaration) {
        if (declaration instanceof Declaration.Valued) {
            AnnotationEditor.value(draft, type).define(declaration.annotations());
        } else if (declaration instanceof Declaration.Rename) {
            throw new TufaException(
                            ErrorCode.INVALID_DEFINITION, "A 'define' cannot rename a type.", declaration.span())
                    .withHint("Use 'redefine' to rename it, or 'alias' to give it a second name.");
        } else if (CapabilityRef.isCapability(declaration)) {
            defineCapability(CapabilityRef.of(draft, type, declaration), declaration);
        }
    }

    private void defineCapability(CapabilityRef written, Declaration declaration) {
        DraftType type = written.type();
        DraftType target = Objects.requireNonNull(written.target());
        Optional<Capability> existing = written.existing();
        if (existing.isEmpty()) {
            type.put(new Capability(written.kind(), type.id, target.id, written.ordered(), Annotations.NONE));
        } else if (existing.get().ordered() != written.ordered()) {
            throw SchemaErrors.conflict(written.text(), written.oppositeText(), written.span());
        }
        if (declaration instanceof Declaration.Relates relates && relates.specialises() != null) {
            written.requireOwnRole();
            DraftType parent = written.specialised(draft, relates.specialises(), relates.specialisesList());
            if (target.supertype != null && !target.supertype.equals(parent)) {
                String subject = written.text() + " as ";
                throw SchemaErrors.conflict(subject + parent.name, subject + target.supertype.name, written.span());
            }
            target.setSupertype(parent, written.span());
        }
        written.annotated(draft).define(declaration.annotations());
    }

    private void defineFunction(FunctionDefinition function) {
        if (draft.functions().put(function.name().name(), store(function)) != null) {
            throw new TufaException(
                            ErrorCode.DUPLICATE_LABEL,
                            "A function '%s' is already defined."
                                    .formatted(function.name().name()),
                            function.name().span())
                    .withHint(
                            "Use 'redefine' to replace it, or 'tufa apply' for a whole schema file that has changed.");
        }
    }

    static StoredFunction store(FunctionDefinition function) {
        return new StoredFunction(
                function, AnnotationReader.readAll(function.annotations(), AnnotationTarget.FUNCTION, null));
    }
}
