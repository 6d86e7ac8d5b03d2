package dev.tufa.jdbc.bridge.text;

import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compares stored columns with values that the JVM knows, by encoding the value rather than decoding the columns. */
public record StoredComparisons(SqlFlavour flavour, Holes holes) {
    /** Whether a constant can be put in a form without loss. */
    public static boolean fits(Argument constant, StoredForm.Portable form) {
        JdbcType shown = form.shownType();
        return constant.type().equals(shown)
                || (constant.type().equals(JdbcType.DATE) && shown.equals(JdbcType.TIMESTAMP));
    }

    /** The condition that a term equals a constant, whose plain SQL {@code shown} gives. */
    public String equality(Term term, Argument constant, Supplier<String> shown) {
        if (term.form() instanceof StoredForm.Portable form && fits(constant, form)) {
            return "(" + term.stored().get(0) + " = " + encoded(constant, form) + ")";
        }
        String equality = term.equalTo(Term.of(shown.get()));
        if (constant.type().isText() && term.form() instanceof StoredForm.MappedIid form) {
            return "(" + keyEquality(term, form.key(), constant) + " AND " + equality + ")";
        }
        return equality;
    }

    /** A constant as a bound parameter. A decimal keeps its own digits, whatever it is compared with. */
    public String parameter(Argument constant) {
        String hole = holes.add(filling -> filling.cell(constant.cell().apply(filling.parameters())));
        JdbcType type = constant.type();
        return "CAST(" + hole + " AS "
                + (type.kind() == JDBCType.DECIMAL ? flavour.anyNumber() : flavour.typeName(type)) + ")";
    }

    /** A constant in a stored form. */
    public String encoded(Argument constant, StoredForm.Portable form) {
        Argument converted = constant.as(form.shownType());
        Function<@Nullable Object[], @Nullable Object> stored = parameters -> {
            Object cell = converted.cell().apply(parameters);
            return cell == null ? null : form.encode(cell);
        };
        if (constant.fixed()) {
            return "(" + stored.apply(new Object[0]) + ")";
        }
        return flavour.cast(holes.add(filling -> filling.cell(stored.apply(filling.parameters()))), form.storedType());
    }

    /** Lets an index find the row with an iid. It is unknown for an iid that no row can have. */
    private String keyEquality(Term term, IdentityShape.Key key, Argument iid) {
        StringJoiner parts = new StringJoiner(" AND ");
        for (int index = 0; index < key.columns().size(); index++) {
            int part = index;
            ColumnType type = key.columns().get(part);
            String hole = holes.add(filling -> {
                Value value = Optional.ofNullable((String) iid.cell().apply(filling.parameters()))
                        .flatMap(text -> Iids.parse(text, key))
                        .map(identity -> identity.values().get(part))
                        .orElse(null);
                filling.parameter((statement, position) -> ValueCodec.bind(statement, position, type, value));
            });
            String name = ValueCodec.valueType(type) == Primitive.INTEGER
                    ? "BIGINT"
                    : flavour.dialect().typeName(type);
            parts.add(term.stored().get(part) + " = CAST(" + hole + " AS " + name + ")");
        }
        return parts.toString();
    }
}
