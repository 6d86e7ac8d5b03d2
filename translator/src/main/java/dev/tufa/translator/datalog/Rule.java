package dev.tufa.translator.datalog;

import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code predicate(head) :- body}.
 *
 * @param domains what each variable of the rule may hold. A sort is a filter, which an empty variable passes.
 */
public record Rule(
        Predicate predicate,
        List<Variable> head,
        List<Literal> body,
        @Nullable Modifier modifier,
        Map<Variable, Predicate.Argument> domains) {
    /** Keeps only the domains of the variables that the rule mentions. */
    public Rule {
        head = List.copyOf(head);
        body = List.copyOf(body);
        Set<Variable> mentioned = new LinkedHashSet<>(head);
        body.forEach(literal -> mentioned.addAll(literal.variables()));
        if (modifier != null) {
            mentioned.addAll(modifier.inputs());
            mentioned.addAll(modifier.results());
        }
        Map<Variable, Predicate.Argument> kept = new LinkedHashMap<>();
        for (Variable variable : mentioned) {
            Predicate.Argument domain = domains.get(variable);
            if (domain == null) {
                throw TufaException.internal("The variable " + variable + " of '" + predicate + "' has no sort.");
            }
            kept.put(variable, domain);
        }
        domains = Collections.unmodifiableMap(kept);
    }

    public Set<Variable> variables() {
        return domains.keySet();
    }

    public Predicate.Argument domain(Variable variable) {
        return Objects.requireNonNull(domains.get(variable));
    }

    public Sort sort(Variable variable) {
        return domain(variable).sort();
    }

    /** The head's variables that a caller supplies. */
    public List<Variable> boundHead() {
        return predicate.boundOf(head);
    }

    /** The variables of the body that the head and the modifier read. */
    public Set<Variable> needed() {
        Set<Variable> needed = new LinkedHashSet<>(head);
        if (modifier != null) {
            needed.addAll(modifier.inputs());
            modifier.results().forEach(needed::remove);
        }
        return needed;
    }

    public List<Literal.Atom> atoms() {
        return body.stream()
                .filter(Literal.Atom.class::isInstance)
                .map(Literal.Atom.class::cast)
                .toList();
    }

    public Rule withBody(List<Literal> newBody) {
        return new Rule(predicate, head, newBody, modifier, domains);
    }

    public Rule defining(Predicate other) {
        return new Rule(other, head, body, modifier, domains);
    }

    /** A plain rule over this rule's variables, for a new predicate whose positions are {@code newHead}. */
    public Rule auxiliary(
            String name, Predicate.Kind kind, List<Variable> newHead, List<Integer> bound, List<Literal> newBody) {
        Predicate auxiliary =
                new Predicate(name, kind, newHead.stream().map(this::domain).toList(), bound, false);
        return new Rule(auxiliary, newHead, newBody, null, domains);
    }

    /** Renames the variables. Where two become one, it may hold only what both could. */
    public Rule rename(UnaryOperator<Variable> renaming) {
        Map<Variable, Predicate.Argument> renamed = new LinkedHashMap<>();
        domains.forEach((variable, domain) -> renamed.merge(renaming.apply(variable), domain, Sorts::meet));
        return new Rule(
                predicate,
                head.stream().map(renaming).toList(),
                body.stream().map(literal -> literal.rename(renaming)).toList(),
                modifier == null ? null : modifier.rename(renaming),
                renamed);
    }

    /** Whether it picks rows at random. A backend may run a subquery again and again, so it must be computed apart. */
    public boolean isRandom() {
        return modifier instanceof Modifier.Window window && window.ties() == Modifier.Ties.RANDOM;
    }
}
