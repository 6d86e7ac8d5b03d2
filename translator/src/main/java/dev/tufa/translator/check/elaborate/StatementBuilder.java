package dev.tufa.translator.check.elaborate;

import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.translator.check.infer.SchemaRule;
import dev.tufa.translator.check.infer.TypeRelation;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.AttributeIids;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;

/**
 * Builds the constraints for {@code isa}, {@code iid}, {@code has} and {@code links}. A statement about the schema is
 * answered here, and becomes a constant table of types.
 */
final class StatementBuilder {
    private final Context context;
    private final Typing typing;
    private final Block block;
    private final Draft draft;

    StatementBuilder(Context context, Typing typing, Block block, Draft draft) {
        this.block = block;
        this.context = context;
        this.typing = typing;
        this.draft = draft;
    }

    private SortedSet<TypeId> types(Variable variable) {
        return TypeSets.ids(typing.types(block, variable));
    }

    void build(Atom atom) {
        if (atom instanceof Atom.Isa isa) {
            buildIsa(isa);
        } else if (atom instanceof Atom.Iid iid) {
            buildIid(iid);
        } else if (atom instanceof Atom.Has has) {
            draft.add(new Constraint.Has(has.owner(), has.attribute()));
        } else if (atom instanceof Atom.HasList has) {
            buildHasList(has);
        } else if (atom instanceof Atom.Links links) {
            buildLinks(links);

        } else {
            buildOfSchema((Atom.OfSchema) atom);
        }
    }

    private void buildIsa(Atom.Isa isa) {
        if (!(isa.type() instanceof TypeTerm.Var held)) {
            if (!isa.implied()) {
                draft.add(new Constraint.Isa(isa.instance()));
            }
            return;
        }
        SortedSet<TypeId> directTypes = types(isa.instance());
        List<List<TypeId>> rows =
                pairs(directTypes, context.universe().supertypes(isa.direct()), TypeSets.of(types(held.variable())));
        if (rows.stream().allMatch(row -> row.get(0).equals(row.get(1)))) {
            draft.add(new Constraint.TypeOf(isa.instance(), held.variable()));
            return;
        }
        Variable direct = draft.fresh(new Sort.Types(directTypes));
        draft.add(new Constraint.TypeOf(isa.instance(), direct));
        draft.add(new Constraint.TypeFacts(List.of(direct, held.variable()), rows, "sub"));
    }

    private static List<List<TypeId>> pairs(Collection<TypeId> lefts, TypeRelation relation, BitSet rights) {
        List<List<TypeId>> rows = new ArrayList<>();
        for (TypeId left : lefts) {
            TypeSets.ids(TypeSets.intersection(relation.image(left.value()), rights))
                    .forEach(right -> rows.add(List.of(left, right)));
        }
        return rows;
    }

    /** An attribute's iid spells out its type and value, so it is matched by those. */
    private void buildIid(Atom.Iid iid) {
        Variable instance = iid.instance();
        Datum.Attribute attribute =
                AttributeIids.parse(iid.hex(), context.schema()).orElse(null);
        if (attribute == null && context.hasObjects(draft.sort(instance))) {
            draft.add(new Constraint.Iid(instance, iid.hex()));
            return;
        }
        draft.add(new Constraint.Isa(instance));
        if (attribute != null && types(instance).equals(Set.of(attribute.type()))) {
            Expression value = new Expression.Constant(attribute.value());
            draft.compare(Comparator.EQUAL, new Expression.ValueOf(draft.ref(instance), value.sort()), value);
        } else {
            draft.never();
        }
    }

    private void buildHasList(Atom.HasList has) {
        if (!(has.type() instanceof TypeTerm.Var held)) {
            draft.add(new Constraint.HasList(has.owner(), has.list(), types(has.list())));
            return;
        }
        draft.anyOf(types(has.list()), (branch, type) -> {
            branch.add(new Constraint.HasList(branch.use(has.owner()), branch.use(has.list()), Set.of(type)));
            branch.oneOf(
                    held.variable(),
                    has.direct() ? List.of(type) : context.schema().supertypes(type),
                    "sub");
        });
    }

    private void buildLinks(Atom.Links links) {
        List<Constraint.Player> players = new ArrayList<>();
        for (Atom.Player player : links.players()) {
            SortedSet<TypeId> roles = TypeSets.ids(typing.roles(player));
            Variable role = player.role() instanceof TypeTerm.Var held ? held.variable() : null;
            if (!player.list()) {
                players.add(new Constraint.Player(roles, role, player.player()));
            } else if (role == null) {
                draft.add(new Constraint.LinksList(links.relation(), roles, player.player()));
            } else {
                draft.anyOf(roles, (branch, type) -> {
                    branch.add(new Constraint.LinksList(
                            branch.use(links.relation()), Set.of(type), branch.use(player.player())));
                    branch.oneOf(role, List.of(type), "role");
                });
            }
        }
        if (!players.isEmpty()) {
            draft.add(new Constraint.Links(links.relation(), players));
        }
    }

    private void buildOfSchema(Atom.OfSchema atom) {
        SchemaRule rule = typing.rule(atom);
        BitSet subjects = candidates(atom.subject(), rule.subjects());
        TypeRelation relation = rule.relation();
        TypeTerm object = atom.object();
        List<TypeTerm> terms = object == null ? List.of(atom.subject()) : List.of(atom.subject(), object);
        List<List<TypeId>> found = relation == null || object == null
                ? TypeSets.ids(subjects).stream().map(List::of).toList()
                : pairs(TypeSets.ids(subjects), relation, candidates(object, rule.objects()));
        List<Variable> variables = atom.binds().stream().distinct().toList();
        boolean reflexive = variables.size() < atom.binds().size();
        List<List<TypeId>> rows = found.stream()
                .filter(row -> !reflexive || row.get(0).equals(row.get(1)))
                .map(row -> variables.stream()
                        .map(variable -> row.get(terms.indexOf(new TypeTerm.Var(variable))))
                        .toList())
                .distinct()
                .toList();
        draft.add(new Constraint.TypeFacts(variables, rows, keyword(atom.condition())));
    }

    private BitSet candidates(TypeTerm term, BitSet allowed) {
        return term instanceof TypeTerm.Var held
                ? TypeSets.intersection(TypeSets.of(types(held.variable())), allowed)
                : allowed;
    }

    private static String keyword(Node condition) {
        if (condition instanceof Statement.Type statement) {
            KindKeyword kind = statement.kind();
            return kind == null ? "type" : kind.name().toLowerCase(Locale.ROOT);
        } else if (condition instanceof TypeConstraint.Labelled) {
            return "label";
        } else if (condition instanceof TypeConstraint.Valued) {
            return "value";
        } else if (condition instanceof TypeConstraint.Owns) {
            return "owns";
        } else if (condition instanceof TypeConstraint.Plays) {
            return "plays";
        }
        return condition instanceof TypeConstraint.Relates ? "relates" : "sub";
    }
}
