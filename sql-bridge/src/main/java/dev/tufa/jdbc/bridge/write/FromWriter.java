package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.storage.UnfoldedTable;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.translator.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes a {@code FROM} clause. */
final class FromWriter {
    private final WriterContext context;
    private final Scope outer;

    FromWriter(WriterContext context, Scope outer) {
        this.context = context;
        this.outer = outer;
    }

    From write(List<FromItem> items) {
        From tables = From.NOTHING;
        for (FromItem item : items) {
            tables = beside(tables, item);
        }
        return tables;
    }

    /** Adds an item after a comma. A backend that orders joins itself is left free to: it gets the comma too. */
    From beside(From left, FromItem item) {
        From right = item(item, left.relation(), false);
        if (left.shape() == From.Shape.NONE) {
            return right;
        }
        Supplier<String> rest = right.startsWithRange()
                ? () -> " LEFT JOIN " + right.text().get()
                : context.has(Capability.NESTED_LOOPS_ONLY)
                        ? () -> " JOIN " + right.enclosed() + " ON TRUE"
                        : () -> ", " + right.text().get();
        return new From(
                () -> left.text().get() + rest.get(),
                Stream.concat(left.filters().stream(), right.filters().stream()).toList(),
                left.relation().beside(right.relation()),
                left.startsWithRange() ? From.Shape.JOIN_AFTER_RANGE : From.Shape.JOIN);
    }

    /**
     * @param earlier the tables before it, which a lateral item can use
     * @param enclosed whether it is a side of a full join, and so can leave no filters to the query
     */
    From item(FromItem item, Relation earlier, boolean enclosed) {
        return context.at(item, () -> {
            if (item instanceof FromItem.Table table) {
                return table(table.name(), enclosed);
            } else if (item instanceof FromItem.Derived derived) {
                return derived(derived, earlier, enclosed);
            } else if (item instanceof FromItem.TableCall call) {
                return new TableCallWriter(context, outer.over(earlier), enclosed).write(call);
            } else if (item instanceof FromItem.Aliased aliased) {
                return aliased(aliased, item(aliased.item(), earlier, enclosed));
            }
            return new JoinWriter(context, outer, (FromItem.Join) item).write(earlier, enclosed);
        });
    }

    /** The one unnamed column of a function takes the alias as its name. */
    private static From aliased(FromItem.Aliased aliased, From from) {
        List<Relation.Column> columns = new ArrayList<>(from.relation().columns());
        if (aliased.columns().size() > columns.size()) {
            throw WriterContext.invalid("There are more names than '" + aliased.alias() + "' has columns.");
        }
        if (aliased.item() instanceof FromItem.TableCall call && TableCallWriter.givesScalars(call)) {
            Relation.Column only = columns.get(0);
            boolean unnamed = only.name().equalsIgnoreCase(call.call().name());
            columns.set(0, unnamed ? only.renamed(aliased.alias()) : only.alsoNamed(aliased.alias()));
        }
        for (int index = 0; index < aliased.columns().size(); index++) {
            columns.set(index, columns.get(index).renamed(aliased.columns().get(index)));
        }
        return from.with(Relation.of(aliased.alias(), columns));
    }

    private From derived(FromItem.Derived derived, Relation earlier, boolean enclosed) {
        boolean emulated =
                derived.lateral() && !context.has(Capability.LATERAL) && !context.has(Capability.LATERAL_SERIES);
        Optional<From> range = emulated
                ? new LateralWriter(context, outer.over(earlier)).write(derived.query(), enclosed)
                : Optional.empty();
        if (range.isPresent()) {
            return range.get();
        }
        Scope scope =
                (derived.lateral() ? outer.over(earlier) : outer).watched(context.correlation("a subquery of FROM"));
        QuerySql query = new QueryWriter(context).query(derived.query(), scope).typed();
        String lateral = derived.lateral() && context.has(Capability.LATERAL) ? "LATERAL (" : "(";
        DerivedTable table = QuerySql.table(lateral + query.sql() + ")", context.newAlias(), query.columns());
        return From.of(table, Relation.of("", query.columns(), table::column));
    }

    private TufaException unknownTable(List<String> name) {
        List<String> tables =
                context.catalog().tables().stream().map(BridgeTable::name).toList();
        TufaException error = WriterContext.invalid("Object '" + String.join(".", name) + "' not found.");
        return tables.isEmpty()
                ? error.withHint(Schema.NO_TYPES_HINT)
                : error.suggesting(name.get(name.size() - 1), tables);
    }

    private From table(List<String> name, boolean enclosed) {
        String last = name.get(name.size() - 1);
        Optional<Scope.CommonTable> common = name.size() == 1 ? outer.commonTable(last) : Optional.empty();
        if (common.isPresent()) {
            common.get().use().run();
            DerivedTable rows = QuerySql.table(
                    common.get().name(), context.newAlias(), common.get().columns());
            return From.of(rows, Relation.of(last, common.get().columns(), rows::column));
        }
        BridgeTable table = context.catalog()
                .table(last)
                .filter(found -> isOwnSchema(name.subList(0, name.size() - 1)))
                .orElseThrow(() -> unknownTable(name));
        TableExpression rows = table.origin() instanceof BridgeTable.Results results
                ? context.sources().relation(results.function().call(), List.of())
                : new UnfoldedTable(context.layoutSql(), table, enclosed);
        return From.of(rows, Relation.of(last, columns(table, rows)));
    }

    private boolean isOwnSchema(List<String> qualifier) {
        String path = String.join(".", qualifier);
        return Stream.of("", context.sqlSchema(), BridgeCatalog.CATALOG + "." + context.sqlSchema())
                .anyMatch(path::equalsIgnoreCase);
    }

    private List<Relation.Column> columns(BridgeTable table, TableExpression rows) {
        Relation.Keys keys = new Relation.Keys(name -> table.columns().stream()
                .anyMatch(
                        column -> column.name().equals(name) && context.mapped().isKey(table, column)));
        List<Relation.Column> columns = new ArrayList<>();
        for (BridgeColumn column : table.columns()) {
            int index = columns.size();

            Supplier<Operand> value = () -> {
                Typing declared = Typing.of(column.asResult());
                return new Operand(
                        rows.column(index),
                        new Typing(context.mapped().typeOf(table, column), declared.shown(), declared.nullable()));
            };
            columns.add(new Relation.Column(
                    column.name(), column.name(), value, keys, column.content() instanceof BridgeColumn.KeyColumn));
        }
        return columns;
    }
}
