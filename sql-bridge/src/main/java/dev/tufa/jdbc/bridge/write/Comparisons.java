package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares operands, on the stored columns wherever that gives the same answer. */
record Comparisons(WriterContext context) {
    /** A condition with one of the operators {@code = <> < <= > >=}. */
    String compare(String operator, Operand left, Operand right) {
        if (operator.equals("<>")) {
            return "(NOT " + equality(aligned(List.of(left, right))) + ")";
        }
        List<Operand> sides = aligned(List.of(left, right));
        if (operator.equals("=")) {
            return indexed(equality(sides), sides, texts -> String.join(" = ", texts));
        }
        // Only dates and times keep their order when encoded: all invalid iids or labels share one encoding.
        List<String> operands = alike(
                sides.stream().map(context.calls()::sortKey).toList(), form -> form instanceof StoredForm.Temporal);
        return indexed(
                "(" + String.join(" " + operator + " ", operands) + ")",
                sides,
                texts -> String.join(" " + operator.charAt(0) + "= ", texts));
    }

    String distinct(Operand left, Operand right) {
        return "(" + String.join(" IS DISTINCT FROM ", alike(keys(aligned(List.of(left, right))), form -> true)) + ")";
    }

    /** The condition that the first operand equals one of the others. */
    String among(List<Operand> operands) {
        List<Operand> all = keys(aligned(operands));
        List<Operand> items = all.subList(1, all.size());
        if (items.size() == 1 || all.get(0).type() instanceof DataType.ArrayOf) {
            return operands.stream()
                    .skip(1)
                    .map(item -> compare("=", operands.get(0), item))
                    .collect(Collectors.joining(" OR ", "(", ")"));
        }
        Function<List<String>, String> membership =
                texts -> "(" + texts.get(0) + " IN (" + String.join(", ", texts.subList(1, texts.size())) + "))";
        Optional<String> mapped = items.stream().allMatch(item -> item.known() != null && item.type() == Scalar.TEXT)
                ? context.comparisons()
                        .among(
                                all.get(0).term(),
                                items.stream().map(Operand::sql).toList())
                : Optional.empty();
        return mapped.orElseGet(() -> indexed(membership.apply(alike(all, form -> true)), all, membership));
    }

    private List<Operand> keys(List<Operand> operands) {
        return operands.stream().map(context.calls()::equalityKey).toList();
    }

    /** The type in which values are compared. Text beside another type is read as that type, and so is an integer beside a boolean. */
    static DataType comparedType(List<DataType> types) {
        if (types.contains(Scalar.BOOLEAN) && types.stream().anyMatch(DataType::isInteger)) {
            return Scalar.BOOLEAN;
        }
        DataType common = DataType.common(types)
                .orElseGet(() -> Casts.common(
                        types.stream().filter(type -> type != Scalar.TEXT).toList()));
        boolean mixed = types.stream().anyMatch(type -> type.isNumber() && type != Scalar.REAL);
        if (common == Scalar.CHAR && types.contains(Scalar.TEXT)) {
            return Scalar.TEXT;
        }
        return common.isInteger() ? Scalar.BIGINT : common == Scalar.REAL && mixed ? Scalar.DOUBLE : common;
    }

    /** The type that an operand must have to be compared in another. A cast that is not needed would hide an index. */
    DataType needed(DataType own, DataType compared) {
        boolean direct = (own.isInteger() && (compared.isInteger() || compared == Scalar.NUMERIC))
                || (own == Scalar.DATE && compared == Scalar.TIMESTAMP)
                || (compared == Scalar.TIMESTAMPTZ
                        && (own == Scalar.DATE || own == Scalar.TIMESTAMP)
                        && context.functions().comparesAcrossZones());
        return direct ? own : compared == Scalar.CHAR ? Scalar.TEXT : compared;
    }

    /** The operands in types that the backend compares as PostgreSQL does. */
    List<Operand> aligned(List<Operand> operands) {
        List<Operand> values = operands.stream()
                                .anyMatch(operand -> operand.type() == Scalar.DATE && operand.known() == null)
                        && operands.stream().noneMatch(operand -> operand.type().isUntyped())
                ? operands.stream().map(this::asDateIfMidnight).toList()
                : operands;
        DataType type = comparedType(Operand.types(values));
        return values.stream()
                .map(value -> value.type().isUntyped() ? context.casts().to(value, type) : value)
                .map(value -> context.casts().to(value, needed(value.type(), type)))
                .toList();
    }

    private Operand asDateIfMidnight(Operand operand) {
        return operand.fixed() instanceof LocalDateTime time
                        && time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? context.casts().to(operand, Scalar.DATE)
                : operand;
    }

    private String equality(List<Operand> sides) {
        if (sides.get(0).type() instanceof DataType.ArrayOf array) {
            context.calls().requirePlainEquality(array.element(), "a comparison of arrays");
            return context.calls().call("equal arrays", sides).sql();
        }
        int constant = sides.get(1).known() == null && sides.get(0).known() != null ? 0 : 1;
        Operand value = context.calls().equalityKey(sides.get(1 - constant));
        Operand other = context.calls().equalityKey(sides.get(constant));
        KnownValue known = other.known();
        return known == null
                ? value.term().equalTo(other.term())
                : context.comparisons().equality(value.term(), known, other::sql);
    }

    /** A comparison of columns and constants, in the form that reaches the index of one that is indexed by prefix. */
    private static String indexed(String comparison, List<Operand> operands, Function<List<String>, String> implied) {
        if (operands.stream()
                .allMatch(operand -> operand.known() != null
                        || operand.term().stored().stream().allMatch(SqlTerm::isColumn))) {
            for (Operand operand : operands) {
                if (operand.term().form() instanceof StoredForm.IndexedText form) {
                    return form.indexed(
                            comparison, operands.stream().map(Operand::sql).toList(), implied);
                }
            }
        }
        return comparison;
    }

    /**
     * Writes the operands of a comparison in one encoding. If those that are not constants share a suitable stored
     * form, the constants are encoded in it. Otherwise all are decoded.
     */
    private List<String> alike(List<Operand> operands, Predicate<StoredForm> suitable) {
        StoredForm shared = SqlTerm.sharedForm(operands.stream()
                .filter(operand -> operand.known() == null)
                .map(Operand::term)
                .toList());
        if (shared instanceof StoredForm.Portable form
                && suitable.test(form)
                && operands.stream()
                        .flatMap(operand -> Stream.ofNullable(operand.known()))
                        .allMatch(constant -> StoredComparisons.fits(constant, form))) {
            return operands.stream()
                    .map(operand -> operand.known() == null
                            ? operand.term().stored().get(0)
                            : context.comparisons().encoded(operand.known(), form))
                    .toList();
        }
        return operands.stream().map(Operand::sql).toList();
    }
}
