package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Derives SQL parameters and columns from the variables of a TypeQL function or query. */
public final class Signatures {
    private Signatures() {}

    static BridgeFunction function(Schema schema, Checker checker, StoredFunction stored, String name) {
        TypedFunction typed = checker.function(stored.name());
        List<String> labels = typed.returned().stream()
                .map(variable -> variable.named() ? variable.name() : name)
                .toList();
        List<String> parameterTypes = stored.syntax().parameters().stream()
                .map(parameter -> parameter.type().span().text())
                .toList();
        return new BridgeFunction(
                name,
                stored.annotations().doc(),
                parameters(schema, typed.parameters().slots()),
                columns(schema, typed.results().slots(), labels),
                typed,
                parameterTypes,
                typed.parameters().slots().stream().allMatch(slot -> isObject(schema, slot.sort())));
    }

    /** The parameters that stand for {@code given} variables or a function's arguments. */
    public static List<ResultColumn> parameters(Schema schema, List<Slot> slots) {
        List<String> names = new BridgeNames()
                .claim(slots.stream().map(slot -> slot.variable().name()).toList());
        return IntStream.range(0, slots.size())
                .mapToObj(index -> new ResultColumn(
                        names.get(index),
                        type(schema, slots.get(index).sort()),
                        slots.get(index).optional()))
                .toList();
    }

    /** The columns for some slots, named after {@code labels}. */
    public static List<BridgeColumn> columns(Schema schema, List<Slot> slots, List<String> labels) {
        List<String> names = new BridgeNames().claim(labels);
        List<BridgeColumn> columns = new ArrayList<>();
        for (Slot slot : slots) {
            String name = names.get(columns.size());
            columns.add(new BridgeColumn(
                    name, type(schema, slot.sort()), slot.optional(), false, "", null, BridgeColumn.Part.RESULT));
        }
        return columns;
    }

    /** The SQL type of a variable. An iid, a type label, or a value of one of several value types is text. */
    static JdbcType type(Schema schema, Sort sort) {
        if (sort instanceof Sort.ListOf list) {
            return type(schema, list.element()).array();
        }
        return valueType(schema, sort).map(BridgeColumn::typeOf).orElse(JdbcType.VARCHAR);
    }

    /** Whether a sort holds only entities and relations. */
    public static boolean isObject(Schema schema, Sort sort) {
        return sort instanceof Sort.Instances instances
                && instances.types().stream().allMatch(type -> schema.kind(type).isObject());
    }

    /** The value type of a variable that holds values or attributes, if it has exactly one. */
    public static Optional<ValueType> valueType(Schema schema, Sort sort) {
        if (sort instanceof Sort.Values values) {
            return Optional.of(values.valueType());
        } else if (sort instanceof Sort.Instances instances) {
            List<Optional<ValueType>> types = instances.types().stream()
                    .map(type ->
                            schema.kind(type) == Kind.ATTRIBUTE ? schema.valueType(type) : Optional.<ValueType>empty())
                    .distinct()
                    .toList();
            return types.size() == 1 ? types.get(0) : Optional.empty();
        }
        return Optional.empty();
    }
}
