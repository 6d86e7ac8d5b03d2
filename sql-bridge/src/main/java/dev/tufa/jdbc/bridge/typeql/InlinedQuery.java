package dev.tufa.jdbc.bridge.typeql;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.jdbc.bridge.catalog.Signatures;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.bridge.text.ValueSql;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A TypeQL query, compiled into a subquery. It has no rows if a required argument is null or an unknown iid. */
public final class InlinedQuery implements TableExpression {
    private final TransactionContext context;
    private final LayoutSql layoutSql;
    private final SqlFlavour flavour;
    private final @Nullable GivenArguments inputs;
    private final List<SqlTerm> columns = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final String alias;
    private String source = "";

    private InlinedQuery(TransactionContext context, LayoutSql layoutSql, @Nullable GivenArguments inputs) {
        this.context = context;
        this.layoutSql = layoutSql;
        this.flavour = layoutSql.flavour();
        this.inputs = inputs;
        this.alias = layoutSql.newAlias();
    }

    /** The query as a subquery, if it can be one. The inputs may be null if it has no {@code given} variables. */
    public static Optional<TableExpression> of(
            TransactionContext context, TypeqlSource source, LayoutSql layoutSql, @Nullable GivenArguments inputs) {
        TypedQuery query = source.checked().query();
        if (query.fetch() != null) {
            return Optional.empty();
        }

        InlinedQuery relation = new InlinedQuery(context, layoutSql, inputs);
        return context.asSingleSql(query)
                .filter(statement ->
                        relation.addColumns(statement, query.output()) && relation.write(statement, source.checked()))
                .map(statement -> relation);
    }

    private boolean addColumns(SqlStatement statement, RowType output) {
        for (int position = 0; position < output.size(); position++) {
            Shape shape = statement.shapes().get(position);
            List<String> parts = new ArrayList<>();
            while (parts.size() < shape.width()) {
                parts.add(alias + ".c" + names.size());
                names.add("c" + names.size());
            }
            if (output.slots().get(position).variable().named()) {
                Optional<SqlTerm> term = shape.isList() ? list(shape, parts) : Optional.of(item(shape, parts));
                if (term.isEmpty()) {
                    return false;
                }
                columns.add(term.get());
            }
        }
        return true;
    }

    private Optional<SqlTerm> list(Shape shape, List<String> parts) {
        if (shape.offsets().size() > 1 || shape.width() > (shape.tagged() ? 2 : 1)) {
            return Optional.empty();
        }
        String array = parts.get(parts.size() - 1);
        UnaryOperator<String> shown =
                item -> item(shape, Collections.nCopies(parts.size(), item)).sql();
        return shown.apply(array).equals(array)
                ? Optional.of(SqlTerm.of(array))
                : flavour.mapArray(array, shown).map(SqlTerm::of);
    }

    private SqlTerm item(Shape shape, List<String> parts) {
        if (Shape.item(shape.sort()) instanceof Sort.Types types) {
            return SqlTerm.encoded(parts.get(0), StoredForm.Label.of(flavour, context.schema(), types.types()));
        }
        List<SqlTerm> terms = new ArrayList<>();
        shape.offsets().forEach((identity, offset) -> {
            List<String> own =
                    parts.subList(offset, offset + Shape.columns(identity).size());
            if (identity instanceof IdentityShape.OfValue value) {
                ColumnType stored = new ColumnType.Native(value.valueType());
                terms.add(
                        shape.offsets().size() == 1
                                ? flavour.values().term(own.get(0), stored, value.valueType())
                                : SqlTerm.of(flavour.values().text(own.get(0), stored)));
            } else {
                terms.add(new SqlTerm(own, LayoutSql.iids(flavour, asEncoded(identity))));
            }
        });
        return terms.isEmpty() ? SqlTerm.of(flavour.cast("NULL", JdbcType.VARCHAR)) : SqlTerm.coalesce(terms);
    }

    /**
     * A compiled query returns keys in Tufa's own encodings. Only integers and text can then be compared with the
     * mapped table's columns, so other keys get a form of their own.
     */
    private static IdentityShape asEncoded(IdentityShape identity) {
        if (identity instanceof IdentityShape.Key key
                && !key.columns().stream().allMatch(ValueSql::comparesAsEncoded)) {
            return new IdentityShape.Key(
                    key.space(),
                    Shape.columns(key).stream()
                            .<ColumnType>map(ColumnType.Native::new)
                            .toList());
        }
        return identity;
    }

    private boolean write(SqlStatement statement, TransactionContext.Checked checked) {
        StringBuilder sql = new StringBuilder(statement.sql().pieces().get(0));
        for (int index = 0; index < statement.sql().placeholders().size(); index++) {
            Optional<String> filled = fill(statement.sql().placeholders().get(index), checked.literals());
            if (filled.isEmpty()) {
                return false;
            }
            sql.append(filled.get()).append(statement.sql().pieces().get(index + 1));
        }
        List<String> present = new ArrayList<>();
        List<Slot> given = checked.query().given().slots();
        for (int position = 0; position < given.size(); position++) {
            Optional<String> argument =
                    input(position, Shape.of(given.get(position).sort(), context.layout()), 0);
            if (argument.isEmpty()) {
                return false;
            } else if (!given.get(position).optional()) {
                present.add(argument.get() + " IS NOT NULL");
            }
        }
        source = "(" + sql + ") AS " + alias + "(" + String.join(", ", names) + ")";
        if (!present.isEmpty()) {
            source = "(SELECT * FROM " + source + LayoutSql.where(present) + ") AS " + alias;
        }
        return true;
    }

    private Optional<String> fill(Placeholder placeholder, List<Value> literals) {
        if (placeholder instanceof Placeholder.Literal literal) {
            String text = flavour.string(CellConversions.text(Encoding.encode(literals.get(literal.ordinal()))));
            return Optional.of("CAST(" + text + " AS " + flavour.dialect().typeName(literal.type()) + ")");
        }
        return placeholder instanceof Placeholder.Input input
                ? input(input.position(), input.shape(), input.column())
                : Optional.empty();
    }

    /** One column of an argument. An iid is looked up, which checks that it exists and finds its direct type. */
    private Optional<String> input(int position, Shape shape, int column) {
        if (Signatures.isObject(context.schema(), shape.sort())) {
            Set<TypeId> types = ((Sort.Instances) shape.sort()).types();
            Function<SqlTerm, String> matches = iid -> requireNonNull(inputs).isInstance(position, iid);
            if (shape.tagged() && column == 0) {
                return Optional.of(layoutSql.typeOfInstance(types, matches));
            }
            return shape.offsets().entrySet().stream()
                    .filter(entry -> column >= entry.getValue()
                            && column
                                    < entry.getValue()
                                            + Shape.columns(entry.getKey()).size())
                    .findFirst()
                    .map(entry ->
                            layoutSql.identityOfInstance(types, matches, entry.getKey(), column - entry.getValue()));
        }
        return Signatures.valueType(context.schema(), Shape.item(shape.sort()))
                .filter(type -> !shape.tagged())
                .flatMap(type -> requireNonNull(inputs).value(position, type, shape.isList()));
    }

    @Override
    public SqlTerm column(int index) {
        return columns.get(index);
    }

    @Override
    public String source() {
        return source;
    }
}
