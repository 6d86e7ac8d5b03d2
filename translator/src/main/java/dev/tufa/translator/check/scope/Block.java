package dev.tufa.translator.check.scope;

import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A conjunction of atoms, with the binding mode of each variable in it. */
public final class Block {
    private final List<Atom> atoms;
    private final List<Atom> written;
    private final Map<Variable, Binding> bindings;

    private Block(List<Atom> atoms, List<Atom> written, Map<Variable, Binding> bindings) {
        this.atoms = atoms;
        this.written = written;
        this.bindings = bindings;
    }

    public static Block of(List<Atom> atoms) {
        Map<Variable, Binding> bindings = new LinkedHashMap<>();
        for (Atom atom : atoms) {
            atom.bindings().forEach((variable, binding) -> bindings.merge(variable, binding, Binding::and));
        }
        List<Atom> written = List.copyOf(atoms);
        return new Block(written, written, Collections.unmodifiableMap(bindings));
    }

    /** The same atoms in another order. */
    Block reordered(List<Atom> ordered) {
        return new Block(List.copyOf(ordered), written, bindings);
    }

    public List<Atom> atoms() {
        return atoms;
    }

    /** The atoms that hold no block, in the order of the text. */
    public List<Atom> statements() {
        return written.stream().filter(atom -> !(atom instanceof Atom.Nested)).toList();
    }

    /** The other atoms, in the order of the text. */
    public List<Atom.Nested> nested() {
        return atoms.stream()
                .filter(Atom.Nested.class::isInstance)
                .map(Atom.Nested.class::cast)
                .sorted(Comparator.comparingInt(atom -> atom.span().start()))
                .toList();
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

    /** The conditions, if this is the block of an {@code if}. */
    public Optional<Block> conditions() {
        return atoms.stream()
                .filter(Atom.Guard.class::isInstance)
                .map(guard -> ((Atom.Guard) guard).conditions())
                .findFirst();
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
    Variable subject() {
        return statement().binds().get(0);
    }
}
