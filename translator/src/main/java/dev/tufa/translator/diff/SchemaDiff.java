package dev.tufa.translator.diff;

import dev.tufa.translator.diff.SchemaEdits.Step;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.ValueType;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the statements that turn one schema into another. They form one query, so the states between them need not be
 * valid, and data is checked only against the result.
 */
final class SchemaDiff {
    private final Counterparts counterparts;
    private final Schema before;
    private final Schema after;
    private final SchemaEdits edits = new SchemaEdits();

    private SchemaDiff(Counterparts counterparts) {
        this.counterparts = counterparts;
        before = counterparts.before();
        after = counterparts.after();
    }

    static SchemaEdits of(Counterparts counterparts) {
        SchemaDiff diff = new SchemaDiff(counterparts);
        diff.compareStructs();
        diff.compareTypes();
        diff.compareFunctions();
        return diff.edits;
    }

    private void compareStructs() {
        Set<String> nested = new HashSet<>();
        for (StructDefinition struct : after.structs()) {
            String text = SchemaPrinter.struct(struct);
            Optional<StructDefinition> old = before.struct(struct.name());
            if (old.isEmpty()) {
                edits.add(Step.ADD, text);
            } else if (!SameText.test(SchemaPrinter.struct(old.get()), text)) {
                edits.add(Step.REPLACE_WHOLE, text);
                addNested(old.get().type(), nested);
            }
        }
        for (StructDefinition struct : before.structs()) {
            if (after.struct(struct.name()).isEmpty()) {
                edits.add(
                        nested.contains(struct.name()) ? Step.REMOVE_LAST : Step.REMOVE,
                        "struct " + struct.name() + ";");
            }
        }
    }

    private static void addNested(ValueType type, Set<String> names) {
        if (type instanceof ValueType.Struct struct && names.add(struct.label())) {
            struct.fields().forEach(field -> addNested(field.type(), names));
        }
    }

    private void compareFunctions() {
        before.functions().stream()
                .filter(function -> after.function(function.name()).isEmpty())
                .forEach(function -> edits.add(Step.REMOVE, "fun " + function.name() + ";"));
        for (StoredFunction function : after.functions()) {
            Optional<StoredFunction> old = before.function(function.name());
            if (old.isEmpty() || !SameText.test(old.get().source(), function.source())) {
                edits.add(old.isEmpty() ? Step.ADD : Step.REPLACE_WHOLE, function.source());
            }
        }
    }

    private void compareTypes() {
        before.types().stream()
                .filter(type -> before.kind(type) != Kind.ROLE
                        && counterparts.next(type).isEmpty())
                .forEach(type -> edits.add(Step.REMOVE, before.label(type) + ";"));
        List<TypeId> topDown = after.types().stream()
                .filter(type -> after.kind(type) != Kind.ROLE)
                .sorted(Comparator.comparingInt(type -> after.supertypes(type).size()))
                .toList();
        for (TypeId type : topDown) {
            counterparts
                    .previous(type)
                    .ifPresentOrElse(
                            old -> compare(before.definition(old), after.definition(type)),
                            () -> edits.add(Step.ADD, SchemaPrinter.print(after, type)));
        }
    }

    private void compare(TypeDefinition old, TypeDefinition wanted) {
        edits.annotate(old.name(), old.annotations(), wanted.name(), wanted.annotations());
        compareAliases(old.aliases(), wanted.id());
        compareSupertypes(old, wanted);
        compareValueTypes(old, wanted);
        for (Capability capability : old.capabilities()) {
            Optional<TypeId> target = counterparts.next(capability.target());
            // A capability goes by itself with the type or role that it names.
            if (target.isEmpty()
                    ? introducesRole(before, capability)
                    : declared(wanted, capability.kind(), target.get()).isEmpty()) {
                edits.add(
                        Step.REMOVE,
                        SchemaPrinter.describe(before, capability)
                                        .substring(old.name().length() + 1) + " from " + old.name() + ";");
            }
        }
        for (Capability capability : wanted.capabilities()) {
            Optional<Capability> previous = counterparts
                    .previous(capability.target())
                    .flatMap(target -> declared(old, capability.kind(), target));
            if (previous.isPresent()) {
                compare(previous.get(), capability);
            } else {
                edits.add(Step.ADD, wanted.name() + " " + SchemaPrinter.print(after, capability) + ";");
            }
            if (introducesRole(after, capability)) {
                compareAliases(
                        previous.map(found -> before.definition(found.target()).aliases())
                                .orElse(List.of()),
                        capability.target());
            }
        }
    }

