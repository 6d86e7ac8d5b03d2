package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * The match with which a {@code put} looks for what it would insert. The statements of an {@code if} must be found for
 * the rows that pass its conditions, and are not looked for otherwise.
 *
 * <pre>
 * before: if { C } then { S };
 * after:  try { C; S; let $found = true; }; not { C; $found isnt; };
 * </pre>
 */
public final class PutPattern {
    private PutPattern() {}

    public static Step.Match of(Step.Change put, Variables variables) {
        Block pattern = put.pattern();
        if (pattern.allAtoms().stream().anyMatch(Atom.Guard.class::isInstance)) {
            pattern = BindingOrder.plan(withoutIfs(pattern, variables), put.inputs());
        }
        return new Step.Match(pattern, put.inputs(), put.outputs());
    }

    private static Block withoutIfs(Block block, Variables variables) {
        List<Atom> atoms = new ArrayList<>();
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Guard guard) {
                atoms.addAll(guard.conditions().atoms());
            } else if (atom instanceof Atom.Nested nested) {
                atoms.addAll(replace(nested.blocks().get(0), nested.span(), variables));
            } else {
                atoms.add(atom);
            }
        }
        return Block.of(atoms);
    }

    private static List<Atom> replace(Block block, Span span, Variables variables) {
        Block sought = withoutIfs(block, variables);
        Block conditions = block.conditions().orElse(null);
        if (conditions == null) {
            return List.of(new Atom.Nested(Connective.TRY, List.of(sought), span));
        }
        Variable found = variables.hidden();
        variables.use(found, Category.VALUE, span);
        Term truth = new Term.Literal(Value.of(true), Term.Literal.FIXED, span);
        Atom note = new Atom.Assign(found, new ScopedTerm(truth, new IdentityHashMap<>(), List.of()), false, span);
        Atom missing = new Atom.Absent(ScopedTerm.of(found, span), span);
        return List.of(nested(Connective.TRY, sought, note), nested(Connective.NOT, conditions, missing));
    }

    private static Atom nested(Connective connective, Block block, Atom last) {
        List<Atom> atoms =
                Stream.concat(block.atoms().stream(), Stream.of(last)).toList();
        return new Atom.Nested(connective, List.of(Block.of(atoms)), last.span());
    }
}
