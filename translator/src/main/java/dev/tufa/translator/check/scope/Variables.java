package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of one query or function, with the category of each. */
public final class Variables {
    private final Map<Variable, Category> categories = new HashMap<>();
    private int nextId;
    private boolean revised;

    /** A new variable for a name, which may be anonymous. */
    Variable create(VariableName name) {
        return name.isAnonymous() ? hidden() : new Variable(nextId++, name.name(), true);
    }

    /** A new internal variable, which the query's text cannot refer to. */
    public Variable hidden() {
        int id = nextId++;
        return new Variable(id, "_" + id, false);
    }

    /** The category of a variable that has passed the checks of this package. */
    public Category category(Variable variable) {
        return Objects.requireNonNull(categories.get(variable));
    }

    @Nullable
    Category find(Variable variable) {
        return categories.get(variable);
    }

    /** Corrects a category once types are known: an attribute in an {@code emit} becomes a value. */
    public void revise(Variable variable, Category category) {
        revised |= categories.put(variable, category) != category;
    }

    /** Derives the categories of a stage's own variables anew, if an earlier one has been corrected. */
    public void refresh(Step step) {
        if (revised && step instanceof Step.Match match) {
            refresh(match.pattern(), match.inputs());
        } else if (revised && step instanceof Step.Change change) {
            refresh(change.pattern(), change.inputs());
        }
    }

    private void refresh(Block pattern, Set<Variable> inputs) {
        pattern.bindings().keySet().stream()
                .filter(variable -> !inputs.contains(variable))
                .forEach(categories::remove);
        Categories.assign(pattern.allAtoms(), this);
    }

    /** Records a use, which must agree with the earlier ones. */
    void use(Variable variable, Category category, Span span) {
        Category earlier = categories.putIfAbsent(variable, category);
        if (earlier == null || earlier == category) {
            return;
        }
        String message = "%s is used here as %s, but elsewhere as %s.".formatted(subject(variable), category, earlier);
        boolean attributeAndValue = EnumSet.of(earlier, category).equals(EnumSet.of(Category.INSTANCE, Category.VALUE));
        throw new TufaException(ErrorCode.CATEGORY_CONFLICT, message, span)
                .withHint(
                        attributeAndValue
                                ? "To compare an attribute with a value, put == between them, as in 'has name == $v'."
                                : "Use a separate variable for each.");
    }

    /** How a variable is named at the start of an error message. */
    public static String subject(Variable variable) {
        return variable.named() ? "The variable '" + variable + "'" : "An anonymous variable";
    }
}
