package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.KeyInference;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.typed.Stage;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rex.RexNode;

/** Turns a sort on variables into {@code ORDER BY} keys, and adds tie-breakers where the order must be total. */
final class Ordering {
    private Ordering() {}

    /** One key of an {@code ORDER BY}. Null, the empty value, is less than any other. */
    record Key(RexNode expression, boolean descending, boolean nullable) {
        RelFieldCollation collation(int field) {
            RelFieldCollation.NullDirection nulls =
                    descending ? RelFieldCollation.NullDirection.LAST : RelFieldCollation.NullDirection.FIRST;
            return new RelFieldCollation(
                    field,
                    descending ? RelFieldCollation.Direction.DESCENDING : RelFieldCollation.Direction.ASCENDING,
                    nullable ? nulls : RelFieldCollation.NullDirection.UNSPECIFIED);
        }
    }

    /** An {@code ORDER BY} for a template whose placeholders from {@code firstPlaceholder} on are the keys; empty if there are none. */
    static String template(List<Key> keys, int firstPlaceholder) {
        StringJoiner text = new StringJoiner(", ", "ORDER BY ", "").setEmptyValue("");
        for (int index = 0; index < keys.size(); index++) {
            Key key = keys.get(index);
            String nulls = key.descending() ? " NULLS LAST" : " NULLS FIRST";
            text.add("{" + (firstPlaceholder + index) + "}" + (key.descending() ? " DESC" : "")
                    + (key.nullable() ? nulls : ""));
        }
        return text.toString();
    }

    static List<Key> of(Environment environment, Modifier.Window window) {
        return of(environment, window.order(), window.ties(), window);
    }

    /** The keys of the sort, followed by as many of the modifier's variables as it takes to break all ties. */
    static List<Key> of(Environment environment, List<Stage.Key> order, Modifier.Ties ties, Modifier modifier) {
        Context context = environment.context;
        List<Key> keys = new ArrayList<>();
        order.forEach(key -> keys.addAll(byValue(context, environment.get(key.variable()), key.descending())));
        if (ties == Modifier.Ties.RANDOM) {
            return List.of(new Key(
                    context.scalars.template(
                            "random", "RANDOM()", context.rex.type(ValueType.Primitive.DOUBLE, false), List.of()),
                    false,
                    false));
        } else if (ties != Modifier.Ties.ANY) {
            KeyInference inference = new KeyInference(environment.block);
            modifier.partition()
                    .forEach(variable ->
                            inference.isKeyWith(environment.get(variable).identity()));
            boolean total =
                    inference.isKeyWith(keys.stream().map(Key::expression).toList());
            List<Binding> bindings = new ArrayList<>(environment.get(modifier.over()));
            bindings.sort((first, second) -> Boolean.compare(isValue(first), isValue(second)));
            for (Binding binding : bindings) {
                if (!total) {
                    List<RexNode> columns = context.bindings.write(binding, context.shape(binding.sort()));
                    columns.forEach(column -> keys.add(new Key(
                            column,
                            ties == Modifier.Ties.DESCENDING,
                            binding.nullable() || binding.parts().size() > 1)));
                    total = inference.isKeyWith(columns);
                }
            }
        }
        if (!order.isEmpty() && !keys.isEmpty()) {
            Key first = keys.get(0);
            context.textIndexes
                    .key(first.expression())
                    .ifPresent(prefix -> keys.add(0, new Key(prefix, first.descending(), first.nullable())));
        }

        // SQL reads a constant key as a column's number.
        Set<RexNode> seen = new HashSet<>();
        keys.removeIf(key -> Rex.symbols(key.expression()).isEmpty() || !seen.add(key.expression()));
        keys.replaceAll(key ->
                key.descending() ? new Key(context.scalars.fromGreatest(key.expression()), true, key.nullable()) : key);
        return keys;
    }

    private static boolean isValue(Binding binding) {
        return binding.parts().keySet().stream().allMatch(IdentityShape.OfValue.class::isInstance);
    }

    /** Attributes of several value types are ordered as the type that all of them widen to, where there is one. */
    private static List<Key> byValue(Context context, Binding binding, boolean descending) {
        Map<ValueType, RexNode> values = ExpressionLowering.values(binding);
        ValueType common = null;
        for (ValueType type : values.keySet()) {
            common = common == null ? type : common.commonType(type).orElse(common);
        }
        List<Key> keys = new ArrayList<>();
        if (common != null && values.keySet().stream().allMatch(ExpressionLowering.widensTo(common))) {
            keys.add(new Key(
                    context.scalars.sortKey(ExpressionLowering.valueOf(context, binding, common), common),
                    descending,
                    binding.nullable()));
        } else {
            values.forEach((type, value) -> keys.add(new Key(context.scalars.sortKey(value, type), descending, true)));
        }
        return keys;
    }
}
