package dev.tufa.jdbc.publish;

import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.backend.BridgeBackends;
import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.backend.PublishedObject;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.storage.UnfoldedTable;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.bridge.typeql.InlinedQuery;
import dev.tufa.jdbc.bridge.typeql.TypeqlSource;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.runtime.spi.TransactionContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The views and functions to publish: each table and function of the bridge that one SQL statement can express. */
final class PublishPlan {
    private final TransactionContext context;
    private final PublishTarget target;
    private final List<PublishedObject> objects = new ArrayList<>();
    private final List<Publication.Skipped> skipped = new ArrayList<>();

    PublishPlan(TransactionContext context, PublishTarget target) {
        this.context = context;
        this.target = target;
        BridgeCatalog catalog = new BridgeCatalog(context.checker());
        for (BridgeTable table : catalog.tables()) {
            if (table.origin() instanceof BridgeTable.Results results) {
                addFunction(table.name(), results.function());
            } else {
                TableExpression rows = new UnfoldedTable(newLayoutSql(), table, false);
                add(table.name(), origin(table), table.remarks(), List.of(), table.columns(), rows);
            }
        }
        catalog.functions().stream()
                .filter(function -> !function.parameters().isEmpty())
                .forEach(function -> addFunction(function.name(), function));
    }

    /** Each definition is a statement of its own, with its own aliases. */
    private LayoutSql newLayoutSql() {
        return new LayoutSql(context, BridgeBackends.flavour(context.session()));
    }

    private static String origin(BridgeTable table) {
        return table.origin() instanceof BridgeTable.Members members
                ? "type_" + members.type().value() + "_" + members.member().value()
                : "type_" + ((BridgeTable.Instances) table.origin()).type().value();
    }

    private void addFunction(String name, BridgeFunction function) {
        if (!function.parameters().isEmpty() && target.functionArguments() == null) {
            skipped.add(new Publication.Skipped(
                    name, "It has arguments, and this backend has no functions written in SQL."));
            return;
        }

        Optional<TableExpression> rows = InlinedQuery.of(
                context, TypeqlSource.of(context, function.call()), newLayoutSql(), target.functionArguments());
        if (rows.isPresent()) {
            add(
                    name,
                    "function_" + ObjectMarker.digest(function.typed().name().name()),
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
            TableExpression rows) {
        List<PublishedObject.Output> outputs = new ArrayList<>();
        for (BridgeColumn column : columns) {
            outputs.add(new PublishedObject.Output(
                    target.nameFor(column.name()),
                    column.type(),
                    column.remarks(),
                    rows.column(outputs.size()).sql()));
        }
        objects.add(new PublishedObject(
                target.nameFor(name),
                origin,
                remarks,
                parameters,
                outputs,
                rows.source() + LayoutSql.where(rows.filters())));
    }

    List<PublishedObject> objects() {
        return objects;
    }

    Publication report() {
        return new Publication(
                objects.stream()
                        .filter(PublishedObject::isView)
                        .map(PublishedObject::name)
                        .toList(),
                objects.stream()
                        .filter(object -> !object.isView())
                        .map(PublishedObject::name)
                        .toList(),
                skipped);
    }
}
