package dev.tufa.translator.typed;

import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A scalar or list expression over a row. It is empty (null) if any operand is, unless its {@link Operation} says otherwise, and
 * calls no user's function. */
public sealed interface Expression {
    Sort sort();

    /** The expressions directly inside this one. */
    default List<Expression> operands() {
        return List.of();
    }

    /** The variables that this expression reads, in order of appearance. */
    default Set<Variable> variables() {
        Set<Variable> variables = new LinkedHashSet<>();
        collect(this, variables);
        return variables;
    }

    private static void collect(Expression expression, Set<Variable> variables) {
        if (expression instanceof Ref ref) {
            variables.add(ref.variable());
        }
        for (Expression operand : expression.operands()) {
            collect(operand, variables);
        }
    }

    /** Whatever a variable holds. */
    record Ref(Variable variable, Sort sort) implements Expression {
        @Override
        public Set<Variable> variables() {
            return Set.of(variable);
        }
    }

    /** The value of an attribute, or the values of a list of attributes, all of one value type. */
    record ValueOf(Expression attribute, Sort sort) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(attribute);
        }
    }

    /** A literal of the query's text, supplied anew at each run. */
    record Parameter(int ordinal, ValueType valueType) implements Expression {
        @Override
        public Sort sort() {
            return new Sort.Values(valueType);
        }
    }

    /** A value that is the same at each run. */
    record Constant(Value value) implements Expression {
        @Override
        public Sort sort() {
            return new Sort.Values(value.type());
        }
    }

    /** An operation on plain values. Implicit casts have been made explicit. */
    record Apply(Operation operation, List<Expression> arguments, Sort sort) implements Expression {
        public Apply {
            arguments = List.copyOf(arguments);
        }

        @Override
        public List<Expression> operands() {
            return arguments;
        }
    }

    /** A list of the given items; {@code sort} is the sort of the list. */
    record ListOf(List<Expression> items, Sort sort) implements Expression {
        public ListOf {
            items = List.copyOf(items);
        }

        @Override
        public List<Expression> operands() {
            return items;
        }
    }

    /** The item at an index counted from 0. An index outside the list is an error. */
    record Index(Expression list, Expression index, Sort sort) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(list, index);
        }
    }

    /** The items whose indices lie between {@code from} and {@code to}, both included. */
    record Slice(Expression list, Expression from, Expression to) implements Expression {
        @Override
        public Sort sort() {
            return list.sort();
        }

        @Override
        public List<Expression> operands() {
            return List.of(list, from, to);
        }
    }

    /** One list followed by another. */
    record Concat(Expression left, Expression right, Sort sort) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(left, right);
        }
    }

    /** The number of items in a list. */
    record Length(Expression list) implements Expression {
        @Override
        public Sort sort() {
            return Sort.Values.INTEGER;
        }

        @Override
        public List<Expression> operands() {
            return List.of(list);
        }
    }

    /** The list of the integers between {@code from} and {@code to}, both included. */
    record Range(Expression from, Expression to) implements Expression {
        @Override
        public Sort sort() {
            return new Sort.ListOf(Sort.Values.INTEGER);
        }

        @Override
        public List<Expression> operands() {
            return List.of(from, to);
        }
    }

    /** The iid of an entity, a relation or an attribute, as text. */
    record IidOf(Expression instance) implements Expression {
        @Override
        public Sort sort() {
            return new Sort.Values(ValueType.Primitive.STRING);
        }

        @Override
        public List<Expression> operands() {
            return List.of(instance);
        }
    }

    /** The empty value, like a typed SQL null. */
    record Empty(Sort sort) implements Expression {}
}
