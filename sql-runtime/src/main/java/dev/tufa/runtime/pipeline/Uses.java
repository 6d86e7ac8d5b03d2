package dev.tufa.runtime.pipeline;

import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables that a constraint or a write mentions. */
public final class Uses {
    private final Set<Variable> found = new LinkedHashSet<>();

    private Uses() {}

    public static Set<Variable> of(Constraint constraint) {
        Uses uses = new Uses();
        uses.constraint(constraint);
        return uses.found;
    }

    static Set<Variable> of(Write write) {
        Uses uses = new Uses();
        uses.write(write);
        return uses.found;
    }

    private void constraint(Constraint constraint) {
        if (constraint instanceof Constraint.Isa isa) {
            add(isa.instance());
        } else if (constraint instanceof Constraint.TypeOf typeOf) {
            add(typeOf.instance(), typeOf.type());
        } else if (constraint instanceof Constraint.TypeFacts facts) {
            found.addAll(facts.variables());
        } else if (constraint instanceof Constraint.Facts facts) {
            found.addAll(facts.variables());
        } else if (constraint instanceof Constraint.Has has) {
            add(has.owner(), has.attribute());
        } else if (constraint instanceof Constraint.HasList has) {
            add(has.owner(), has.list());
        } else if (constraint instanceof Constraint.Iid iid) {
            add(iid.instance());
        } else if (constraint instanceof Constraint.Is is) {
            add(is.left(), is.right());
        } else if (constraint instanceof Constraint.Links links) {
            add(links.relation());
            links.players().forEach(player -> add(player.role(), player.player()));
        } else if (constraint instanceof Constraint.LinksList links) {
            add(links.relation(), links.list());
        } else if (constraint instanceof Constraint.Compare compare) {
            read(compare.left());
            read(compare.right());
        } else if (constraint instanceof Constraint.Like like) {
            read(like.text());
        } else if (constraint instanceof Constraint.Let let) {
            add(let.variable());
            read(let.expression());
        } else if (constraint instanceof Constraint.Element element) {
            add(element.variable(), element.index());
            read(element.list());
        } else if (constraint instanceof Constraint.IsEmpty empty) {
            read(empty.expression());
        } else if (constraint instanceof Constraint.IsPresent present) {
            read(present.cell());
        } else if (constraint instanceof Constraint.Call call) {
            found.addAll(call.arguments());
            found.addAll(call.results());
        } else if (constraint instanceof Constraint.Or or) {
            or.branches().forEach(branch -> found.addAll(branch.sorts().keySet()));
        } else if (constraint instanceof Constraint.Not not) {
            found.addAll(not.body().sorts().keySet());
        } else {
            found.addAll(((Constraint.Try) constraint).body().sorts().keySet());
        }
    }

    private void write(Write write) {
        if (write instanceof Write.NewObject object) {
            read(object.type());
        } else if (write instanceof Write.NewAttribute attribute) {
            read(attribute.type());
            read(attribute.value());
        } else if (write instanceof Write.Has has) {
            add(has.owner(), has.attribute());
        } else if (write instanceof Write.HasList has) {
            add(has.owner());
            read(has.type());
            read(has.list());
        } else if (write instanceof Write.Link link) {
            add(link.relation(), link.player());
            read(link.role());
        } else if (write instanceof Write.LinkList link) {
            add(link.relation());
            read(link.role());
            read(link.list());
        } else {
            Write.Try attempt = (Write.Try) write;
            found.addAll(attempt.required());
            found.addAll(attempt.conditions().sorts().keySet());
            attempt.steps().forEach(this::write);
        }
    }

    private void read(Expression expression) {
        found.addAll(expression.variables());
    }

    private void read(TypeSource type) {
        if (type instanceof TypeSource.FromRow fromRow) {
            add(fromRow.variable());
        }
    }

    private void add(@Nullable Variable... variables) {
        Arrays.stream(variables).filter(Objects::nonNull).forEach(found::add);
    }
}
