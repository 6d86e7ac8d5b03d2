package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.NumberSql.Binary;
import dev.tufa.mapping.codec.StructText;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.rex.RexNode;

/** SQL that builds a struct and reads its fields. A struct is stored as text, in the format of {@link StructText}. */
record Structs(Calls calls) {
    RexNode construct(Operation.Construct construct, List<RexNode> operands) {
        StringJoiner template = new StringJoiner(" || '|' || ");
        List<RexNode> texts = new ArrayList<>();
        for (ValueType.Field field : StructText.storedFields(construct.result())) {
            int given = construct.fields().indexOf(field);
            String content = "':' || REPLACE(REPLACE({" + texts.size() + "}, '%', '%25'), '|', '%7C')";
            if (given < 0) {
                template.add("'-'");
            } else {
                template.add(field.optional() ? "COALESCE(" + content + ", '-')" : content);
                texts.add(calls.unary(
                        "field_text",
                        calls.type(Primitive.STRING),
                        operands.get(given),
                        field.type(),
                        formula -> text(formula, field.type())));
            }
        }
        RexNode struct = calls.template(
                construct.label(), calls.sql().text(template.toString()), calls.type(construct.result()), texts);
        return calls.collated(struct, new ColumnType.Native(construct.result()));
    }

    RexNode field(ValueType.Struct struct, ValueType.Field field, RexNode value) {
        Vocabulary sql = calls.sql();
        String part = sql.part("{0}", '|', StructText.storedFields(struct).indexOf(field) + 1);
        String content = "SUBSTRING(NULLIF(" + part + ", '-') FROM 2)";
        return calls.unary("." + field.name(), calls.type(field.type()), value, struct, formula -> {
            if (field.type() == Primitive.DOUBLE) {
                return new NumberSql(formula)
                        .fromBinary(new Binary(sql.part(content, 'p', 1), sql.part(content, 'p', 2)));
            }
            if (field.type() == Primitive.BOOLEAN) {
                return content + " = '1'";
            }
            boolean escaped = field.type() == Primitive.STRING || field.type() instanceof ValueType.Struct;
            return escaped
                    ? "REPLACE(REPLACE(" + content + ", '%7C', '|'), '%25', '%')"
                    : sql.cast(content, field.type());
        });
    }

    private static String text(Formula formula, ValueType type) {
        Vocabulary sql = formula.sql();
        if (type == Primitive.DOUBLE) {
            Binary number = new NumberSql(formula).binary("{0}");
            return sql.text(number.significand()) + " || 'p' || " + sql.text(number.exponent());
        }
        return sql.text(type == Primitive.BOOLEAN ? "CAST({0} AS INTEGER)" : sql.cast("{0}", type));
    }
}
