package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** One player, or one list of players, that a write adds or removes, with its role resolved. */
record WrittenLink(Set<TypeId> relations, TypeSource role, Set<TypeId> roles, Expression players, Span span) {
    static WrittenLink of(
            Atom.Links links,
            Atom.Player player,
            ScopedTerm written,
            Function<Variable, Sort> sorts,
            WriteRules rules,
            Context context) {
        Expression players = new TermTyper(context, written, sorts).type(new Sort.ListOf(Sorts.instances(List.of())));
        if (player.list() && Sorts.category(players.sort()) != Category.INSTANCE_LIST) {
            throw new TufaException(
                    ErrorCode.VALUE_TYPE_MISMATCH,
                    "A list of players is needed here, but this is " + context.describe(players.sort()) + ".",
                    written.span());
        }
        Set<TypeId> relations = sorts.apply(links.relation()).schemaTypes();
        if (player.role() instanceof TypeTerm.Var held) {
            Set<TypeId> roles = sorts.apply(held.variable()).schemaTypes();
            return new WrittenLink(relations, new TypeSource.FromRow(held.variable()), roles, players, player.span());
        }
        TypeId role = rules.chooseRole(relations, player, players.sort().schemaTypes());
        context.observer().linked(player, Set.of(role));
        return new WrittenLink(relations, new TypeSource.Fixed(role), Set.of(role), players, player.span());
    }

    void check(WriteRules rules, Schema schema) {
        rules.checkLinks(relations, roles, players.sort().schemaTypes(), span);
        if (players.sort() instanceof Sort.ListOf) {
            rules.checkOrdered(schema.relates(), relations, roles, span);
        }
    }
}
