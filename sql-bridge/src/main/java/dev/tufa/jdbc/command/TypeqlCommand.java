package dev.tufa.jdbc.command;

import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import java.sql.SQLException;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One TypeQL query. Its parameters are its {@code given} variables. */
public final class TypeqlCommand implements Command {
    private static final ResultMetaData DOCUMENT =
            new ResultMetaData(List.of(new ResultColumn("document", JdbcType.JSON, false)));

    private final Transactions transactions;
    private final PreparedQuery query;

    private final List<String> givenNames;
    private final List<ResultColumn> parameters;
    private @Nullable Described described;

    /** The JDBC form of some columns, kept until a schema change replaces them. */
    private record Described(List<Column> source, ResultMetaData columns) {}

    private TypeqlCommand(Transactions transactions, PreparedQuery query) {
        this.transactions = transactions;
        this.query = query;
        this.givenNames = query.parameters().stream().map(Column::name).toList();
        this.parameters = query.parameters().stream().map(AnswerRows::describe).toList();
    }

    /** Checks a query. Its last semicolon may be missing, as SQL consoles strip it. */
    public static TypeqlCommand prepare(Transactions transactions, String text) {
        QueryRunner preparer = transactions.preparer();
        try {
            return new TypeqlCommand(transactions, preparer.prepare(text));
        } catch (TufaException failure) {
            if (failure.category() != ErrorCategory.SYNTAX
                    || text.stripTrailing().endsWith(";")) {
                throw failure;
            }
            try {
                return new TypeqlCommand(transactions, preparer.prepare(text + "\n;"));
            } catch (TufaException second) {
                throw second.category() == ErrorCategory.SYNTAX ? failure : second;
            }
        }
    }

    @Override
    public List<ResultColumn> parameters() {
        return parameters;
    }

    @Override
    public @Nullable Object convert(@Nullable Object value, JdbcType type, @Nullable Calendar calendar)
            throws SQLException {
        return ParameterValues.exact(value, type, calendar);
    }

    @Override
    public @Nullable ResultMetaData columns() {
        return query.answerKind() == Answers.Kind.NONE ? null : describe(query.answerKind(), query.columns());
    }

    @Override
    public boolean isRead() {
        return query.transactionType() == TransactionType.READ;
    }

    @Override
    public boolean presentsRows() {
        return isRead() || query.answerKind() == Answers.Kind.DOCUMENTS;
    }

    @Override
    public Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options) {
        GivenRows rows = givenNames.isEmpty() ? null : givenRows(parameterRows);
        Answers answers = transactions.runner(query.transactionType()).query(query, rows, options);
        return new Outcome(
                describe(answers.kind(), answers.columns()),
                new AnswerRows(answers),
                answers.writes().rows(),
                answers.warnings());
    }

    /** Only a {@code match} can drop input rows. Without one, a total equal to the batch size means 1 for each. */
    @Override
    public long countPerRow(long total, int rows) {
        return total == rows && !query.text().contains("match") ? 1 : Command.super.countPerRow(total, rows);
    }

    private GivenRows givenRows(List<@Nullable Object[]> parameterRows) {
        GivenRows rows = GivenRows.of(givenNames);
        parameterRows.forEach(rows::add);
        return rows;
    }

    private ResultMetaData describe(Answers.Kind kind, List<Column> columns) {
        if (kind == Answers.Kind.DOCUMENTS) {
            return DOCUMENT;
        }
        Described known = described;
        if (known == null || !known.source().equals(columns)) {
            List<ResultColumn> converted =
                    columns.stream().map(AnswerRows::describe).toList();
            known = new Described(columns, new ResultMetaData(converted));
            described = known;
        }
        return known.columns();
    }
}
