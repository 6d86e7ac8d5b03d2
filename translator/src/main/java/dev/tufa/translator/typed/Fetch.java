package dev.tufa.translator.typed;

import dev.tufa.translator.schema.TypeId;
import java.util.List;
import java.util.Map;

/** The document that each row of a pipeline becomes. */
public record Fetch(Node root) {
    /** A part of a document, computed from a row. */
    public sealed interface Node {}

    /** An object with these entries, in order. */
    public record Document(List<Entry> entries) implements Node {}

    /** A key of an object and what it holds. */
    public record Entry(String key, Node value) {}

    /** What a variable of the row holds: a value, an attribute, a type, a list, or null. */
    public record Cell(Variable variable) implements Node {}

    /** What an expression over the row gives, shown as a {@link Cell} is. {@link Evaluator} computes it. */
    public record Computed(Expression expression) implements Node {}

    /** An array of these variables of the row. */
    public record Tuple(List<Variable> variables) implements Node {}

    /** The item made from the subquery's first row, or null when it has none. */
    public record Single(Subquery subquery, Node item) implements Node {}

    /** An array of the items made from the subquery's rows. */
    public record Many(Subquery subquery, Node item) implements Node {}

    /**
     * An object with every attribute of the owner, keyed by the label of its direct type. A key holds
     * one value where the owner's direct type can have at most one, and otherwise an array.
     *
     * @param attributes yields the owner's attributes in {@code attribute}
     * @param lists for each attribute type that may be owned as a list, the list; where it is not
     *     null it stands in place of that type's attributes
     */
    public record AllAttributes(Variable owner, Subquery attributes, Variable attribute, Map<TypeId, Single> lists)
            implements Node {}

    /**
     * Read stages that run on each enclosing row alone.
     *
     * @param input the columns of the enclosing row that the stages and their item read
     * @param stages never empty
     */
    public record Subquery(RowType input, List<Stage> stages) {
        public RowType output() {
            return stages.get(stages.size() - 1).output();
        }
    }
}