    private void compareAliases(List<String> old, TypeId type) {
        List<String> wanted = after.definition(type).aliases();
        String scope = after.kind(type) == Kind.ROLE ? after.label(after.relationOf(type)) + ":" : "";
        old.stream()
                .filter(alias -> !wanted.contains(alias))
                .forEach(
                        alias -> edits.add(Step.REMOVE, "alias " + scope + alias + " from " + after.label(type) + ";"));
        wanted.stream()
                .filter(alias -> !old.contains(alias))
                .forEach(alias -> edits.add(Step.ADD, after.label(type) + " alias " + scope + alias + ";"));
    }

    private void compareSupertypes(TypeDefinition old, TypeDefinition wanted) {
        Optional<String> was = before.supertype(old.id()).map(type -> "sub " + before.label(type));
        Optional<String> is = after.supertype(wanted.id()).map(type -> wanted.name() + " sub " + after.label(type));
        if (was.isPresent()
                && after.supertype(wanted.id()).flatMap(counterparts::previous).isPresent()) {
            if (!keepsSupertype(old.id(), wanted.id())) {
                edits.add(Step.MOVE, is.orElseThrow() + ";");
            }
            edits.annotate(
                    old.name() + " " + was.get(), old.subAnnotations(), is.orElseThrow(), wanted.subAnnotations());
            return;
        }
        was.ifPresent(text -> edits.add(Step.REMOVE, text + " from " + old.name() + ";"));
        is.ifPresent(text -> edits.add(Step.ADD, text + SchemaPrinter.suffix(wanted.subAnnotations()) + ";"));
    }

    private boolean keepsSupertype(TypeId old, TypeId wanted) {
        Optional<TypeId> supertype = after.supertype(wanted);
        return before.supertype(old)
                .map(type -> supertype.isPresent() && counterparts.next(type).equals(supertype))
                .orElse(supertype.isEmpty());
    }

    private void compareValueTypes(TypeDefinition old, TypeDefinition wanted) {
        Optional<String> was = Optional.ofNullable(old.valueType()).map(type -> "value " + type.label());
        Optional<String> is = Optional.ofNullable(wanted.valueType()).map(type -> "value " + type.label());
        if (was.isPresent() && was.equals(is)) {
            String declaration = old.name() + " " + was.get();
            edits.annotate(declaration, old.valueAnnotations(), declaration, wanted.valueAnnotations());
            return;
        }
        was.ifPresent(text -> edits.add(Step.REMOVE, text + " from " + old.name() + ";"));
        is.ifPresent(text -> edits.add(
                Step.ADD, wanted.name() + " " + text + SchemaPrinter.suffix(wanted.valueAnnotations()) + ";"));
    }

    private void compare(Capability old, Capability wanted) {
        String declaration = SchemaPrinter.describe(after, wanted);
        Annotations annotations = old.annotations();
        if (old.ordered() != wanted.ordered()) {
            edits.add(Step.REORDER, declaration + ";");
            annotations = old.reordered().annotations();
        }
        if (!before.valueType(old.target()).equals(after.valueType(wanted.target()))) {
            // Read as the new value type, an old constraint could equal its replacement, which 'redefine' refuses.
            for (Annotation constraint : old.annotations().valueConstraints()) {
                edits.remove(constraint, declaration);
                annotations = annotations.without(constraint);
            }
        }
        edits.annotate(declaration, annotations, declaration, wanted.annotations());
        if (introducesRole(after, wanted) && !keepsSupertype(old.target(), wanted.target())) {
            before.supertype(old.target())
                    .ifPresent(
                            role -> edits.add(Step.REMOVE, "as " + before.name(role) + " from " + declaration + ";"));
            after.supertype(wanted.target())
                    .ifPresent(role -> edits.add(Step.ADD, declaration + " as " + after.name(role) + ";"));
        }
    }

    private static Optional<Capability> declared(TypeDefinition type, CapabilityKind kind, TypeId target) {
        return type.capabilities().stream()
                .filter(found -> found.kind() == kind && found.target().equals(target))
                .findFirst();
    }

    private static boolean introducesRole(Schema schema, Capability capability) {
        return capability.kind() == CapabilityKind.RELATES
                && schema.relationOf(capability.target()).equals(capability.source());
    }
}
