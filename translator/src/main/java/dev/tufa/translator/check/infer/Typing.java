package dev.tufa.translator.check.infer;

import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.typed.Variable;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What inference found for one pattern. */
public final class Typing {
    private final IdentityHashMap<Block, Found> blocks = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Player, Network.Cell> roles = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Schematic, SchemaRule> rules = new IdentityHashMap<>();

    /** A block's visible variables, and the cells of those that have types. */
    record Found(Set<Variable> variables, Map<Variable, Network.Cell> cells, Network.Scope scope) {
        Network.Cell cell(Variable variable) {
            return Objects.requireNonNull(cells.get(variable));
        }
    }

    Typing() {}

    void put(Block block, Found found) {
        blocks.put(block, found);
    }

    void put(Atom.Player player, Network.Cell cell) {
        roles.put(player, cell);
    }

    void put(Atom.Schematic atom, SchemaRule rule) {
        rules.put(atom, rule);
    }

    Found found(Block block) {
        return Objects.requireNonNull(blocks.get(block));
    }

    /** The variables that a block can see and that it uses, itself or below. */
    public Set<Variable> variables(Block block) {
        return found(block).variables();
    }

    /** The types of a variable that holds a type, an instance or a list of instances. */
    public BitSet types(Block block, Variable variable) {
        return found(block).cell(variable).types();
    }

    /** Whether the schema lets the block have no answer at all. */
    public boolean isImpossible(Block block) {
        return found(block).scope().conflict() != null;
    }

    /** The direct roles that a player can be in. */
    public BitSet roles(Atom.Player player) {
        return Objects.requireNonNull(roles.get(player)).types();
    }

    public SchemaRule rule(Atom.Schematic atom) {
        return Objects.requireNonNull(rules.get(atom));
    }
}
