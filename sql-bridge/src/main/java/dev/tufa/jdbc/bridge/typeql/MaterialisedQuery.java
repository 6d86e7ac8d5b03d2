package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.Signatures;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StatementBuilder;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.command.AnswerRows;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.RowSource;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Literals;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A TypeQL query that runs before the statement. Its rows are sent to the backend as one array for each column. */
record MaterialisedQuery(SqlFlavour flavour, TypeqlSource source, List<KnownValue> arguments, List<Part> parts)
        implements BridgePlaceholder {

    /** One array parameter: its column name, the SQL type of its elements, and how to get an element from a row. */
    record Part(String name, String type, boolean list, Function<RowSource, @Nullable Object> item) {}

    static TableExpression of(
            TransactionContext context,
            TypeqlSource source,
            List<KnownValue> arguments,
            LayoutSql layoutSql,
            ParameterisedSql.Builder<BridgePlaceholder> placeholders) {
        SqlFlavour flavour = layoutSql.flavour();
        List<@Nullable StoredForm> forms = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < source.columns().size(); index++) {
            StoredForm form = source.slots().isEmpty()
                    ? null
                    : form(context, flavour, source.slots().get(index).sort());
            forms.add(form);
            parts.addAll(parts(flavour, index, source.columns().get(index).type(), form));
        }
        String rows = placeholders.mark(new MaterialisedQuery(flavour, source, arguments, parts));
        return new DerivedTable("(" + rows + ")", layoutSql.newAlias(), forms);
    }

    private static @Nullable StoredForm form(TransactionContext context, SqlFlavour flavour, Sort sort) {
        if (Signatures.isObject(context.schema(), sort)) {
            List<IdentityShape> identities = ((Sort.Instances) sort)
                    .types().stream().map(context.layout()::shape).distinct().toList();
            return identities.size() == 1 ? LayoutSql.iids(flavour, identities.get(0)) : null;
        }
        return Signatures.valueType(context.schema(), sort)
                .filter(type -> type == Primitive.DATE || type == Primitive.DATETIME)
                .map(type -> new StoredForm.Temporal(flavour, (Primitive) type))
                .orElse(null);
    }

    private static List<Part> parts(SqlFlavour flavour, int column, JdbcType type, @Nullable StoredForm form) {
        List<String> names = SqlTerm.columnNames(DerivedTable.columnName(column), form);
        if (form instanceof StoredForm.MappedIid iid) {
            return IntStream.range(0, names.size())
                    .mapToObj(part -> part(
                            names.get(part),
                            flavour.dialect().typeName(iid.key().columns().get(part)),
                            column,
                            cell -> text(Iids.parse((String) cell, iid.key())
                                    .orElseThrow()
                                    .values()
                                    .get(part)
                                    .unwrap())))
                    .toList();
        } else if (form instanceof StoredForm.Portable portable) {
            return List.of(part(
                    names.get(0),
                    flavour.typeName(portable.storedType()),
                    column,
                    cell -> text(portable.encode(cell))));
        } else if (type.equals(JdbcType.VARCHAR)) {
            return List.of(new Part(
                    names.get(0),
                    flavour.typeName(type),
                    false,
                    answer -> answer.concept(column) instanceof Concept.Attribute attribute
                                    && attribute.value().type() instanceof Primitive
                            ? Literals.text(attribute.value())
                            : plainText(answer.cell(column))));
        } else if (type.kind() != JDBCType.ARRAY) {
            return List.of(part(names.get(0), flavour.typeName(type), column, MaterialisedQuery::text));
        }
        boolean nested = flavour.has(Capability.NESTED_ARRAYS);
        Part list = part(names.get(0), flavour.typeName(type), column, cell -> {
            List<String> items =
                    ((List<?>) cell).stream().map(MaterialisedQuery::text).toList();
            return nested ? items.toArray() : flavour.dialect().arrayText(items);
        });
        return List.of(new Part(list.name(), list.type(), nested, list.item()));
    }

    private static Part part(String name, String type, int column, UnaryOperator<Object> item) {
        return new Part(name, type, false, answer -> {
            Object cell = answer.cell(column);
            return cell == null ? null : item.apply(cell);
        });
    }

    private static String text(Object cell) {
        return CellConversions.text(
                cell instanceof ZonedDateTime zoned
                        ? zoned.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.UTC)
                        : cell);
    }

    private static @Nullable String plainText(@Nullable Object cell) {
        return cell == null ? null : text(cell);
    }

    @Override
    public Optional<String> step() {
        return Optional.of(source.text());
    }

    @Override
    public void fill(StatementBuilder builder) {
        List<List<@Nullable Object>> arrays = parts.stream()
                .<List<@Nullable Object>>map(part -> new ArrayList<>())
                .toList();
        try (RowSource answers = answers(builder)) {
            while (answers.next()) {
                for (int part = 0; part < parts.size(); part++) {
                    arrays.get(part).add(parts.get(part).item().apply(answers));
                }
            }
        }
        Optional<String> shipped = builder.shipped(IntStream.range(0, parts.size())
                .mapToObj(part ->
                        new Shipment.Cells(Primitive.STRING, parts.get(part).list(), arrays.get(part)))
                .toList());
        if (shipped.isPresent()) {
            builder.append(selectList() + " FROM (" + shipped.get() + ")" + alias());
            return;
        }
        int count = arrays.get(0).size();
        int longest = flavour.dialect().capabilities().maxArrayLength();
        for (int start = 0; start == 0 || start < count; start += longest) {
            builder.append(start == 0 ? "" : " UNION ALL ");
            select(builder, arrays, start, Math.min(count, start + longest));
        }
    }

    /** Runs the query. As for an {@link InlinedQuery}, a null argument or an unknown iid gives no rows. */
    private RowSource answers(StatementBuilder builder) {
        GivenRows given = source.given(arguments, builder.parameters());
        try {
            return new AnswerRows(builder.runStep(source.text(), given));
        } catch (TufaException refusal) {
            boolean absent = refusal.code() == ErrorCode.GIVEN_CELL_EMPTY
                    || refusal.code() == ErrorCode.GIVEN_INSTANCE_UNKNOWN
                    || (refusal.code() == ErrorCode.GIVEN_CELL_MISMATCH && source.takesPlainArguments());
            if (!absent) {
                throw refusal;
            }
            return RowSource.of(List.of());
        }
    }

    private void select(StatementBuilder builder, List<List<@Nullable Object>> arrays, int start, int end) {
        builder.append(selectList() + " FROM ");
        String[] around =
                flavour.dialect().unnest(Collections.nCopies(parts.size(), "?")).split("[?]", -1);
        for (int part = 0; part < parts.size(); part++) {
            @Nullable Object[] array = arrays.get(part).subList(start, end).toArray();
            JdbcType type = parts.get(part).list() ? JdbcType.VARCHAR.array().array() : JdbcType.VARCHAR.array();
            builder.append(around[part] + "CAST(");
            builder.parameter((statement, index) ->
                    statement.setArray(index, statement.getConnection().createArrayOf("text", array)));
            builder.append(" AS " + flavour.typeName(type) + ")");
        }
        builder.append(around[parts.size()] + alias());
    }

    private String selectList() {
        return parts.stream()
                .map(part -> "CAST(step." + part.name() + " AS " + part.type() + ") AS " + part.name())
                .collect(Collectors.joining(", ", "SELECT ", ""));
    }

    private String alias() {
        return parts.stream().map(Part::name).collect(Collectors.joining(", ", " AS step(", ")"));
    }
}
