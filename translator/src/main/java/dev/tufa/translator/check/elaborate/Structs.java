package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.value.ValueType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Resolves a struct literal to its struct type, and checks its fields. */
final class Structs {
    private Structs() {}

    /** The struct that the literal names, or else the one expected, or else the only one that its fields fit. */
    static ValueType.Struct choose(Term.StructLiteral literal, Set<ValueType> expected, Schema schema) {
        Set<String> names = fieldNames(literal);
        List<ValueType.Struct> all =
                schema.structs().stream().map(StructDefinition::type).toList();
        Label hint = literal.hint();
        List<ValueType.Struct> candidates =
                hint == null ? all.stream().filter(expected::contains).toList() : List.of(named(hint, schema));
        if (candidates.size() == 1) {
            return checkComplete(candidates.get(0), literal, names);
        }
        List<ValueType.Struct> fitting = (candidates.isEmpty() ? all : candidates)
                .stream().filter(struct -> fits(struct, names)).toList();
        if (fitting.isEmpty()) {
            throw new TufaException(ErrorCode.UNKNOWN_FIELD, "No struct has just these fields.", literal.span())
                    .withHint(
                            "Give every field that is not optional, or put the struct's name before the brace to see what is wrong.");
        }
        if (fitting.size() > 1) {
            throw new TufaException(
                            ErrorCode.AMBIGUOUS_VALUE_TYPE,
                            "These fields fit both '%s' and '%s'.".formatted(fitting.get(0), fitting.get(1)),
                            literal.span())
                    .withHint("Put the struct's name before the brace, as in '%s { ... }'.".formatted(fitting.get(0)));
        }
        return fitting.get(0);
    }

    static ValueType.Field field(ValueType.Struct struct, Label name) {
        return struct.field(name.text())
                .orElseThrow(() -> new TufaException(
                                ErrorCode.UNKNOWN_FIELD,
                                "The struct '%s' has no field '%s'.".formatted(struct, name.text()),
                                name.span())
                        .suggesting(
                                name.text(),
                                struct.fields().stream()
                                        .map(ValueType.Field::name)
                                        .toList()));
    }

    private static ValueType.Struct named(Label label, Schema schema) {
        return schema.struct(label.text())
                .map(StructDefinition::type)
                .orElseThrow(() -> new TufaException(
                                ErrorCode.UNKNOWN_TYPE, "There is no struct '" + label.text() + "'.", label.span())
                        .suggesting(
                                label.text(),
                                schema.structs().stream()
                                        .map(StructDefinition::name)
                                        .toList()));
    }

    private static Set<String> fieldNames(Term.StructLiteral literal) {
        Set<String> names = new LinkedHashSet<>();
        for (Term.FieldValue field : literal.fields()) {
            if (!names.add(field.field().text())) {
                throw new TufaException(
                        ErrorCode.DUPLICATE_NAME,
                        "The field '" + field.field().text() + "' is given twice.",
                        field.span());
            }
        }
        return names;
    }

    private static boolean fits(ValueType.Struct struct, Set<String> names) {
        return names.stream().allMatch(name -> struct.field(name).isPresent())
                && struct.fields().stream().allMatch(field -> field.optional() || names.contains(field.name()));
    }

    private static ValueType.Struct checkComplete(
            ValueType.Struct struct, Term.StructLiteral literal, Set<String> names) {
        literal.fields().forEach(written -> field(struct, written.field()));
        for (ValueType.Field field : struct.fields()) {
            if (!field.optional() && !names.contains(field.name())) {
                throw new TufaException(
                        ErrorCode.VALUE_TYPE_MISMATCH,
                        "The struct '%s' needs a value for its field '%s'.".formatted(struct, field.name()),
                        literal.span());
            }
        }
        return struct;
    }
}
