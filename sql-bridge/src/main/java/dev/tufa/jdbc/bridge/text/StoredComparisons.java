package dev.tufa.jdbc.bridge.text;

import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares stored columns with constants. It encodes the constant, not the column, so that indexes can be used. */
public record StoredComparisons(SqlFlavour flavour, ParameterisedSql.Builder<BridgePlaceholder> placeholders) {
    /** Whether a constant can be encoded in a stored form without loss. */
    public static boolean fits(KnownValue constant, StoredForm.Portable form) {
        JdbcType shown = form.shownType();
        return constant.type().equals(shown)
                || (constant.type().equals(JdbcType.DATE) && shown.equals(JdbcType.TIMESTAMP));
    }

    /** The condition that a term equals a constant. {@code shown} gives the constant's SQL without encoding. */
    public String equality(SqlTerm term, KnownValue constant, Supplier<String> shown) {
        if (term.form() instanceof StoredForm.Portable form && fits(constant, form)) {
            return "(" + term.stored().get(0) + " = " + encoded(constant, form) + ")";
        }
        String value = shown.get();
        String equality = term.equalTo(SqlTerm.of(value));
        if (constant.type().isText() && term.form() instanceof StoredForm.MappedIid form) {
            return "(" + keyEquality(term, form.key(), constant) + " AND " + equality + ")";
        }
        return constant.type().isText() ? among(term, List.of(value)).orElse(equality) : equality;
    }

    /** The condition that a {@link StoredForm.MappedText} is one of some constant texts; nothing for another term. */
    public Optional<String> among(SqlTerm term, List<String> texts) {
        if (!(term.form() instanceof StoredForm.MappedText form)) {
            return Optional.empty();
        }
        List<String> members =
                texts.stream().flatMap(text -> form.encode(text).stream()).toList();
        if (members.isEmpty()) {
            return Optional.empty();
        }
        // A text that the column cannot hold is encoded as null. Only then are the texts compared too, to get false.
        String encodable =
                members.stream().map(member -> member + " IS NOT NULL").collect(Collectors.joining(" AND "));
        return Optional.of("(%s AND (%s OR COALESCE(%s, TRUE)))"
                .formatted(isOneOf(term.stored().get(0), members), encodable, isOneOf(term.sql(), texts)));
    }

    /** A list of one subquery would be read as {@code IN} over its rows. */
    private static String isOneOf(String value, List<String> options) {
        return options.size() == 1
                ? value + " = " + options.get(0)
                : value + " IN (" + String.join(", ", options) + ")";
    }

    /** A constant as a bound parameter. A decimal keeps its own digits, whatever it is compared with. */
    public String parameter(KnownValue constant) {
        String placeholder =
                placeholders.mark(builder -> builder.cell(constant.cell().apply(builder.parameters())));
        JdbcType type = constant.type();
        return type.kind() == JDBCType.DECIMAL ? flavour.anyNumber(placeholder) : flavour.cast(placeholder, type);
    }

    /** The SQL for a constant, encoded in a stored form. */
    public String encoded(KnownValue constant, StoredForm.Portable form) {
        KnownValue converted = constant.as(form.shownType());
        Function<@Nullable Object[], @Nullable Object> stored = parameters -> {
            Object cell = converted.cell().apply(parameters);
            return cell == null ? null : form.encode(cell);
        };
        if (constant.fixed()) {
            return "(" + stored.apply(new Object[0]) + ")";
        }
        return flavour.cast(
                placeholders.mark(builder -> builder.cell(stored.apply(builder.parameters()))), form.storedType());
    }

    /** Compares a mapped table's key with the one inside an iid, for its index. It is null for an invalid iid. */
    private String keyEquality(SqlTerm term, IdentityShape.Key key, KnownValue iid) {
        StringJoiner parts = new StringJoiner(" AND ");
        for (int index = 0; index < key.columns().size(); index++) {
            int part = index;
            ColumnType type = key.columns().get(part);
            String placeholder = placeholders.mark(builder -> {
                Value value = Optional.ofNullable((String) iid.cell().apply(builder.parameters()))
                        .flatMap(text -> Iids.parse(text, key))
                        .map(identity -> identity.values().get(part))
                        .orElse(null);
                builder.parameter((statement, position) -> ValueCodec.bind(statement, position, type, value));
            });
            String name = ValueCodec.valueType(type) == Primitive.INTEGER
                    ? "BIGINT"
                    : flavour.dialect().typeName(type);
            parts.add(term.stored().get(part) + " = CAST(" + placeholder + " AS " + name + ")");
        }
        return parts.toString();
    }
}
