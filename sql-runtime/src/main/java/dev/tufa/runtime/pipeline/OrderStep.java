package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;

/** A sort of rows that have too many columns to send. The backend sorts only the keys and a row number. */
final class OrderStep implements Step {
    private static final Slot NUMBER =
            new Slot(new Variable(Integer.MAX_VALUE, "row", false), Sort.Values.INTEGER, false);

    private final Projection keys;
    private final ReadStatement statement;
    private final Projection output;

    OrderStep(Stage.Order order, RowType input, Compilation compilation) {
        List<Variable> variables =
                order.keys().stream().map(Stage.Key::variable).toList();
        RowType keyColumns = input.keeping(variables::contains);
        RowType number = new RowType(List.of(NUMBER));
        RowType sent = keyColumns.plus(number.slots());
        keys = new Projection(input, keyColumns);
        statement = compilation.whole(sent, List.of(new Stage.Order(order.keys(), sent)), number);
        output = new Projection(input, order.output());
    }

    @Override
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        List<Datum[]> numbered = new ArrayList<>(input.size());
        for (Datum[] row : input) {
            Datum[] number = {new Datum.Plain(Value.of((long) numbered.size()))};
            numbered.add(Projection.concat(keys.apply(row), number));
        }
        return statement.open(execution, numbered).map(sorted -> {
            long number = ((Value.IntegerValue) Evaluator.valueOf(sorted[0])).value();
            return output.apply(input.get((int) number));
        });
    }

    @Override
    public List<ReadStatement> reads() {
        return List.of(statement);
    }
}
