package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of a query, whose consumer chooses the type of each column, and whether it is returned in its stored form.
 *
 * @param text gives the SQL for a choice; the columns are named as a {@link DerivedTable} expects
 */
public record QuerySql(List<Output> columns, Function<List<Output>, String> text) {
    /**
     * A column of a query.
     *
     * @param name PostgreSQL's name for it
     * @param label the name that JDBC reports
     * @param form the stored form that it is returned in, or null if it is decoded
     * @param merged whether it holds exact numbers of several sources, whose sizes may differ widely
     *
     */
    public record Output(
            String name,
            String label,
            Typing typing,
            @Nullable StoredForm form,
            boolean merged) {
        public Output(String name, String label, Typing typing, @Nullable StoredForm form) {
            this(name, label, typing, form, false);
        }

        /** This column, decoded unless its form passes a test. */
        public Output keeping(Predicate<StoredForm> test) {
            return new Output(name, label, typing, form != null && test.test(form) ? form : null, merged);
        }

        Output as(DataType type) {
            return type.equals(typing.type())
                    ? this
                    : new Output(name, label, Typing.of(type).withNullable(typing.nullable()), null);
        }

        private Operand converted(Operand value, Casts casts) {
            Operand converted = casts.to(value, typing.type());
            return merged ? casts.amongOthers(converted) : converted;
        }

        Output renamed(String changed) {
            return new Output(changed, changed, typing, form, merged);
        }

        /** The column that holds the values of this one and of another. */
        Output beside(Output other) {
            DataType type = Casts.commonOrText(List.of(typing.type(), other.typing.type()));
            boolean alike = typing.type().equals(other.typing.type()) && Objects.equals(form, other.form);
            boolean differ = typing.type() == other.typing.type() && (typing.isUnsized() || other.typing.isUnsized());
            return new Output(
                    name,
                    label,
                    Typing.among(type, List.of(typing, other.typing)),
                    alike ? form : null,
                    merged || other.merged || differ);
        }
    }

    /** The SQL that returns every column in its stored form, if it has one. */
    String sql() {
        return text.apply(columns);
    }

    /** This query, with text for the columns whose type is still open. */
    QuerySql typed() {
        return new QuerySql(
                columns.stream()
                        .map(column -> column.typing().type().isUntyped() ? column.as(Scalar.TEXT) : column)
                        .toList(),
                text);
    }

    static List<Output> beside(List<Output> left, List<Output> right) {
        if (left.size() != right.size()) {
            throw WriterContext.invalid("The two sides of a set operation have different numbers of columns.");
        }
        return IntStream.range(0, left.size())
                .mapToObj(index -> left.get(index).beside(right.get(index)))
                .toList();
    }

    /** The rows of a subquery or a common table with these columns. */
    static DerivedTable table(String source, String alias, List<Output> columns) {
        return new DerivedTable(
                source,
                alias,
                columns.stream().<@Nullable StoredForm>map(Output::form).toList());
    }

    /** A select list that returns the operands as the chosen columns. */
    static String selectList(List<Operand> operands, List<Output> chosen, Casts casts) {
        return IntStream.range(0, operands.size())
                        .mapToObj(index -> chosen.get(index)
                                .converted(operands.get(index), casts)
                                .term()
                                .as(chosen.get(index).form())
                                .selectedAs(DerivedTable.columnName(index)))
                        .collect(Collectors.joining(", "))
                + (operands.isEmpty() ? "1 AS c" : "");
    }

    /** The names of the backend's columns, separated by commas. */
    static String columnNames(List<Output> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(index -> String.join(
                        ", ",
                        SqlTerm.columnNames(
                                DerivedTable.columnName(index),
                                columns.get(index).form())))
                .collect(Collectors.joining(", "));
    }
}
