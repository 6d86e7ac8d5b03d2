package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A bridge table as an item of a {@code FROM} clause.
 *
 * <p>Where it can, it is the stored table itself, as H2 does not merge a subquery into the query around it. Otherwise it
 * is a subquery that selects the columns in use from each stored table.
 */
public final class StoredRelation implements Relation {
    private final SqlFlavour flavour;
    private final BridgeTable table;
    private final List<Branch> branches;
    private final boolean repeats;
    private final boolean direct;
    private final String alias;

    /** For each column in use, its term in each branch. */
    private final Map<Integer, List<Term>> used = new TreeMap<>();

    /** With {@code enclosed}, the relation has no {@link #filters}, as a side of a full join cannot. */
    public StoredRelation(Places places, BridgeTable table, boolean enclosed) {
        this.flavour = places.flavour();
        this.table = table;
        this.branches = branches(places, table);
        this.repeats =
                branches.stream().anyMatch(branch -> branch instanceof MemberBranch member && member.mayRepeat());
        this.direct =
                !enclosed && !repeats && branches.size() == 1 && branches.get(0).isPlain();
        this.alias = places.newAlias();
        for (int index = 0; index < (repeats ? table.columns().size() : 1) && !direct; index++) {
            use(index);
        }
    }

    private static List<Branch> branches(Places places, BridgeTable table) {
        List<Branch> branches = new ArrayList<>();
        if (table.origin() instanceof BridgeTable.Members members) {
            places.fragments(places.concrete(members.type()), members.member())
                    .forEach(fragment -> branches.add(new MemberBranch(places, table, members, fragment)));
        } else {
            TypeId type = ((BridgeTable.Instances) table.origin()).type();
            places.extents(places.concrete(type))
                    .forEach(extent -> branches.add(new InstanceBranch(places, table, type, extent)));
        }
        return branches;
    }

    /** Whether the backend has an index on the stored form of a column. */
    public boolean isIndexed(int index) {
        return !branches.isEmpty() && branches.stream().allMatch(branch -> branch.isIndexed(index));
    }

    @Override
    public Term column(int index) {
        List<Term> terms = use(index);
        return direct ? terms.get(0) : Term.selectedFrom(alias, "c" + index, Term.sharedForm(terms));
    }

    private List<Term> use(int index) {
        return used.computeIfAbsent(index, unused -> {
            List<Term> terms = branches.stream()
                    .map(branch -> branch.find(index).orElseGet(() -> absent(index)))
                    .toList();
            StoredForm shared = Term.sharedForm(terms);
            return terms.stream().map(term -> term.as(shared)).toList();
        });
    }

    private Term absent(int index) {
        return Term.of(flavour.cast("NULL", table.columns().get(index).type()));
    }

    @Override
    public String source() {
        if (direct) {
            return branches.get(0).source();
        }
        StringJoiner union = new StringJoiner(" UNION ALL ", "(", ") AS " + alias);
        for (int position = 0; position < branches.size(); position++) {
            Branch branch = branches.get(position);
            int current = position;
            String items = items(index -> use(index).get(current));
            union.add((repeats ? "SELECT DISTINCT " : "SELECT ") + items + " FROM " + branch.source()
                    + Places.where(branch.filters()));
        }
        if (branches.isEmpty()) {
            union.add("SELECT " + items(this::absent) + " WHERE FALSE");
        }
        return union.toString();
    }

    private String items(IntFunction<Term> term) {
        return used.keySet().stream()
                .map(index -> term.apply(index).selectedAs("c" + index))
                .collect(Collectors.joining(", "));
    }

    @Override
    public List<String> filters() {
        return direct ? branches.get(0).filters() : List.of();
    }
}
