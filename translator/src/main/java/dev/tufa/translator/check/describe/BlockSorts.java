package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.infer.SchemaRule;
import dev.tufa.translator.check.infer.TypeRelation;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the variables of one stage can hold in each of its blocks. */
final class BlockSorts {
    private final Findings findings;
    private final Variables variables;
    private final Map<Variable, Slot> input = new HashMap<>();
    private final @Nullable Typing typing;

    BlockSorts(Findings findings, Variables variables, RowType input, Block pattern) {
        this.findings = findings;
        this.variables = variables;
        for (Variable variable : pattern.bindings().keySet()) {
            if (input.indexOf(variable) >= 0) {
                this.input.put(variable, input.slot(variable));
            }
        }
        typing = findings.typing(pattern);
    }

    /** The same for the conditions of an {@code if}, which are typed as a match of their own. */
    BlockSorts within(Block conditions) {
        return new BlockSorts(findings, variables, new RowType(List.copyOf(input.values())), conditions);
    }

    static Inferred inferred(Slot slot) {
        return inferred(slot.sort(), slot.optional());
    }

    static Inferred inferred(Sort sort, boolean optional) {
        if (sort instanceof Sort.ListOf list) {
            return inferred(list.element(), optional);
        } else if (sort instanceof Sort.Values values) {
            return new Inferred.Values(values.valueType(), optional);
        }
        return sort instanceof Sort.Types types
                ? new Inferred.Types(types.types(), optional)
                : new Inferred.Instances(sort.schemaTypes(), optional);
    }

    /** The variables of a block's own statements, and the named ones in its scope that nested blocks use. */
    Collection<Variable> variables(Block block) {
        Set<Variable> variables =
                new LinkedHashSet<>(typing == null ? block.bindings().keySet() : typing.variables(block));
        variables.removeIf(variable -> !variable.named());
        block.statements().forEach(atom -> variables.addAll(atom.bindings().keySet()));
        return variables;
    }

    /** A variable's sort; none for a value that is computed in a block which can have no answers. */
    Optional<Sort> sort(Block block, Variable variable) {
        Category category = variables.category(variable);
        if (typing != null && category.hasTypes()) {
            SortedSet<TypeId> types = TypeSets.ids(typing.types(block, variable));
            return Optional.of(category == Category.TYPE ? new Sort.Types(types) : new Sort.Instances(types));
        }
        return Optional.ofNullable(findings.conjunction(block))
                .map(conjunction -> conjunction.sorts().get(variable))
                .or(() -> Optional.ofNullable(input.getOrDefault(variable, findings.madeSlot(variable)))
                        .map(Slot::sort));
    }

    SortedSet<TypeId> types(Block block, Variable variable) {
        return sort(block, variable).map(Sort::schemaTypes).orElseGet(TreeSet::new);
    }

    /** The variables that can be empty as the stage begins. */
    Set<Variable> optionalInputs() {
        Set<Variable> optional = new HashSet<>(input.keySet());
        optional.removeIf(
                variable -> !Objects.requireNonNull(input.get(variable)).optional());
        return optional;
    }

    boolean isInput(Variable variable) {
        return input.containsKey(variable);
    }

    SortedSet<TypeId> roles(Atom.Player player) {
        return typing == null ? new TreeSet<>(findings.writtenRoles(player)) : TypeSets.ids(typing.roles(player));
    }

    /** The types that a label can mean on one side of a statement about the schema. */
    SortedSet<TypeId> meanings(Block block, Atom.OfSchema atom, boolean ofSubject) {
        Typing known = Objects.requireNonNull(typing);
        SchemaRule rule = known.rule(atom);
        TypeRelation relation = rule.relation();
        if (known.isImpossible(block)) {
            return new TreeSet<>();
        } else if (ofSubject || relation == null) {
            return TypeSets.ids(rule.subjects());
        }
        Set<TypeId> subjects = atom.subject() instanceof TypeTerm.Var held
                ? types(block, held.variable())
                : TypeSets.ids(rule.subjects());
        return TypeSets.ids(TypeSets.intersection(relation.image(subjects), rule.objects()));
    }

    Optional<Sort> sort(ScopedTerm term) {
        return Optional.ofNullable(findings.sort(term));
    }
}
