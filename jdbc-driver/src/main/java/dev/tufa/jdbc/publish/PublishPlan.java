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
import dev.tufa.jdbc.bridge.storage.ExpressionIndex;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.storage.UnfoldedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.bridge.typeql.InlinedQuery;
import dev.tufa.jdbc.bridge.typeql.TypeqlSource;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The views and functions to publish: each table and function of the bridge that one SQL statement can express. */
final class PublishPlan {
    private final TransactionContext context;
    private final PublishTarget target;
    private final List<PublishedObject> objects = new ArrayList<>();
    private final Set<ExpressionIndex> indexes = new LinkedHashSet<>();
    private final List<Publication.Skipped> skipped = new ArrayList<>();

    PublishPlan(TransactionContext context, PublishTarget target) {
        this.context = context;
        this.target = target;
        BridgeCatalog catalog = new BridgeCatalog(context.checker(), context.layout());
        for (BridgeTable table : catalog.tables()) {
            if (table.origin() instanceof BridgeTable.Results results) {
                addFunction(table.name(), results.function());
            } else {
                UnfoldedTable rows = new UnfoldedTable(newLayoutSql(), table, false);
                add(table.name(), origin(table), table.remarks(), List.of(), table.columns(), rows);
                rows.expressionIndexes().stream()
                        .filter(index -> mayIndex(index.table(), table))
                        .forEach(indexes::add);
            }
        }
        catalog.functions().stream()
                .filter(function -> !function.parameters().isEmpty())
                .forEach(function -> addFunction(function.name(), function));
    }

    /** Each definition is a statement of its own, with its own aliases. */
    private LayoutSql newLayoutSql() {
        return new LayoutSql(context, BridgeBackends.flavour(context.session()), LayoutSql.Use.VIEW);
    }

    /** A user's table is indexed only for a type that asks for it, or whose supertype does. */
    private boolean mayIndex(Table.Named stored, BridgeTable table) {
        Schema schema = context.schema();
        TypeId type = table.origin() instanceof BridgeTable.Members members
                ? members.type()
                : ((BridgeTable.Instances) table.origin()).type();
        return stored.sqlSchema().equals(context.session().schemaName())
                || schema.supertypes(type).stream()
                        .anyMatch(above ->
                                "on".equals(schema.annotations(above).meta().get("index")));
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
            SqlTerm term = rows.column(outputs.size());
            String asStored = term.form() instanceof StoredForm.MappedText text
                            && target.showsAsStored(text.type().sqlType())
                    ? term.stored().get(0)
                    : null;
            outputs.add(new PublishedObject.Output(
                    target.nameFor(column.name()), column.type(), remarks(column), term.sql(), asStored));
        }
        objects.add(new PublishedObject(
                target.nameFor(name),
                origin,
                remarks,
                parameters,
                outputs,
                rows.source() + LayoutSql.where(rows.filters())));
    }

    /** A view has no foreign keys, so an undocumented column says where it leads. */
    private String remarks(BridgeColumn column) {
        String table = column.references();
        return table != null && column.remarks().isEmpty()
                ? "Joins to " + target.nameFor(table) + ".iid."
                : column.remarks();
    }

    List<PublishedObject> objects() {
        return objects;
    }

    Set<ExpressionIndex> indexes() {
        return indexes;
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
