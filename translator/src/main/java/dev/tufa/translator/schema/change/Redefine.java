package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Declaration;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import java.util.List;

/**
 * Replaces definitions in a draft. A query changes one thing about one type; structs, functions and mapping
 * annotations, which often must change together, are not counted.
 */
final class Redefine {
    private final DraftSchema draft;
    private int changes;

    Redefine(DraftSchema draft) {
        this.draft = draft;
    }

    void apply(List<Definition> definitions) {
        List<Definition.Struct> structs = Define.only(Definition.Struct.class, definitions);
        structs.forEach(this::redefineStruct);
        structs.forEach(draft.structs()::checkFields);
        Define.only(Definition.Type.class, definitions).forEach(this::redefineType);
        Define.only(FunctionDefinition.class, definitions).forEach(this::redefineFunction);
    }

    private void redefineStruct(Definition.Struct struct) {
        String subject = "struct " + struct.name().name();
        if (!draft.structs().contains(struct.name().name())) {
            throw SchemaErrors.nothingToRedefine(subject, struct.name().span());
        }
        if (!draft.structs().put(struct)) {
            throw SchemaErrors.unchanged(subject, struct.name().span());
        }
    }

    private void redefineFunction(FunctionDefinition function) {
        String name = function.name().name();
        if (!draft.functions().containsKey(name)) {
            throw SchemaErrors.nothingToRedefine("fun " + name, function.name().span())
                    .suggesting(name, draft.functions().keySet());
        }
        draft.functions().put(name, Define.store(function));
    }

    private void redefineType(Definition.Type statement) {
        DraftType type = draft.resolve(statement.label());
        if (statement.kind() != null) {
            SchemaErrors.requireKind(
                    type,
                    Kind.valueOf(statement.kind().name()),
                    statement.label().span());
        }
        draft.spans().note(type.id, statement.span());
        count(AnnotationEditor.type(draft, type).redefine(statement.annotations()), statement.span());
        for (Declaration declaration : statement.declarations()) {
            if (declaration instanceof Declaration.Sub sub) {
                redefineSupertype(type, sub);
            } else if (declaration instanceof Declaration.Valued valued) {
                redefineValueType(type, valued);
            } else if (declaration instanceof Declaration.Rename rename) {
                rename(type, rename);
            } else if (CapabilityRef.isCapability(declaration)) {
                redefineCapability(CapabilityRef.of(draft, type, declaration), declaration);
            } else {
                throw new TufaException(
                                ErrorCode.INVALID_DEFINITION, "An alias cannot be redefined.", declaration.span())
                        .withHint("Undefine it, and define another.");
            }
        }
    }

    private void rename(DraftType type, Declaration.Rename rename) {
        AnnotationReader.readAll(rename.annotations(), AnnotationTarget.NAME, null);
        String name = rename.label().name();
        if (name.equals(type.name)) {
            throw SchemaErrors.unchanged(type.label() + " label " + name, rename.span());
        }
        if (type.aliases.remove(name)) {
            draft.release(type, name);
        }
        draft.claim(type, rename.label());
        draft.release(type, type.name);
        type.name = name;
        count(rename.span());
    }

    private void redefineSupertype(DraftType type, Declaration.Sub sub) {
        DraftType supertype = draft.resolve(sub.supertype());
        if (type.supertype == null || type.kind == Kind.ROLE) {
            throw SchemaErrors.nothingToRedefine(type.label() + " sub", sub.span());
        }
        boolean changed = !type.supertype.equals(supertype);
        type.setSupertype(supertype, sub.span());
        finish(changed ? 1 : 0, AnnotationEditor.sub(type, supertype), sub);
    }

    private void redefineValueType(DraftType type, Declaration.Valued valued) {
        SchemaErrors.requireKind(type, Kind.ATTRIBUTE, valued.span());
        String valueType = draft.structs().require(valued.valueType());
        if (type.valueType == null) {
            throw SchemaErrors.nothingToRedefine(type.label() + " value", valued.span());
        }
        boolean changed = !type.valueType.equals(valueType);
        type.valueType = valueType;
        finish(changed ? 1 : 0, AnnotationEditor.value(draft, type), valued);
    }

    private void redefineCapability(CapabilityRef written, Declaration declaration) {
        Capability existing =
                written.existing().orElseThrow(() -> SchemaErrors.nothingToRedefine(written.text(), written.span()));
        int changed = 0;
        if (existing.ordered() != written.ordered()) {
            written.type().put(existing.reordered());
            changed++;
        }
        if (declaration instanceof Declaration.Relates relates && relates.specialises() != null) {
            DraftType role = draft.get(existing.target());
            written.requireOwnRole();
            DraftType parent = written.specialised(draft, relates.specialises(), relates.specialisesList());
            if (role.supertype == null) {
                throw SchemaErrors.nothingToRedefine(written.text() + " as", written.span());
            }
            if (!role.supertype.equals(parent)) {
                role.setSupertype(parent, written.span());
                changed++;
            }
        }
        finish(changed, written.annotated(draft), declaration);
    }

    /** Redefines a declaration's annotations, given how many other things about it have changed. */
    private void finish(int changed, AnnotationEditor annotated, Declaration declaration) {
        if (changed == 0 && declaration.annotations().isEmpty()) {
            throw SchemaErrors.unchanged(annotated.subject(), declaration.span());
        }
        for (int index = 0; index < changed; index++) {
            count(declaration.span());
        }
        count(annotated.redefine(declaration.annotations()), declaration.span());
    }

    private void count(List<Annotation> changed, Span span) {
        changed.stream().filter(annotation -> !annotation.kind().isMapping()).forEach(annotation -> count(span));
    }

    private void count(Span span) {
        changes++;
        if (changes > 1) {
            throw new TufaException(ErrorCode.SEVERAL_REDEFINITIONS, "A 'redefine' can change only one thing.", span)
                    .withHint("Split it into several queries in one transaction.");
        }
    }
}
