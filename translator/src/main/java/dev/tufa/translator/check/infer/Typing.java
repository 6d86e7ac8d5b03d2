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
    private final IdentityHashMap<Block, Map<Variable, Network.Cell>> cells = new IdentityHashMap<>();
    private final IdentityHashMap<Block, Set<Variable>> visible = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Player, Network.Cell> roles = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Schematic, SchemaRule> rules = new IdentityHashMap<>();

    Typing() {}

    void put(Block block, Set<Variable> variables, Map<Variable, Network.Cell> blockCells) {
        visible.put(block, variables);
        cells.put(block, blockCells);
    }

    void put(Atom.Player player, Network.Cell cell) {
        roles.put(player, cell);
    }

    void put(Atom.Schematic atom, SchemaRule rule) {
        rules.put(atom, rule);
    }

    /** The variables that a block can see and that it uses, itself or below. */
    public Set<Variable> variables(Block block) {
        return Objects.requireNonNull(visible.get(block));
    }

    /** The types of a variable that holds a type, an instance or a list of instances. */
    public BitSet types(Block block, Variable variable) {
        return Objects.requireNonNull(Objects.requireNonNull(cells.get(block)).get(variable))
                .types();
    }

    /** Whether some variable of the block can have no type. */
    public boolean isImpossible(Block block) {
        return Objects.requireNonNull(cells.get(block)).values().stream()
                .anyMatch(cell -> cell.types().isEmpty());
    }

    /** The direct roles that a player can be in. */
    public BitSet roles(Atom.Player player) {
        return Objects.requireNonNull(roles.get(player)).types();
    }

    public SchemaRule rule(Atom.Schematic atom) {
        return Objects.requireNonNull(rules.get(atom));
    }
}
