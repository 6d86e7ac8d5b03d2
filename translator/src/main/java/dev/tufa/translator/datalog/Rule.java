package dev.tufa.translator.datalog;

import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rule {@code predicate(head) :- body}.
 *
 * @param modifier an aggregation, or a sort and limit, that is applied to the body's answers
 * @param domains what each variable may hold. A variable's sort also filters: the rule rejects an instance of any other
 *     type, but accepts an empty value.
 */
public record Rule(
        Predicate predicate,
        List<Variable> head,
        List<Literal> body,
        @Nullable Modifier modifier,
        Map<Variable, Predicate.Argument> domains) {
    /** Keeps only the domains of the variables that the rule mentions. */
    public Rule {
        Checkpoint.poll();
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
        Checkpoint.poll();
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

    /** The variables that have values before the body runs. A finite predicate has none: it binds its whole head. */
    public List<Variable> supplied() {
        return predicate.hasDemand() ? boundHead() : List.of();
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
        Checkpoint.poll();
        return body.stream()
                .filter(Literal.Atom.class::isInstance)
                .map(Literal.Atom.class::cast)
                .toList();
    }

    /** The atoms that call one predicate. */
    public List<Literal.Atom> callsOf(Predicate callee) {
        return atoms().stream().filter(atom -> atom.predicate().equals(callee)).toList();
    }

    public Rule withBody(List<Literal> newBody) {
        return new Rule(predicate, head, newBody, modifier, domains);
    }

    /** The same rule, in which each call of a key of the map calls that key's value instead. */
    public Rule calling(Map<Predicate, Predicate> replacements) {
        return withBody(body.stream()
                .map(literal -> literal instanceof Literal.Atom atom
                        ? atom.calling(replacements.getOrDefault(atom.predicate(), atom.predicate()))
                        : literal)
                .toList());
    }

    /** Whether every row of the atom's predicate matches it: no argument is repeated, and none has a narrower sort. */
    public boolean acceptsEveryRow(Literal.Atom atom) {
        List<Variable> arguments = atom.arguments();
        return Set.copyOf(arguments).size() == arguments.size()
                && IntStream.range(0, arguments.size())
                        .allMatch(position -> Sorts.covers(
                                sort(arguments.get(position)),
                                atom.predicate().arguments().get(position).sort()));
    }

    public Rule defining(Predicate other) {
        return new Rule(other, head, body, modifier, domains);
    }

    /** A rule without a modifier for a new predicate, written with this rule's variables. */
    public Rule auxiliary(
            String name, Predicate.Kind kind, List<Variable> newHead, List<Integer> bound, List<Literal> newBody) {
        Predicate auxiliary =
                new Predicate(name, kind, newHead.stream().map(this::domain).toList(), bound, false);
        return new Rule(auxiliary, newHead, newBody, null, domains);
    }

    /** Renames the variables. Two that are merged get the intersection of their sorts. */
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

    /** Whether it picks rows at random. It must then be materialised, as a backend may run a subquery repeatedly. */
    public boolean isRandom() {
        return modifier instanceof Modifier.Window window && window.ties() == Modifier.Ties.RANDOM;
    }
}
