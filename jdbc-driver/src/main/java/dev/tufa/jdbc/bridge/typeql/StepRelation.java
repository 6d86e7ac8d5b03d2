package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.Signatures;
import dev.tufa.jdbc.bridge.storage.Places;
import dev.tufa.jdbc.bridge.text.Argument;
import dev.tufa.jdbc.bridge.text.Filling;
import dev.tufa.jdbc.bridge.text.Hole;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlFlavour.Feature;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.jdbc.command.AnswerRows;
import dev.tufa.jdbc.result.Conversions;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.Rows;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.engine.TransactionContext;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Literals;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a TypeQL query that runs before the statement, and reaches it as one array of text for each column. */
final class StepRelation implements Relation {
    private final String alias;
    private final List<@Nullable StoredForm> forms = new ArrayList<>();
    private final String rows;

    /** One array: its name, the SQL type that its items are cast to, and how an answer gives an item. */
    private record Part(String name, String type, boolean list, Function<Rows, @Nullable Object> item) {}

    StepRelation(TransactionContext context, TypeqlSource source, List<Argument> arguments, String alias, Holes holes) {
        SqlFlavour flavour = SqlFlavour.of(context.session().dialect());
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < source.columns().size(); index++) {
            StoredForm form = source.slots().isEmpty()
                    ? null
                    : form(context, flavour, source.slots().get(index).sort());
            forms.add(form);
            parts.addAll(parts(flavour, index, source.columns().get(index).type(), form));
        }
        this.alias = alias;
        this.rows = holes.add(new Step(flavour, source, arguments, parts));
    }

    private static @Nullable StoredForm form(TransactionContext context, SqlFlavour flavour, Sort sort) {
        if (Signatures.isObject(context.schema(), sort)) {
            List<IdentityShape> shapes = ((Sort.Instances) sort)
                    .types().stream().map(context.layout()::shape).distinct().toList();
            return shapes.size() == 1 ? Places.iids(flavour, shapes.get(0)) : null;
        }
        return Signatures.valueType(context.schema(), sort)
                .filter(type -> type == Primitive.DATE || type == Primitive.DATETIME)
                .map(type -> new StoredForm.Temporal(flavour, (Primitive) type))
                .orElse(null);
    }

    private static List<Part> parts(SqlFlavour flavour, int column, JdbcType type, @Nullable StoredForm form) {
        List<String> names = Term.columnNames("c" + column, form);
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
            return List.of(part(names.get(0), flavour.typeName(type), column, StepRelation::text));
        }
        boolean nested = flavour.has(Feature.NESTED_ARRAYS);
        Part list = part(names.get(0), flavour.typeName(type), column, cell -> {
            List<String> items =
                    ((List<?>) cell).stream().map(StepRelation::text).toList();
            return nested ? items.toArray() : ValueCodec.arrayLiteral(items);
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
        return Conversions.text(
                cell instanceof ZonedDateTime zoned
                        ? zoned.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.UTC)
                        : cell);
    }

    private static @Nullable String plainText(@Nullable Object cell) {
        return cell == null ? null : text(cell);
    }

    @Override
    public Term column(int index) {
        return Term.selectedFrom(alias, "c" + index, forms.get(index));
    }

    @Override
    public String source() {
        return "(" + rows + ") AS " + alias;
    }

    private record Step(SqlFlavour flavour, TypeqlSource source, List<Argument> arguments, List<Part> parts)
            implements Hole {
        @Override
        public Optional<String> step() {
            return Optional.of(source.text());
        }

        @Override
        public void fill(Filling filling) {
            List<List<@Nullable Object>> arrays = parts.stream()
                    .<List<@Nullable Object>>map(part -> new ArrayList<>())
                    .toList();
            try (Rows answers = answers(filling)) {
                while (answers.next()) {
                    for (int part = 0; part < parts.size(); part++) {
                        arrays.get(part).add(parts.get(part).item().apply(answers));
                    }
                }
            }
            int count = arrays.get(0).size();
            int longest = flavour.dialect().capabilities().maxArrayLength();
            for (int start = 0; start == 0 || start < count; start += longest) {
                filling.append(start == 0 ? "" : " UNION ALL ");
                select(filling, arrays, start, Math.min(count, start + longest));
            }
        }

        /** As in a subquery, an argument that is null or names no instance of its type gives no rows. */
        private Rows answers(Filling filling) {
            GivenRows given = source.given(arguments, filling.parameters());
            try {
                return new AnswerRows(filling.runStep(source.text(), given));
            } catch (TufaException refusal) {
                boolean absent = refusal.code() == ErrorCode.GIVEN_CELL_EMPTY
                        || refusal.code() == ErrorCode.GIVEN_INSTANCE_UNKNOWN
                        || (refusal.code() == ErrorCode.GIVEN_CELL_MISMATCH && source.takesPlainArguments());
                if (!absent) {
                    throw refusal;
                }
                return Rows.of(List.of());
            }
        }

        private void select(Filling filling, List<List<@Nullable Object>> arrays, int start, int end) {
            filling.append(parts.stream()
                    .map(part -> "CAST(step." + part.name() + " AS " + part.type() + ") AS " + part.name())
                    .collect(Collectors.joining(", ", "SELECT ", " FROM UNNEST(")));
            for (int part = 0; part < parts.size(); part++) {
                @Nullable Object[] array = arrays.get(part).subList(start, end).toArray();
                JdbcType type =
                        parts.get(part).list() ? JdbcType.VARCHAR.array().array() : JdbcType.VARCHAR.array();
                filling.append(part == 0 ? "CAST(" : ", CAST(");
                filling.parameter((statement, index) ->
                        statement.setArray(index, statement.getConnection().createArrayOf("text", array)));
                filling.append(" AS " + flavour.typeName(type) + ")");
            }
            filling.append(parts.stream().map(Part::name).collect(Collectors.joining(", ", ") AS step(", ")")));
        }
    }
}
