package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The state shared while one query or function is elaborated: its variables, calls and generated helpers. */
public final class Context {
    private final FunctionName owner;
    private final Universe universe;
    private final Variables variables;
    private final Observer observer;
    private final Set<FunctionName> called = new LinkedHashSet<>();
    private final List<TypedFunction> helpers = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** A context for the function of this name, or for a query when it is empty. */
    public Context(FunctionName owner, Universe universe, Variables variables, Observer observer) {
        this.observer = observer;
        this.owner = owner;
        this.universe = universe;
        this.variables = variables;
    }

    /** The user-defined functions that the elaborated text calls. */
    public Set<FunctionName> called() {
        return called;
    }

    /** The helper functions that elaboration generated. */
    public List<TypedFunction> helpers() {
        return helpers;
    }

    /** The distinct warnings so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Records a warning, naming the function that it arose in. */
    public void warn(String warning) {
        warnings.add(owner.name().isEmpty() ? warning : "In the function '" + owner.written() + "': " + warning);
    }

    Universe universe() {
        return universe;
    }

    Observer observer() {
        return observer;
    }

    Schema schema() {
        return universe.schema();
    }

    Variables variables() {
        return variables;
    }

    /** Generates a helper function that returns one variable of its last stage. */
    FunctionName addHelper(
            String purpose, RowType parameters, List<Stage> body, Slot returned, TypedFunction.Returns returns) {
        FunctionName name = new FunctionName(owner + "#" + purpose + (helpers.size() + 1));
        RowType results = new RowType(List.of(new Slot(variables.hidden(), returned.sort(), returned.optional())));
        helpers.add(new TypedFunction(name, parameters, body, List.of(returned.variable()), returns, results));
        return name;
    }

    /** The value types that a sort admits: a value's own, or those of its attribute types. */
    Set<ValueType> valueTypes(Sort sort) {
        Set<ValueType> valueTypes = new LinkedHashSet<>();
        if (sort instanceof Sort.Values values) {
            valueTypes.add(values.valueType());
        } else if (sort instanceof Sort.Instances instances) {
            instances.types().forEach(type -> schema().valueType(type).ifPresent(valueTypes::add));
        }
        return valueTypes;
    }

    /** Whether a sort, or the sort of its items, admits entities or relations. */
    boolean hasObjects(Sort sort) {
        return !(sort instanceof Sort.Types)
                && sort.schemaTypes().stream()
                        .anyMatch(type -> schema().kind(type).isObject());
    }

    String describe(Collection<TypeId> types) {
        return TypeSets.describe(types, schema());
    }

    /** Describes a sort in words, for an error message. */
    String describe(Sort sort) {
        if (sort instanceof Sort.Values values) {
            return "a value of type " + values.valueType();
        } else if (sort instanceof Sort.ListOf list) {
            return "a list with items that are each " + describe(list.element());
        }
        return sort instanceof Sort.Types ? "a type" : "an instance of " + describe(sort.schemaTypes());
    }
}
