package dev.tufa.runtime.read;

import dev.tufa.mapping.codec.Iids;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.value.Value;
import dev.tufa.value.regex.Regex;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Evaluates in the JVM an operation that the database lacks, once for each row of operands that the query asks for. */
final class ExternalOperation {
    private ExternalOperation() {}

    @SuppressWarnings("NullAway") // An empty cell is a null element.
    static void apply(Rule rule, Run run, List<Datum[]> demand, Consumer<Datum[]> sink) {
        Evaluator evaluator = new Evaluator(run.literals, datum -> Iids.of(datum, run.layout));
        Literal operation = rule.body().get(1);
        Regex regex = operation instanceof Literal.Test test && test.condition() instanceof Condition.Like like
                ? Regex.compile(like.regex())
                : null;
        for (Datum[] operands : demand) {
            run.session.checkCancelled();
            if (operation instanceof Literal.Let let) {
                Datum[] row = Arrays.copyOf(operands, operands.length + 1);
                row[operands.length] = evaluator.evaluate(
                        let.alternatives().get(0),
                        variable -> operands[rule.head().indexOf(variable)]);
                sink.accept(row);
            } else if (regex != null
                    && operands[0] != null
                    && regex.find(((Value.StringValue) Evaluator.valueOf(operands[0])).value())) {
                sink.accept(operands);
            }
        }
    }
}
