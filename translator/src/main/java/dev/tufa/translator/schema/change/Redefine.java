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
    private final Draft draft;
    private int changes;

    Redefine(Draft draft) {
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
            throw Refusals.nothingToRedefine(subject, struct.name().span());
        }
        if (!draft.structs().put(struct)) {
            throw Refusals.unchanged(subject, struct.name().span());
        }
    }

    private void redefineFunction(FunctionDefinition function) {
        String name = function.name().name();
        if (!draft.functions().containsKey(name)) {
            throw Refusals.nothingToRedefine("fun " + name, function.name().span())
                    .suggesting(name, draft.functions().keySet());
        }
        draft.functions().put(name, Define.store(function));
    }

    private void redefineType(Definition.Type statement) {
        DraftType type = draft.resolve(statement.label());
        if (statement.kind() != null) {
            Refusals.requireKind(
                    type,
                    Kind.valueOf(statement.kind().name()),
                    statement.label().span());
        }
        draft.places().note(type.id, statement.span());
        count(Annotated.type(draft, type).redefine(statement.annotations()), statement.span());
        for (Declaration declaration : statement.declarations()) {
            if (declaration instanceof Declaration.Sub sub) {
                redefineSupertype(type, sub);
            } else if (declaration instanceof Declaration.Valued valued) {
                redefineValueType(type, valued);
            } else if (declaration instanceof Declaration.Rename rename) {
                rename(type, rename);
            } else if (Stated.isCapability(declaration)) {
                redefineCapability(Stated.of(draft, type, declaration), declaration);
            } else {
                throw new TufaException(
                                ErrorCode.INVALID_DEFINITION, "An alias cannot be redefined.", declaration.span())
                        .withHint("Undefine it, and define another.");
            }
        }
    }

    private void rename(DraftType type, Declaration.Rename rename) {
        AnnotationReader.readAll(rename.annotations(), Site.NAME, null);
        String name = rename.label().name();
        if (name.equals(type.name)) {
            throw Refusals.unchanged(type.label() + " label " + name, rename.span());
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
            throw Refusals.nothingToRedefine(type.label() + " sub", sub.span());
        }
        boolean changed = !type.supertype.equals(supertype);
        type.moveBelow(supertype, sub.span());
        finish(changed ? 1 : 0, Annotated.sub(type, supertype), sub);
    }

    private void redefineValueType(DraftType type, Declaration.Valued valued) {
        Refusals.requireKind(type, Kind.ATTRIBUTE, valued.span());
        String valueType = draft.structs().require(valued.valueType());
        if (type.valueType == null) {
            throw Refusals.nothingToRedefine(type.label() + " value", valued.span());
        }
        boolean changed = !type.valueType.equals(valueType);
        type.valueType = valueType;
        finish(changed ? 1 : 0, Annotated.value(draft, type), valued);
    }

    private void redefineCapability(Stated stated, Declaration declaration) {
        Capability existing =
                stated.existing().orElseThrow(() -> Refusals.nothingToRedefine(stated.text(), stated.span()));
        int changed = 0;
        if (existing.ordered() != stated.ordered()) {
            stated.type().put(reordered(existing));
            changed++;
        }
        if (declaration instanceof Declaration.Relates relates && relates.specialises() != null) {
            DraftType role = draft.get(existing.target());
            DraftType parent = stated.specialised(draft, relates.specialises(), relates.specialisesList());
            if (role.supertype == null) {
                throw Refusals.nothingToRedefine(stated.text() + " as", stated.span());
            }
            if (!role.supertype.equals(parent)) {
                role.moveBelow(parent, stated.span());
                changed++;
            }
        }
        finish(changed, stated.annotated(draft), declaration);
    }

    /** A list that becomes a set keeps its cardinality, since the default of a set would not hold its items. */
    private static Capability reordered(Capability capability) {
        Capability changed = capability.withOrdered(!capability.ordered());
        return changed.ordered() || changed.cardinality().equals(capability.cardinality())
                ? changed
                : changed.withAnnotations(changed.annotations().with(new Annotation.Card(capability.cardinality())));
    }

    /** Redefines a declaration's annotations, given how many other things about it have changed. */
    private void finish(int changed, Annotated annotated, Declaration declaration) {
        if (changed == 0 && declaration.annotations().isEmpty()) {
            throw Refusals.unchanged(annotated.subject(), declaration.span());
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
