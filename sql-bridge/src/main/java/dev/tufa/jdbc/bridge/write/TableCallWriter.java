package dev.tufa.jdbc.bridge.write;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.bridge.typeql.TypeqlSource;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Writes a call in {@code FROM}: of a TypeQL function, of {@code typeql}, or of a function that returns a set.
 *
 * @param scope has the tables before the call
 * @param enclosed whether the call can leave no filters to the query
 */
record TableCallWriter(WriterContext context, Scope scope, boolean enclosed) {
    /** Whether a call has one column, apart from any ordinality. */
    static boolean givesScalars(FromItem.TableCall call) {
        return FunctionTable.named(call.call().name().toLowerCase(Locale.ROOT)).stream()
                .anyMatch(overload -> overload.kind() == Overload.Kind.SET
                        && overload.results().size() == 1);
    }

    From write(FromItem.TableCall item) {
        Call call = item.call();
        Optional<BridgeFunction> function = context.catalog().function(call.name());
        String name = call.name().toLowerCase(Locale.ROOT);
        if (function.isEmpty() && FunctionTable.kind(name) == Overload.Kind.SET) {
            return new SetWriter(context, name, item.ordinality()).write(call.operands(), scope, enclosed);
        } else if (item.ordinality()) {
            throw SqlText.unsupported("WITH ORDINALITY for this function");
        } else if (function.isPresent()) {
            return stored(function.get(), call.operands());
        } else if (!name.equals(BridgeCatalog.TYPEQL_FUNCTION)) {
            throw WriterContext.invalid("There is no table function '" + call.name() + "'.")
                    .suggesting(
                            call.name(),
                            context.catalog().functions().stream()
                                    .map(BridgeFunction::name)
                                    .toList());
        }
        if (call.operands().isEmpty() || !(call.operands().get(0) instanceof Quoted quoted) || quoted.text() == null) {
            throw WriterContext.invalid("The function 'typeql' needs its query as a string literal.")
                    .withHint("Pass values as further arguments, which fill the query's given variables.");
        }
        TypeqlSource source = context.sources().source(quoted.text());
        checkCount(name, source.parameters().size() + 1, call.operands());
        List<Operand> operands = new ExpressionWriter(context, scope)
                .operands(call.operands().subList(1, call.operands().size()));
        TableExpression rows = context.sources()
                .relation(
                        quoted.text(), constants(operands, source.parameters()).orElseThrow(TableCallWriter::refusal));
        return From.of(rows, relation(name, source.columns(), rows));
    }

    private static void checkCount(String name, int expected, List<Expression> operands) {
        if (operands.size() != expected) {
            throw WriterContext.invalid("The function '" + name + "' takes " + expected
                    + (expected == 1 ? " argument" : " arguments") + " here, not " + operands.size() + ".");
        }
    }

    private static TufaException refusal() {
        return SqlText.unsupported("these arguments")
                .withHint(
                        "Pass literals or parameters. Columns can be passed to a function whose arguments are all instances.");
    }

    /** The operands, if all are known. Each is later converted to its parameter's type, as a bound value is. */
    private Optional<List<KnownValue>> constants(List<Operand> operands, List<ResultColumn> parameters) {
        List<KnownValue> constants = new ArrayList<>();
        for (Operand operand : operands) {
            if (operand.known() == null) {
                return Optional.empty();
            }
            constants.add(
                    operand.type() == Scalar.PARAMETER
                            ? context.constants()
                                    .bound(
                                            operand.parameter(),
                                            parameters.get(constants.size()).type())
                            : operand.known());
        }
        return Optional.of(constants);
    }

    private From stored(BridgeFunction function, List<Expression> written) {
        checkCount(function.name(), function.parameters().size(), written);
        List<Operand> operands = new ExpressionWriter(context, scope).operands(written);
        List<ResultColumn> columns =
                function.columns().stream().map(BridgeColumn::asResult).toList();
        Optional<List<KnownValue>> constants = constants(operands, function.parameters());
        if (constants.isPresent()) {
            TableExpression rows = context.sources().relation(function.call(), constants.get());
            return From.of(rows, relation(function.name(), columns, rows));
        } else if (enclosed || !function.takesOnlyInstances()) {
            throw refusal();
        } else if (IntStream.range(0, operands.size())
                .anyMatch(index -> function.parameters().get(index).nullable()
                        && operands.get(index).typing().nullable())) {
            // The join would drop a null, for which the function may have rows.
            throw SqlText.unsupported("a column that can be null as an optional argument");
        }
        TableExpression calls = context.sources().relation(function.everyCall(), List.of());
        List<String> filters = IntStream.range(0, operands.size())
                .mapToObj(index -> calls.column(columns.size() + index)
                        .equalTo(context.casts().typed(operands.get(index)).term()))
                .toList();
        return new From(calls::source, filters, relation(function.name(), columns, calls), From.Shape.TABLE);
    }

    private static Relation relation(String name, List<ResultColumn> columns, TableExpression rows) {
        return Relation.of(
                name,
                columns.stream()
                        .map(column -> new QuerySql.Output(column.name(), column.name(), Typing.of(column), null))
                        .toList(),
                rows::column);
    }
}
