package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A bridge table, rewritten as a {@code FROM} item over the stored tables.
 *
 * <p>Where possible it is the stored table itself, since not every backend merges a subquery into the enclosing query.
 * Otherwise it is a union that selects the columns in use from each stored table.
 */
public final class UnfoldedTable implements TableExpression {
    private final SqlFlavour flavour;
    private final BridgeTable table;
    private final List<UnionBranch> branches;
    private final boolean repeats;
    private final boolean direct;
    private final String alias;

    /** For each column in use, its term in each branch. */
    private final Map<Integer, List<SqlTerm>> used = new TreeMap<>();

    /** With {@code enclosed}, it is a subquery without {@link #filters}, as each side of a full join must be. */
    public UnfoldedTable(LayoutSql layoutSql, BridgeTable table, boolean enclosed) {
        this.flavour = layoutSql.flavour();
        this.table = table;
        this.branches = branches(layoutSql, table);
        this.repeats =
                branches.stream().anyMatch(branch -> branch instanceof MemberBranch member && member.mayRepeat());
        this.direct =
                !enclosed && !repeats && branches.size() == 1 && branches.get(0).isPlain();
        this.alias = layoutSql.newAlias();
        for (int index = 0; index < (repeats ? table.columns().size() : 1) && !direct; index++) {
            use(index);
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

    /** Whether the backend has an index on the stored form of a column. */
    public boolean isIndexed(int index) {
        return !branches.isEmpty() && branches.stream().allMatch(branch -> branch.isIndexed(index));
    }

    @Override
    public SqlTerm column(int index) {
        List<SqlTerm> terms = use(index);
        return direct ? terms.get(0) : SqlTerm.selectedFrom(alias, "c" + index, SqlTerm.sharedForm(terms));
    }

    private List<SqlTerm> use(int index) {
        return used.computeIfAbsent(index, unused -> {
            List<SqlTerm> terms = branches.stream()
                    .map(branch -> branch.find(index).orElseGet(() -> absent(index)))
                    .toList();
            StoredForm shared = SqlTerm.sharedForm(terms);
            return terms.stream().map(term -> term.as(shared)).toList();
        });
    }

    private SqlTerm absent(int index) {
        return SqlTerm.of(flavour.cast("NULL", table.columns().get(index).type()));
    }

    @Override
    public String source() {
        if (direct) {
            return branches.get(0).source();
        }
        StringJoiner union = new StringJoiner(" UNION ALL ", "(", ") AS " + alias);
        for (int position = 0; position < branches.size(); position++) {
            UnionBranch branch = branches.get(position);
            int current = position;
            String items = items(index -> use(index).get(current));
            union.add((repeats ? "SELECT DISTINCT " : "SELECT ") + items + " FROM " + branch.source()
                    + LayoutSql.where(branch.filters()));
        }
        if (branches.isEmpty()) {
            union.add("SELECT " + items(this::absent) + " WHERE FALSE");
        }
        return union.toString();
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
