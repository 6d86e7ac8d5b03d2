package dev.tufa.translator.check.infer;

import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.typed.Variable;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The result of type inference for one pattern: the possible types of each variable in each block. */
public final class Typing {
    private final IdentityHashMap<Block, BlockTypes> blocks = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.Player, Network.Domain> roles = new IdentityHashMap<>();
    private final IdentityHashMap<Atom.OfSchema, SchemaRule> rules = new IdentityHashMap<>();

    /** A block's visible variables, and the domains of those that hold types or instances. */
    record BlockTypes(Set<Variable> variables, Map<Variable, Network.Domain> domains, Network.Scope scope) {
        Network.Domain domain(Variable variable) {
            return Objects.requireNonNull(domains.get(variable));
        }
    }

    Typing() {}

    void put(Block block, BlockTypes found) {
        blocks.put(block, found);
    }

    void put(Atom.Player player, Network.Domain domain) {
        roles.put(player, domain);
    }

    void put(Atom.OfSchema atom, SchemaRule rule) {
        rules.put(atom, rule);
    }

    BlockTypes found(Block block) {
        return Objects.requireNonNull(blocks.get(block));
    }

    /** The variables that are in scope in a block and are used in it or in a block nested in it. */
    public Set<Variable> variables(Block block) {
        return found(block).variables();
    }

    /** The types of a variable that holds a type, an instance or a list of instances. */
    public BitSet types(Block block, Variable variable) {
        return found(block).domain(variable).types();
    }

    /** Whether no assignment of types satisfies the block, so that it can have no answers. */
    public boolean isImpossible(Block block) {
        return found(block).scope().conflict() != null;
    }

    /** The direct roles that a player can be in. */
    public BitSet roles(Atom.Player player) {
        return Objects.requireNonNull(roles.get(player)).types();
    }

    public SchemaRule rule(Atom.OfSchema atom) {
        return Objects.requireNonNull(rules.get(atom));
    }
}
