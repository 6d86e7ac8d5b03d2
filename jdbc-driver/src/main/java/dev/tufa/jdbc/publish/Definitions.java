package dev.tufa.jdbc.publish;

import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.storage.Places;
import dev.tufa.jdbc.bridge.storage.StoredRelation;
import dev.tufa.jdbc.bridge.text.Aliases;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.typeql.InlineRelation;
import dev.tufa.jdbc.bridge.typeql.Inputs;
import dev.tufa.jdbc.bridge.typeql.TypeqlSource;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.runtime.engine.TransactionContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the definition of everything in the bridge's catalog that one statement of the backend can express. */
final class Definitions {
    private final TransactionContext context;
    private final Target target;
    private final List<Published> objects = new ArrayList<>();
    private final List<Publication.Skipped> skipped = new ArrayList<>();

    Definitions(TransactionContext context, Target target) {
        this.context = context;
        this.target = target;
        BridgeCatalog catalog = new BridgeCatalog(context.checker());
        for (BridgeTable table : catalog.tables()) {
            if (table.origin() instanceof BridgeTable.Results results) {
                addFunction(table.name(), results.function());
            } else {
                Relation rows = new StoredRelation(Places.of(context, new Aliases()), table, false);
                add(table.name(), origin(table), table.remarks(), List.of(), table.columns(), rows);
            }
        }
        catalog.functions().stream()
                .filter(function -> !function.parameters().isEmpty())
                .forEach(function -> addFunction(function.name(), function));
    }

    private static String origin(BridgeTable table) {
        return table.origin() instanceof BridgeTable.Members members
                ? "type_" + members.type().value() + "_" + members.member().value()
                : "type_" + ((BridgeTable.Instances) table.origin()).type().value();
    }

    private void addFunction(String name, BridgeFunction function) {
        if (!function.parameters().isEmpty() && !target.holdsFunctions()) {
            skipped.add(new Publication.Skipped(
                    name, "It has arguments, and this backend has no functions written in SQL."));
            return;
        }
        Inputs inputs = new FunctionInputs(SqlFlavour.of(context.session().dialect()));
        Optional<Relation> rows =
                InlineRelation.of(context, TypeqlSource.of(context, function.call()), new Aliases(), inputs);
        if (rows.isPresent()) {
            add(
                    name,
                    "function_" + Mark.digest(function.typed().name().name()),
                    function.remarks(),
                    parameters(function),
                    function.columns(),
                    rows.get());
        } else {
            skipped.add(
                    new Publication.Skipped(
                            name,
                            "No single SQL statement can express it: it recurses in rounds, or needs a step or a conversion in Tufa."));
        }
    }

    /** A function's parameters, named so that none clashes with a column of its result. */
    private List<ResultColumn> parameters(BridgeFunction function) {
        BridgeNames names = new BridgeNames();
        names.claim(function.columns().stream().map(BridgeColumn::name).toList());
        return function.parameters().stream()
                .map(parameter -> new ResultColumn(
                        target.nameFor(names.claim(List.of(parameter.name())).get(0)),
                        parameter.type(),
                        parameter.nullable()))
                .toList();
    }

    private void add(
            String name,
            String origin,
            String remarks,
            List<ResultColumn> parameters,
            List<BridgeColumn> columns,
            Relation rows) {
        List<Published.Output> outputs = new ArrayList<>();
        for (BridgeColumn column : columns) {
            outputs.add(new Published.Output(
                    target.nameFor(column.name()),
                    column.type(),
                    column.remarks(),
                    rows.column(outputs.size()).sql()));
        }
        objects.add(new Published(
                target.nameFor(name),
                origin,
                remarks,
                parameters,
                outputs,
                rows.source() + Places.where(rows.filters())));
    }

    List<Published> objects() {
        return objects;
    }

    Publication report() {
        return new Publication(
                objects.stream().filter(Published::isView).map(Published::name).toList(),
                objects.stream()
                        .filter(object -> !object.isView())
                        .map(Published::name)
                        .toList(),
                skipped);
    }
}
