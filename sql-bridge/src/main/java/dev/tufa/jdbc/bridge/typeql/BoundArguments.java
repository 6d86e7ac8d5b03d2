package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.spi.GivenValues;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The arguments of a table function in a bridge query: literals or parameters, which are sent as bound values. */
record BoundArguments(List<KnownValue> arguments, List<ResultColumn> parameters, StoredComparisons comparisons)
        implements GivenArguments {
    @Override
    public Optional<String> value(int position, ValueType type, boolean list) {
        if (!(type instanceof Primitive)) {
            return Optional.empty();
        }
        KnownValue argument = argument(position);
        ColumnType stored = new ColumnType.Native(type);
        Dialect dialect = comparisons.flavour().dialect();
        String placeholder = comparisons.placeholders().mark(builder -> {
            Object cell = argument.cell().apply(builder.parameters());
            if (cell instanceof List<?> items) {
                List<Value> values =
                        items.stream().map(item -> valueOf(item, type)).toList();
                builder.parameter((statement, index) -> dialect.bindArray(statement, index, stored, values));
            } else {
                builder.cell(cell == null ? null : Encoding.encode(valueOf(cell, type)));
            }
        });
        return Optional.of("CAST(" + placeholder + " AS "
                + (list ? dialect.arrayTypeName(stored) : dialect.typeName(stored)) + ")");
    }

    @Override
    public String isInstance(int position, SqlTerm iid) {
        KnownValue argument = argument(position);
        return comparisons.equality(iid, argument, () -> comparisons.parameter(argument));
    }

    private KnownValue argument(int position) {
        return arguments.get(position).as(parameters.get(position).type());
    }

    private static Value valueOf(@Nullable Object cell, ValueType type) {
        Value value = cell == null ? null : GivenValues.read(cell, type);
        if (value == null) {
            throw new TufaException(
                    ErrorCode.JDBC_CONVERSION, "The argument '" + cell + "' is not a TypeQL " + type + ".");
        }
        return value;
    }
}
