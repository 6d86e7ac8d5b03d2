package dev.tufa.translator.check.scope;

import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A conjunction of atoms, with the binding mode of each variable in it. */
public final class Block {
    private final List<Atom> atoms;
    private final Map<Variable, Binding> bindings;

    private Block(List<Atom> atoms, Map<Variable, Binding> bindings) {
        this.atoms = List.copyOf(atoms);
        this.bindings = bindings;
    }

    public static Block of(List<Atom> atoms) {
        Map<Variable, Binding> bindings = new LinkedHashMap<>();
        for (Atom atom : atoms) {
            atom.bindings().forEach((variable, binding) -> bindings.merge(variable, binding, Binding::and));
        }
        return new Block(atoms, Collections.unmodifiableMap(bindings));
    }

    /** The same atoms in another order. */
    Block reordered(List<Atom> ordered) {
        return new Block(ordered, bindings);
    }

    public List<Atom> atoms() {
        return atoms;
    }

    /** Every variable mentioned here or below, in order of appearance. */
    public Map<Variable, Binding> bindings() {
        return bindings;
    }

    public Binding binding(Variable variable) {
        return Objects.requireNonNull(bindings.get(variable));
    }

    /** The atoms here and below, outer ones first. */
    public List<Atom> allAtoms() {
        List<Atom> all = new ArrayList<>(atoms);
        for (int index = 0; index < all.size(); index++) {
            all.get(index).blocks().forEach(block -> all.addAll(block.atoms));
        }
        return all;
    }

    /** The one {@code has}, {@code links} or {@code isa} of an open-world block. */
    public Atom statement() {
        return atoms.stream()
                .filter(atom -> atom instanceof Atom.Has
                        || atom instanceof Atom.Links
                        || (atom instanceof Atom.Isa isa && !isa.implied()))
                .findFirst()
                .orElseThrow();
    }

    /** The owner, relation or instance in the statement of an open-world block. */
    public Variable subject() {
        return statement().binds().get(0);
    }
}
