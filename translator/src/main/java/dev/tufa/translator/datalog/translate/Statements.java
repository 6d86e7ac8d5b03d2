package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import java.util.List;

/** Translates the statements of a pattern that need no new variable or predicate. */
final class Statements {
    private Statements() {}

    /** The literals of such a statement. For a block, a call or a list's element, none. */
    static List<Literal> literals(Constraint constraint) {
        if (constraint instanceof Constraint.Isa isa) {
            return List.of(new Literal.Isa(isa.instance()));
        } else if (constraint instanceof Constraint.TypeOf typeOf) {
            return List.of(new Literal.Isa(typeOf.instance()), new Literal.TypeOf(typeOf.instance(), typeOf.type()));
        } else if (constraint instanceof Constraint.TypeFacts facts) {
            List<List<Datum>> rows = facts.rows().stream()
                    .map(row -> row.stream().<Datum>map(Datum.Type::new).toList())
                    .toList();
            return List.of(new Literal.Facts(facts.variables(), rows, facts.text()));
        } else if (constraint instanceof Constraint.Facts facts) {
            return List.of(new Literal.Facts(facts.variables(), facts.rows(), facts.text()));
        } else if (constraint instanceof Constraint.Has has) {
            return List.of(new Literal.Has(has.owner(), has.attribute()));
        } else if (constraint instanceof Constraint.Links links) {
            return List.of(
                    links.players().isEmpty()
                            ? new Literal.Isa(links.relation())
                            : new Literal.Links(links.relation(), links.players()));
        } else if (constraint instanceof Constraint.HasList has) {
            return List.of(
                    new Literal.Isa(has.owner()),
                    new Literal.StoredList(has.owner(), has.attributeTypes(), has.list()));
        } else if (constraint instanceof Constraint.LinksList links) {
            return List.of(
                    new Literal.Isa(links.relation()),
                    new Literal.StoredList(links.relation(), links.roles(), links.list()));
        } else if (constraint instanceof Constraint.Iid iid) {
            return List.of(new Literal.Iid(iid.instance(), iid.hex()));
        } else if (constraint instanceof Constraint.Is is) {
            return List.of(new Literal.Is(is.left(), is.right()));
        } else if (constraint instanceof Constraint.Compare compare) {
            return List.of(new Literal.Test(
                    new Condition.Compares(compare.comparator()), List.of(compare.left(), compare.right())));
        } else if (constraint instanceof Constraint.Like like) {
            return List.of(new Literal.Test(new Condition.Like(like.regex()), List.of(like.text())));
        } else if (constraint instanceof Constraint.IsEmpty empty) {
            return List.of(new Literal.Test(Condition.EMPTY, List.of(empty.expression())));
        } else if (constraint instanceof Constraint.IsPresent present) {
            return List.of(new Literal.Test(Condition.PRESENT, List.of(present.cell())));
        } else if (constraint instanceof Constraint.Let let) {
            return List.of(Literal.Let.of(let.variable(), let.expression(), let.mayBeEmpty()));
        }
        return List.of();
    }
}
