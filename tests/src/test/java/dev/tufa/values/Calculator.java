package dev.tufa.values;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.backend.h2.H2Dialect;
import dev.tufa.runtime.backend.postgres.PostgresDialect;
import dev.tufa.runtime.session.Connector;
import dev.tufa.testing.Backend;
import dev.tufa.testing.PostgresServer;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.util.SqlString;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions of {@link Scalars} on a real backend. An evaluation error is thrown as Tufa's. */
final class Calculator implements AutoCloseable {
    /** Where to run. */
    enum Target {
        H2,
        POSTGRES_C,
        POSTGRES_LINGUISTIC,
        READ_ONLY;

        Calculator open() throws SQLException {
            return switch (this) {
                case H2 -> new Calculator(Backend.H2.create());
                case POSTGRES_C -> new Calculator(PostgresServer.shared().createDatabase("LOCALE 'C'"));
                case POSTGRES_LINGUISTIC ->
                    new Calculator(
                            PostgresServer.shared().createDatabase("LOCALE 'C' LOCALE_PROVIDER icu ICU_LOCALE 'tr'"));
                case READ_ONLY -> new Calculator(Product.readOnly().create(List.of()));
            };
        }
    }

    /** Reads the one column of a result. */
    interface Reader<T extends @Nullable Object> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Binder {
        void bind(PreparedStatement statement) throws SQLException;
    }

    private final @Nullable TestDatabase database;
    private final Runnable removal;
    private final Function<SQLException, Optional<TufaException>> errors;
    private final Connection connection;
    private final Dialect dialect;
    private final RexBuilder builder = new RexBuilder(new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT));
    private final Scalars scalars;

    private Calculator(TestDatabase database) throws SQLException {
        this.database = database;
        this.removal = database::close;
        this.errors = SqlErrors::translate;
        this.connection = database.connect();
        this.dialect = database.backend() == Backend.H2 ? H2Dialect.INSTANCE : PostgresDialect.INSTANCE;
        this.scalars = new Scalars(dialect, builder);
    }

    private Calculator(Product.Tables tables) throws SQLException {
        dev.tufa.runtime.backend.Backend backend = dev.tufa.runtime.backend.Backend.at(tables.location());
        Connector connector = backend.connector(tables.settings());
        this.database = null;
        this.removal = tables::close;
        this.errors = failure ->
                Optional.of(connector.translate(failure)).filter(error -> error.category() != ErrorCategory.INTERNAL);
        this.connection = connector.connect();
        this.dialect = connector.dialect().orElse(backend.dialect());
        this.scalars = new Scalars(dialect, builder);
    }

    static List<Target> targets() {
        return Product.isChosen() ? List.of(Target.READ_ONLY) : List.of(Target.values());
    }

    static ColumnType stored(ValueType type) {
        return new ColumnType.Native(type);
    }

    static Reader<@Nullable Value> value(ValueType type) {
        return row -> ValueCodec.read(row, 1, stored(type));
    }

    static Reader<@Nullable List<@Nullable Value>> list(ValueType element) {
        return row -> ValueCodec.readArray(row, 1, stored(element));
    }

    Scalars scalars() {
        return scalars;
    }

    TestDatabase database() {
        return Objects.requireNonNull(database);
    }

    /** The column named {@code c} and its position. */
    RexNode column(int position, ColumnType type) {
        return builder.makeInputRef(scalars.type(type), position);
    }

    RexNode aggregate(SqlAggFunction function, List<RexNode> arguments) {
        return builder.makeCall(arguments.get(0).getType(), function, arguments);
    }

    /** The expression on each row in turn, with its operands as columns. */
    <T extends @Nullable Object> List<T> onColumns(
            List<ValueType> types,
            List<List<@Nullable Value>> rows,
            Function<List<RexNode>, RexNode> expression,
            Reader<T> reader) {
        return overRows(types, rows, expression, " ORDER BY \"n\"", reader);
    }

    <T extends @Nullable Object> List<T> overRows(
            List<ValueType> types,
            List<List<@Nullable Value>> rows,
            Function<List<RexNode>, RexNode> expression,
            String ending,
            Reader<T> reader) {
        List<RexNode> columns = IntStream.range(0, types.size())
                .mapToObj(index -> column(index, stored(types.get(index))))
                .toList();
        ColumnType number = stored(ValueType.Primitive.INTEGER);
        String arrays = dialect.unnest(Stream.concat(types.stream().map(Calculator::stored), Stream.of(number))
                .map(type -> dialect.arrayPlaceholder(type) + dialect.collation(type))
                .toList());
        String names = columns.stream().map(column -> print(column).getSql()).collect(Collectors.joining(", "));
        String sql = "SELECT %s FROM %s AS t(%s, \"n\")%s"
                .formatted(print(expression.apply(columns)).getSql(), arrays, names, ending);
        return run(sql, reader, statement -> {
            for (int index = 0; index < types.size(); index++) {
                List<@Nullable Value> column = new ArrayList<>();
                for (List<@Nullable Value> row : rows) {
                    column.add(row.get(index));
                }
                dialect.bindArray(statement, index + 1, stored(types.get(index)), column);
            }
            dialect.bindArray(
                    statement,
                    types.size() + 1,
                    number,
                    IntStream.range(0, rows.size()).mapToObj(Value::of).toList());
        });
    }

    /** The expression with its operands as parameters, in a statement such as {@code SELECT %s}. */
    <T extends @Nullable Object> List<T> onParameters(
            String statement,
            List<ValueType> types,
            List<@Nullable Value> values,
            Function<List<RexNode>, RexNode> expression,
            Reader<T> reader) {
        SqlString sql = print(expression.apply(IntStream.range(0, types.size())
                .mapToObj(index -> scalars.parameter(index, stored(types.get(index))))
                .toList()));
        List<Integer> order = Objects.requireNonNullElse(sql.getDynamicParameters(), List.of());
        return run(statement.replace("%s", sql.getSql()), reader, prepared -> {
            for (int position = 0; position < order.size(); position++) {
                int index = order.get(position);
                ValueCodec.bind(prepared, position + 1, stored(types.get(index)), values.get(index));
            }
        });
    }

    <T extends @Nullable Object> List<T> select(String statement, RexNode expression, Reader<T> reader) {
        return onParameters(statement, List.of(), List.of(), none -> expression, reader);
    }

    SqlString print(RexNode expression) {
        return new SqlImplementor.SimpleContext(
                        dialect.sqlDialect(), index -> new SqlIdentifier("c" + index, SqlParserPos.ZERO))
                .toSql(null, expression)
                .toSqlString(dialect.sqlDialect());
    }

    private <T extends @Nullable Object> List<T> run(String sql, Reader<T> reader, Binder binder) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            binder.bind(statement);
            List<T> results = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    results.add(reader.read(rows));
                }
            }
            return results;
        } catch (SQLException failure) {
            throw errors.apply(failure).orElseThrow(() -> new AssertionError(failure.getMessage(), failure));
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
        removal.run();
    }
}
