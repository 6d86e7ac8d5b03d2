package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.api.GivenRows;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.Signatures;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type-checked TypeQL read query that SQL uses as a table, with its parameters and columns.
 *
 * @param slots the variables behind the columns; none for a {@code fetch}, whose one column is its document
 * @param takesPlainArguments whether each {@code given} variable is an entity, a relation or a primitive value
 */
public record TypeqlSource(
        String text,
        TransactionContext.Checked checked,
        List<Slot> slots,
        List<ResultColumn> parameters,
        List<ResultColumn> columns,
        boolean takesPlainArguments) {

    public static TypeqlSource of(TransactionContext context, String text) {
        String complete = text.stripTrailing().endsWith(";") || text.contains("#") ? text : text + ";";
        TransactionContext.Checked checked = context.compile(complete);
        TypedQuery query = checked.query();

        List<ResultColumn> parameters =
                Signatures.parameters(context.schema(), query.given().slots());

        boolean plain = query.given().slots().stream()
                .map(Slot::sort)
                .allMatch(sort -> Signatures.isObject(context.schema(), sort)
                        || (sort instanceof Sort.Values values && values.valueType() instanceof Primitive));
        if (query.fetch() != null) {
            return new TypeqlSource(
                    complete,
                    checked,
                    List.of(),
                    parameters,
                    List.of(new ResultColumn("document", JdbcType.JSON, false)),
                    plain);
        }
        List<Slot> slots = query.output().slots().stream()
                .filter(slot -> slot.variable().named())
                .toList();
        if (slots.isEmpty()) {
            throw new TufaException(ErrorCode.INVALID_SQL_QUERY, "A TypeQL query without variables cannot be a table.");
        }
        List<String> names = slots.stream().map(slot -> slot.variable().name()).toList();
        List<ResultColumn> columns = Signatures.columns(context.schema(), slots, names).stream()
                .map(BridgeColumn::asResult)
                .toList();
        return new TypeqlSource(complete, checked, slots, parameters, columns, plain);
    }

    /** The one row of {@code given} variables for a run, or null if the query has none. */
    @Nullable
    GivenRows given(List<KnownValue> arguments, @Nullable Object[] cells) {
        if (arguments.isEmpty()) {
            return null;
        }
        List<String> names =
                checked.query().given().variables().stream().map(Variable::name).toList();
        @Nullable Object[] row = new Object[arguments.size()];
        for (int index = 0; index < row.length; index++) {
            row[index] =
                    arguments.get(index).as(parameters.get(index).type()).cell().apply(cells);
        }
        return GivenRows.of(names).add(row);
    }
}
