package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.parse.TableFunction;
import dev.tufa.jdbc.bridge.text.Aliases;
import dev.tufa.jdbc.bridge.text.Argument;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.runtime.engine.TransactionContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The TypeQL queries inside one SQL statement. */
public final class TypeqlSources {
    private final TransactionContext context;
    private final Aliases aliases;
    private final Holes holes;
    private final Map<String, TypeqlSource> checked = new HashMap<>();

    public TypeqlSources(TransactionContext context, Aliases aliases, Holes holes) {
        this.context = context;
        this.aliases = aliases;
        this.holes = holes;
    }

    private TypeqlSource source(String text) {
        return checked.computeIfAbsent(text, unused -> TypeqlSource.of(context, text));
    }

    public TableFunction.Signature signature(String text) {
        TypeqlSource source = source(text);
        return new TableFunction.Signature(source.parameters(), source.columns());
    }

    /** The rows of a query, with an argument for each of its {@code given} variables. */
    public Relation relation(String text, List<Argument> arguments) {
        TypeqlSource source = source(text);
        Dialect dialect = context.session().dialect();
        Inputs inputs = new BoundInputs(
                arguments, source.parameters(), new StoredComparisons(SqlFlavour.of(dialect), holes), holes, dialect);
        return InlineRelation.of(context, source, aliases, inputs)
                .orElseGet(() -> new StepRelation(context, source, arguments, aliases.next(), holes));
    }
}
