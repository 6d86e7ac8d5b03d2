package dev.tufa.jdbc.bridge.storage;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A bridge table, rewritten as a {@code FROM} item over the stored tables.
 *
 * <p>Where possible it is the stored table itself, since not every backend merges a subquery into the enclosing query.
 * Otherwise it is a union that selects the columns in use from each stored table.
 */
public final class UnfoldedTable implements TableExpression {
    private final LayoutSql layoutSql;
    private final SqlFlavour flavour;
    private final BridgeTable table;
    private final List<UnionBranch> branches;
    private final boolean direct;
    private final String alias;

    /** For each column in use, its term in each branch. */
    private final Map<Integer, List<SqlTerm>> used = new TreeMap<>();

    /** With {@code enclosed}, it is a subquery without {@link #filters}, as each side of a full join must be. */
    public UnfoldedTable(LayoutSql layoutSql, BridgeTable table, boolean enclosed) {
        this.layoutSql = layoutSql;
        this.flavour = layoutSql.flavour();
        this.table = table;
        this.branches = branches(layoutSql, table);
        boolean repeats = branches.stream().anyMatch(UnionBranch::mayRepeat);
        this.direct =
                !enclosed && !repeats && branches.size() == 1 && branches.get(0).isPlain();
        this.alias = layoutSql.newAlias();
        for (int index = 0; index < table.columns().size() && !direct; index++) {
            if (index == 0 || (repeats && isInPrimaryKey(index))) {
                use(index);
            }
        }
    }

    private static List<UnionBranch> branches(LayoutSql layoutSql, BridgeTable table) {
        List<UnionBranch> branches = new ArrayList<>();
        if (table.origin() instanceof BridgeTable.Members members) {
            layoutSql
                    .fragments(layoutSql.concrete(members.type()), members.member())
                    .forEach(fragment -> branches.add(new MemberBranch(layoutSql, table, members, fragment)));
        } else {
            TypeId type = ((BridgeTable.Instances) table.origin()).type();
            layoutSql
                    .extents(layoutSql.concrete(type))
                    .forEach(extent -> branches.add(new InstanceBranch(layoutSql, table, type, extent)));
        }
        return branches;
    }

    private boolean isInPrimaryKey(int index) {
        return table.primaryKey().contains(table.columns().get(index).name());
    }

    /** Whether the backend has an index on the stored form of a column other than {@code iid}. */
    public boolean isIndexed(int index) {
        return table.columns().get(index).content() != BridgeColumn.Part.IID
                && !branches.isEmpty()
                && branches.stream()
                        .allMatch(branch -> branch.place(index)
                                .filter(place -> isIndexed(branch.table(), place))
                                .isPresent());
    }

    private static boolean isIndexed(Table stored, Place place) {
        return stored.indexed().contains(place.columns().get(0))
                || stored.keys().contains(place.columns());
    }

    /** The indexes that would serve the decoded iids, dates and times of a view, as others do their stored columns. */
    public List<ExpressionIndex> expressionIndexes() {
        List<ExpressionIndex> indexes = new ArrayList<>();
        for (UnionBranch branch : branches) {
            branch.table()
                    .named()
                    .ifPresent(named -> IntStream.range(0, table.columns().size())
                            .mapToObj(branch::place)
                            .flatMap(Optional::stream)
                            .filter(place -> isDecoded(place) && isIndexed(branch.table(), place))
                            .map(place -> layoutSql
                                    .term(flavour.quote(named.name()), place)
                                    .sql())
                            .forEach(expression -> indexes.add(new ExpressionIndex(named, expression))));
        }
        return indexes;
    }

    private static boolean isDecoded(Place place) {
        return !(place.shape() instanceof IdentityShape.OfValue value)
                || (place.columns().get(0).type() instanceof ColumnType.Native
                        && Set.<ValueType>of(Primitive.DATE, Primitive.DATETIME, Primitive.DATETIME_TZ)
                                .contains(value.valueType()));
    }

    @Override
    public SqlTerm column(int index) {
        List<SqlTerm> terms = use(index);
        return direct ? terms.get(0) : SqlTerm.selectedFrom(alias, "c" + index, SqlTerm.sharedForm(terms));
    }

    private List<SqlTerm> use(int index) {
        return used.computeIfAbsent(index, unused -> {
            List<SqlTerm> terms =
                    branches.stream().map(branch -> term(branch, index)).toList();
            StoredForm shared = SqlTerm.sharedForm(terms);
            return terms.stream()
                    .map(term -> mixesDecimals(index)
                            ? SqlTerm.of(flavour.cast(term.sql(), JdbcType.DECIMAL))
                            : term.as(shared))
                    .toList();
        });
    }

    /** Where numbers have few digits, a union of decimals of several sizes could round them all to make room for the widest. */
    private boolean mixesDecimals(int index) {
        return table.columns().get(index).type().kind() == JDBCType.DECIMAL
                && !flavour.dialect().vocabulary().hasWideNumbers()
                && branches.stream()
                                .flatMap(branch -> branch.place(index).stream())
                                .map(place -> place.columns().get(0).type())
                                .distinct()
                                .count()
                        > 1;
    }

    private SqlTerm term(UnionBranch branch, int index) {
        SqlTerm term = branch.find(index).orElseGet(() -> absent(index));
        // MIN takes one column, and not of every type that a mapped table can have.
        boolean decoded = branch.mayRepeat() && branch.varies(index) && !(term.form() instanceof StoredForm.Portable);
        return decoded ? term.as(null) : term;
    }

    private SqlTerm absent(int index) {
        return SqlTerm.of(flavour.cast("NULL", table.columns().get(index).type()));
    }

    @Override
    public String source() {
        if (direct) {
            return branches.get(0).source();
        } else if (branches.isEmpty()) {
            return "(SELECT " + items(this::absent) + " WHERE FALSE) AS " + alias;
        }
        // Where a branch with a WHERE cannot be probed by index, the filters are applied above the union instead.
        boolean lifted = branches.size() > 1
                && !flavour.has(Capability.PROBES_FILTERED_UNIONS)
                && branches.stream().noneMatch(UnionBranch::mayRepeat)
                && branches.stream().anyMatch(branch -> !branch.filters().isEmpty());
        String union = IntStream.range(0, branches.size())
                .mapToObj(position -> lifted ? unfiltered(position) : filtered(position))
                .collect(Collectors.joining(" UNION ALL ", "(", ") AS " + alias));
        return lifted ? "(SELECT * FROM " + union + " WHERE kept) AS " + alias : union;
    }

    private String unfiltered(int position) {
        UnionBranch branch = branches.get(position);
        String kept = branch.filters().isEmpty() ? "TRUE" : String.join(" AND ", branch.filters());
        return "SELECT " + items(index -> use(index).get(position)) + ", (" + kept + ") AS kept FROM "
                + branch.source();
    }

    private String filtered(int position) {
        UnionBranch branch = branches.get(position);
        String rows = "SELECT " + items(index -> use(index).get(position)) + " FROM " + branch.source()
                + LayoutSql.where(branch.filters());
        if (!branch.mayRepeat()) {
            return rows;
        }
        MergedRows merged = new MergedRows(flavour, table, branch, alias);
        return "SELECT " + items(index -> merged.column(index, use(index).get(position))) + merged.from(rows);
    }

    private String items(IntFunction<SqlTerm> term) {
        return used.keySet().stream()
                .map(index -> term.apply(index).selectedAs("c" + index))
                .collect(Collectors.joining(", "));
    }

    @Override
    public List<String> filters() {
        return direct ? branches.get(0).filters() : List.of();
    }
}
