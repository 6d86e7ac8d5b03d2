package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Deletable;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Evaluates the write stages of one query, row by row, and changes the facts in place. A fault does not stop it: any
 * of a query's faults is a right reason to refuse it, so all are collected.
 */
final class Writes {
    private final Facts facts;
    private final Changes changes;
    private final Set<ErrorCode> faults = EnumSet.noneOf(ErrorCode.class);
    private boolean brokeUniqueness;
    private long rowsWritten;
    private long inserted;
    private long deleted;
    private long added;
    private long removed;

    Writes(Facts facts, Changes changes) {
        this.facts = facts;
        this.changes = changes;
    }

    /**
     * Runs one stage.
     *
     * @param matcher matches against the data as it was before the stage
     * @param ordered whether the order of the rows is determined
     */
    List<Bindings> run(Clause clause, List<Bindings> rows, Patterns matcher, boolean ordered) {
        changes.startStage();
        rowsWritten = rows.size();
        List<Bindings> results;
        if (clause instanceof Clause.Insert insert) {
            results = rows.stream()
                    .map(row -> write(insert.patterns(), row, matcher))
                    .toList();
            changes.add(ordered);
        } else if (clause instanceof Clause.Update update) {
            results = rows.stream()
                    .map(row -> write(update.patterns(), row, matcher))
                    .toList();
            changes.replace(ordered);
        } else if (clause instanceof Clause.Put put) {
            results = put(put, rows, matcher);
            changes.add(false);
        } else {
            results = delete(((Clause.Delete) clause).deletables(), rows, matcher);
        }
        brokeUniqueness |= new Constraints(facts).breakUniqueness();
        return results;
    }

    /** The reasons for which the query may be refused. Unless there are none, it must be. */
    Set<ErrorCode> faults() {
        Set<ErrorCode> all = EnumSet.copyOf(faults);
        if (brokeUniqueness) {
            if (faults.isEmpty() && !new Constraints(facts).breakUniqueness()) {
                throw new Undetermined("A later stage mends the uniqueness that an earlier one breaks.");
            }
            if (faults.isEmpty() && new Constraints(facts).haveSurplusOfUnique()) {
                throw new Undetermined("A value beyond its owner's cardinality may be checked only at commit.");
            }
            all.add(ErrorCode.UNIQUENESS_VIOLATED);
        }
        return all;
    }

    WriteCounts counts() {
        return new WriteCounts(rowsWritten, inserted, deleted, added, removed);
    }

    /** Rows that agree on the variables of the pattern share its answers, or its one insertion. */
    private List<Bindings> put(Clause.Put put, List<Bindings> rows, Patterns patterns) {
        Set<String> used = Patterns.variables(put);
        Map<Bindings, List<Bindings>> answers = new HashMap<>();
        List<Bindings> results = new ArrayList<>();
        for (Bindings row : rows) {
            List<Bindings> found = answers.computeIfAbsent(row.only(used), asked -> {
                List<Bindings> matched = patterns.match(put.patterns(), asked);
                return matched.isEmpty() ? List.of(write(put.patterns(), asked, patterns)) : matched;
            });
            found.forEach(answer -> results.add(row.with(answer)));
        }
        return results;
    }

    private Bindings write(List<Pattern> patterns, Bindings input, Patterns matcher) {
        Bindings row = input;
        for (Pattern pattern : patterns) {
            if (pattern instanceof Pattern.Try attempt) {
                row = hasEmptyCell(attempt, row)
                        ? row.withEmpty(Patterns.variables(attempt))
                        : write(attempt.patterns(), row, matcher);
            } else if (pattern instanceof Pattern.If conditional) {
                row = matcher.holds(conditional.conditions(), row)
                        ? write(conditional.patterns(), row, matcher)
                        : row.withEmpty(Patterns.variables(conditional));
            } else {
                row = write((Statement.Thing) pattern, row, matcher.terms());
            }
        }
        return row;
    }

    private Bindings write(Statement.Thing statement, Bindings row, Terms terms) {
        Concept subject = statement.constraints().get(0) instanceof ThingConstraint.Isa isa
                ? make(isa, row, terms)
                : row.get(statement.subject()).orElseThrow();
        for (ThingConstraint constraint : statement.constraints()) {
            if (constraint instanceof ThingConstraint.Has has) {
                Concept operand = terms.evaluate(has.value().term(), row).orElseThrow();
                TypeReference named = has.type();
                String type = named == null ? ((Attribute) operand).type() : label(named, row);
                List<Concept> values = has.list() ? Terms.items(operand) : List.of(operand);
                request(
                        has,
                        subject,
                        type,
                        values.stream()
                                .<Concept>map(value -> attribute(type, value))
                                .toList());
            } else if (constraint instanceof ThingConstraint.Links links) {
                for (RolePlayer player : links.players()) {
                    request(player, subject, role(player, row), players(player, row, terms));
                }
            }
        }
        return row.unify(statement.subject(), subject).findFirst().orElseThrow();
    }

