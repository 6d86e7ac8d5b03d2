package dev.tufa.calcite.block;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.error.TufaException;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variable bindings of one rule, while its body is being lowered into a block. */
public final class Environment {
    public final Block block;
    public final Context context;
    public final Rule rule;
    private final Map<Variable, Binding> bindings = new LinkedHashMap<>();

    public Environment(Block block, Rule rule) {
        this.block = block;
        this.context = block.context;
        this.rule = rule;
    }

    @Nullable
    public Binding find(Variable variable) {
        return bindings.get(variable);
    }

    public Binding get(Variable variable) {
        Binding binding = bindings.get(variable);
        if (binding == null) {
            throw TufaException.internal(
                    "The variable " + variable + " of '" + rule.predicate() + "' is read before it is bound.");
        }
        return binding;
    }

    public List<Binding> get(List<Variable> variables) {
        return variables.stream().map(this::get).toList();
    }

    /** The variable's sort, narrowed by the literals that have been lowered so far. */
    public Sort sort(Variable variable) {
        Binding binding = bindings.get(variable);
        return binding == null ? rule.sort(variable) : binding.sort();
    }

    public List<Shape> shapes(List<Variable> variables) {
        return variables.stream().map(this::sort).map(context::shape).toList();
    }

    /** Whether no two rows of the block agree on these variables. */
    public boolean isKey(List<Variable> variables) {
        return new KeyInference(block).isKeyWith(context.bindings.distinguishing(get(variables)));
    }

    /**
     * Binds a variable, filtering by its sort. If it is already bound, this joins: the two must be equal, or both
     * empty.
     */
    public void bind(Variable variable, Binding value) {
        Binding known = bindings.get(variable);
        if (known == null) {
            block.require(context.bindings.within(value, rule.sort(variable)));
            put(variable, context.bindings.narrow(value, rule.sort(variable)));
        } else {
            block.equate(known, value, known.nullable() && value.nullable());
            Binding narrowed = context.bindings.narrow(known, value.sort());
            put(variable, narrowed.withNullable(known.nullable() && value.nullable()));
        }
    }

    private void put(Variable variable, Binding binding) {
        bindings.put(
                variable,
                context.unusedTypes.contains(variable)
                        ? new Binding(
                                binding.sort(),
                                () -> context.rex.tag(
                                        Sorts.types(rule.sort(variable)).first()),
                                binding.parts(),
                                binding.nullable())
                        : binding);
    }

    /** Whether the literal that is about to bind the variable must also read its direct type. */
    public boolean needsType(Variable variable) {
        return !context.optimise || (find(variable) == null && !context.unusedTypes.contains(variable));
    }

    public void bind(List<Variable> variables, List<Binding> values) {
        for (int position = 0; position < variables.size(); position++) {
            bind(variables.get(position), values.get(position));
        }
    }

    /** Binds a variable without adding any condition, for a value that is known to be of its sort. */
    public void assume(Variable variable, Binding value) {
        bindings.put(variable, value);
    }

    /** Requires a bound variable not to be empty. */
    public Binding present(Variable variable) {
        Binding binding = present(get(variable));
        bindings.put(variable, binding);
        return binding;
    }

    public Binding present(Binding binding) {
        block.require(context.bindings.present(binding));
        return binding.withNullable(false);
    }
}
