package dev.tufa.translator.relabel;

import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.TypeReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the labels in a function that name types or roles. Those of functions, structs and fields are left out. */
final class LabelUses {
    private final List<Use> uses = new ArrayList<>();

    /** Where a label stands, which decides what it can name. */
    enum Position {
        /** A value type, or else a type. */
        SIGNATURE,
        TYPE,
        /** A role; without a scope, those of that name in every relation. */
        ROLE
    }

    record Use(Label label, Position position) {}

    private LabelUses() {}

    static List<Use> in(FunctionDefinition function) {
        LabelUses found = new LabelUses();
        function.parameters().forEach(parameter -> found.add(parameter.type().label(), Position.SIGNATURE));
        function.results().forEach(result -> found.add(result.label(), Position.SIGNATURE));
        for (Clause clause : function.body().clauses()) {
            if (clause instanceof Clause.Match match) {
                match.patterns().forEach(found::pattern);
            } else if (clause instanceof Clause.Emit emit) {
                emit.rows().forEach(row -> row.cells().forEach(cell -> cell.ifPresent(found::term)));
            }
        }
        return found.uses.stream().distinct().toList();
    }

    private void add(@Nullable TypeReference reference, Position position) {
        if (reference instanceof Label label) {
            uses.add(new Use(label, position));
        }
    }

    private void pattern(Pattern pattern) {
        if (pattern instanceof Statement statement) {
            statement(statement);
        } else if (pattern instanceof Pattern.Block block) {
            block.patterns().forEach(this::pattern);
        } else if (pattern instanceof Pattern.Or or) {
            or.branches().forEach(this::pattern);
        } else if (pattern instanceof Pattern.Not not) {
            not.patterns().forEach(this::pattern);
        } else if (pattern instanceof Pattern.Try optional) {
            optional.patterns().forEach(this::pattern);
        } else if (pattern instanceof Pattern.Refuted refuted) {
            refuted.patterns().forEach(this::pattern);
        } else if (pattern instanceof Pattern.Unknown unknown) {
            unknown.patterns().forEach(this::pattern);
        }
    }

    private void statement(Statement statement) {
        if (statement instanceof Statement.Thing thing) {
            thing.constraints().forEach(this::thingConstraint);
        } else if (statement instanceof Statement.Type type) {
            add(type.subject(), Position.TYPE);
            type.constraints().forEach(this::typeConstraint);
        } else if (statement instanceof Statement.Comparison comparison) {
            term(comparison.left());
            term(comparison.right());
        } else if (statement instanceof Statement.Isnt isnt) {
            term(isnt.term());
        } else if (statement instanceof Statement.Let let) {
            term(let.value());
        } else if (statement instanceof Statement.LetIn let) {
            term(let.source());
        }
    }

    private void thingConstraint(ThingConstraint constraint) {
        if (constraint instanceof ThingConstraint.Isa isa) {
            add(isa.type(), Position.TYPE);
            if (isa.value() != null) {
                term(isa.value().term());
            }
        } else if (constraint instanceof ThingConstraint.Has has) {
            add(has.type(), Position.TYPE);
            term(has.value().term());
        } else if (constraint instanceof ThingConstraint.Links links) {
            for (RolePlayer player : links.players()) {
                add(player.role(), Position.ROLE);
                term(player.player());
            }
        }
    }

    private void typeConstraint(TypeConstraint constraint) {
        if (constraint instanceof TypeConstraint.Sub sub) {
            add(sub.supertype(), Position.TYPE);
        } else if (constraint instanceof TypeConstraint.Labelled labelled) {
            add(labelled.label(), Position.TYPE);
        } else if (constraint instanceof TypeConstraint.Owns owns) {
            add(owns.attribute(), Position.TYPE);
        } else if (constraint instanceof TypeConstraint.Plays plays) {
            add(plays.role(), Position.ROLE);
        } else if (constraint instanceof TypeConstraint.Relates relates) {
            add(relates.role(), Position.ROLE);
            if (relates.specialises() != null) {
                add(relates.specialises().role(), Position.ROLE);
            }
        }
    }

    /** A function has no {@code fetch}, so in it {@code $x.name} is always a struct's field. */
    private void term(Term term) {
        if (term instanceof Label label) {
            add(label, Position.TYPE);
        } else if (term instanceof Term.Group group) {
            term(group.inner());
        } else if (term instanceof Term.Binary binary) {
            term(binary.left());
            term(binary.right());
        } else if (term instanceof Term.Call call) {
            call.arguments().forEach(this::term);
        } else if (term instanceof Term.ListLiteral list) {
            list.elements().forEach(this::term);
        } else if (term instanceof Term.Range range) {
            term(range.from());
            term(range.to());
        } else if (term instanceof Term.Index index) {
            term(index.list());
            term(index.index());
        } else if (term instanceof Term.Slice slice) {
            List.of(slice.list(), slice.from(), slice.to()).forEach(this::term);
        } else if (term instanceof Term.Field field) {
            term(field.owner());
        } else if (term instanceof Term.StructLiteral struct) {
            struct.fields().forEach(field -> term(field.value()));
        }
    }
}
