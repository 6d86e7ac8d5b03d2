package dev.tufa.differential;

import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.List;

/** Draws expressions that cannot fail, and whose doubles are exact. */
record RandomTerms(Dice dice) {
    ValueType type() {
        return dice.pick(List.of(INTEGER, INTEGER, INTEGER, STRING, STRING, DOUBLE, RandomWorld.POINT));
    }

    String draw(ValueType type, Scope scope) {
        List<Variable> optional = scope.where(variable -> variable.optional() && variable.holds(type));
        if (!optional.isEmpty() && dice.chance(30)) {
            return "coalesce(" + dice.pick(optional) + ", " + draw(type, scope) + ")";
        }
        if (dice.chance(65)) {
            return leaf(type, scope);
        }
        if (type == INTEGER) {
            List<Variable> lists = scope.where(RandomTerms::isList);
            List<Variable> points = scope.where(variable -> variable.holds(RandomWorld.POINT));
            return switch (dice.between(0, 5)) {
                case 0 -> "len(" + (lists.isEmpty() ? draw(STRING, scope) : dice.pick(lists)) + ")";
                case 1 -> points.isEmpty() ? "floor(" + draw(DOUBLE, scope) + ")" : dice.pick(points) + ".x";
                case 2 -> "max(" + leaf(type, scope) + ", " + draw(type, scope) + ")";
                case 3 -> "(" + draw(type, scope) + " % 3)";
                default -> "(" + leaf(type, scope) + dice.oneOf(" + ", " - ", " * ") + draw(type, scope) + ")";
            };
        }
        if (type == STRING) {
            return dice.chance(50)
                    ? "lower(" + draw(type, scope) + ")"
                    : "(" + leaf(type, scope) + " + " + draw(type, scope) + ")";
        }
        return type == DOUBLE ? "(" + draw(INTEGER, scope) + " / 2)" : "point { x: " + draw(INTEGER, scope) + " }";
    }

    String literal(ValueType type) {
        if (type.isNumeric()) {
            return type == INTEGER ? Integer.toString(dice.between(0, 4)) : dice.oneOf("0.5", "1.0", "2.0");
        }
        return type == STRING
                ? dice.oneOf("\"a\"", "\"b\"", "\"B\"", "\"ab\"")
                : dice.oneOf("point { x: 1 }", "point { x: 1, note: \"a\" }");
    }

    /** An operator and what follows it, to stand after a value of this type. */
    String comparison(ValueType type, Scope scope) {
        if (type == STRING && dice.chance(30)) {
            return dice.chance(50)
                    ? "contains " + draw(type, scope)
                    : "like " + dice.oneOf("\"^a\"", "\"b$\"", "\"^(a|b)+$\"");
        }
        String operator =
                type.isOrdered() ? dice.oneOf("==", "!=", "!=", "<", "<=", ">", ">=") : dice.oneOf("==", "!=");
        return operator + " "
                + draw(type.isNumeric() && dice.chance(25) ? dice.pick(List.of(INTEGER, DOUBLE)) : type, scope);
    }

    static boolean isList(Variable variable) {
        return List.of(Shape.OBJECT_LIST, Shape.ATTRIBUTE_LIST, Shape.VALUE_LIST)
                .contains(variable.shape());
    }

    private String leaf(ValueType type, Scope scope) {
        List<Variable> variables = scope.where(variable -> variable.holds(type));
        return !variables.isEmpty() && dice.chance(65) ? dice.pick(variables).name() : literal(type);
    }
}