    private Concept make(ThingConstraint.Isa isa, Bindings row, Terms terms) {
        String type = label(isa.type(), row);
        ThingConstraint.Operand value = isa.value();
        if (value != null) {
            return attribute(type, terms.evaluate(value.term(), row).orElseThrow());
        }
        inserted++;
        return facts.create(type);
    }

    private Attribute attribute(String type, Concept source) {
        Model.Values values = facts.model.values(type);
        Attribute attribute = new Attribute(type, Operations.widen(Terms.value(source), values.type()));
        if (values.isRestricted() && !values.allowed().contains(attribute.value())) {
            faults.add(ErrorCode.VALUE_CONSTRAINT_VIOLATED);
        }
        facts.keepIfIndependent(attribute);
        return attribute;
    }

    private void request(Node statement, Concept holder, String target, List<Concept> members) {
        added += members.size();
        if (facts.isGone(holder) || members.stream().anyMatch(facts::isGone)) {
            faults.add(ErrorCode.INSTANCE_GONE);
        }
        changes.request(statement, (Instance) holder, target, members);
    }

    /** The variable of a deleted instance is not in the answers. */
    private List<Bindings> delete(List<Deletable> deletables, List<Bindings> rows, Patterns matcher) {
        rows.forEach(row -> delete(deletables, row, matcher));
        List<String> dropped = deletables.stream()
                .flatMap(Writes::statements)
                .filter(Deletable.Instance.class::isInstance)
                .map(each -> ((Deletable.Instance) each).variable().name())
                .toList();
        return rows.stream().map(row -> row.without(dropped)).toList();
    }

    private void delete(List<Deletable> deletables, Bindings row, Patterns matcher) {
        for (Deletable deletable : deletables) {
            if (deletable instanceof Deletable.Instance instance) {
                deleted++;
                facts.delete(row.get(instance.variable()).orElseThrow());
            } else if (deletable instanceof Deletable.Has has) {
                Concept owned = row.get(has.attribute()).orElseThrow();
                for (Concept each : owned instanceof Concept.Items list ? list.items() : List.of(owned)) {
                    remove(row.get(has.owner()).orElseThrow(), ((Attribute) each).type(), each);
                }
            } else if (deletable instanceof Deletable.Links links) {
                Concept relation = row.get(links.relation()).orElseThrow();
                for (RolePlayer player : links.players()) {
                    players(player, row, matcher.terms()).forEach(each -> remove(relation, role(player, row), each));
                }
            } else if (deletable instanceof Deletable.If conditional) {
                if (matcher.holds(conditional.conditions(), row)) {
                    delete(conditional.deletables(), row, matcher);
                }
            } else if (!hasEmptyCell(deletable, row)) {
                delete(((Deletable.Try) deletable).deletables(), row, matcher);
            }
        }
    }

    private static Stream<Deletable> statements(Deletable deletable) {
        if (deletable instanceof Deletable.If conditional) {
            return conditional.deletables().stream().flatMap(Writes::statements);
        }
        return deletable instanceof Deletable.Try attempt ? attempt.deletables().stream() : Stream.of(deletable);
    }

    private void remove(Concept holder, String target, Concept member) {
        removed++;
        List<Concept> members = facts.members((Instance) holder, target);
        facts.setMembers(
                (Instance) holder,
                target,
                members.stream().filter(each -> !each.equals(member)).toList());
    }

    private static boolean hasEmptyCell(Node block, Bindings row) {
        return row.only(Patterns.variables(block)).cells().containsValue(Optional.empty());
    }

    private static List<Concept> players(RolePlayer player, Bindings row, Terms terms) {
        Concept written = terms.evaluate(player.player(), row).orElseThrow();
        return player.list() ? Terms.items(written) : List.of(written);
    }

    private static String role(RolePlayer player, Bindings row) {
        return label(Objects.requireNonNull(player.role()), row);
    }

    private static String label(TypeReference reference, Bindings row) {
        if (reference instanceof VariableName variable) {
            String scoped = ((Concept.Type) row.get(variable).orElseThrow()).label();
            return scoped.substring(scoped.indexOf(':') + 1);
        }
        return ((Label) reference).name();
    }
}
