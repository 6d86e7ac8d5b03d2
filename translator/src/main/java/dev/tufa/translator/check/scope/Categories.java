package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** Gives each variable of a pattern its category, from the positions that it stands in. */
final class Categories {
    private final Variables variables;

    private Categories(Variables variables) {
        this.variables = variables;
    }

    /** Variables that depend only on each other get no category; {@link BindingOrder} refuses those. */
    static void assign(List<Atom> atoms, Variables variables) {
        Categories categories = new Categories(variables);
        atoms.forEach(categories::usePositions);
        categories.derive(atoms);
        atoms.forEach(categories::checkArguments);
    }

    /** The category of a term, once those of its variables are known. */
    static Category ofCell(ScopedTerm formula, Variables variables) {
        return new Categories(variables).of(formula, formula.term());
    }

    private void usePositions(Atom atom) {
        Span span = atom.span();
        if (atom instanceof Atom.Isa isa) {
            variables.use(isa.instance(), Category.INSTANCE, span);
            useAll(isa.type().variables(), Category.TYPE, span);
        } else if (atom instanceof Atom.Iid || atom instanceof Atom.Has) {
            useAll(atom.binds(), Category.INSTANCE, span);
        } else if (atom instanceof Atom.HasList has) {
            variables.use(has.owner(), Category.INSTANCE, span);
            variables.use(has.list(), Category.INSTANCE_LIST, span);
            useAll(has.type().variables(), Category.TYPE, span);
        } else if (atom instanceof Atom.Links links) {
            variables.use(links.relation(), Category.INSTANCE, span);
            for (Atom.Player player : links.players()) {
                variables.use(
                        player.player(), player.list() ? Category.INSTANCE_LIST : Category.INSTANCE, player.span());
                useAll(player.role().variables(), Category.TYPE, player.span());
            }
        } else if (atom instanceof Atom.Guard guard) {
            guard.conditions().atoms().forEach(this::usePositions);
        } else if (atom instanceof Atom.OfSchema) {
            useAll(atom.binds(), Category.TYPE, span);
        } else if (atom instanceof Atom.Lookup) {
            useAll(atom.binds(), Category.VALUE, span);
        } else if (atom instanceof Atom.Call call) {
            for (int index = 0; index < call.results().size(); index++) {
                variables.use(
                        call.results().get(index), call.function().results().get(index), span);
            }
        }
    }

    private void useAll(List<Variable> used, Category category, Span span) {
        used.forEach(variable -> variables.use(variable, category, span));
    }

    /** Propagates categories through {@code let} and {@code is}. An empty list fits either kind, so goes last. */
    private void derive(List<Atom> atoms) {
        Worklist<Atom> worklist = new Worklist<>(variable -> variables.find(variable) != null);
        for (Atom atom : atoms) {
            if (atom instanceof Atom.Is is) {
                worklist.add(is, List.of(is.left()), 0);
                worklist.add(is, List.of(is.right()), 0);
            } else if (atom instanceof Atom.Assign assign) {
                worklist.add(atom, atom.needs(), isEmptyList(assign.value().term()) ? 1 : 0);
            } else if (atom instanceof Atom.Each) {
                worklist.add(atom, atom.needs(), 0);
            }
        }
        for (Atom atom = worklist.poll(); atom != null; atom = worklist.poll()) {
            if (atom instanceof Atom.Is is) {
                deriveIs(is);
            } else if (atom instanceof Atom.Each each) {
                variables.use(each.target(), of(each.list(), each.list().term()).item(), each.span());
            } else if (atom instanceof Atom.Assign assign) {
                variables.use(assign.target(), assigned(assign), assign.span());
            }
            atom.binds().forEach(worklist::learn);
        }
    }

    private void deriveIs(Atom.Is is) {
        Category category = variables.category(variables.find(is.left()) != null ? is.left() : is.right());
        if (category == Category.VALUE) {
            throw new TufaException(
                            ErrorCode.CATEGORY_CONFLICT, "'is' compares instances or types, not values.", is.span())
                    .withHint("Compare values with ==.");
        }
        useAll(is.binds(), category, is.span());
    }

    private Category assigned(Atom.Assign assign) {
        ScopedTerm value = assign.value();
        if (isEmptyList(value.term()) && variables.find(assign.target()) == Category.INSTANCE_LIST) {
            return Category.INSTANCE_LIST;
        }
        Category category = of(value, value.term());
        return category.isList() || value.term() instanceof Term.Index ? category : Category.VALUE;
    }

    /** The category of a part of a formula, where an attribute is not yet replaced by its value. */
    private Category of(ScopedTerm formula, Term term) {
        Variable variable = formula.variableAt(term);
        if (variable != null) {
            return variables.category(variable);
        }
        if (term instanceof Term.Group group) {
            Category inner = of(formula, group.inner());
            return inner.isList() ? inner : Category.VALUE;
        }
        if (term instanceof Term.ListLiteral list) {
            boolean instances = !list.elements().isEmpty()
                    && list.elements().stream().allMatch(item -> of(formula, item) == Category.INSTANCE);
            return instances ? Category.INSTANCE_LIST : Category.VALUE_LIST;
        }
        if (term instanceof Term.Index index) {
            return of(formula, index.list()).item();
        }
        if (term instanceof Term.Slice slice) {
            return of(formula, slice.list()).list();
        }
        if (term instanceof Term.Binary binary) {
            return ofBinary(formula, binary);
        }
        boolean list = term instanceof Term.Range
                || (term instanceof Term.Call call
                        && Callables.returnsList(call.function().text()));
        return list ? Category.VALUE_LIST : Category.VALUE;
    }

    private Category ofBinary(ScopedTerm formula, Term.Binary binary) {
        Category left = of(formula, binary.left());
        Category right = of(formula, binary.right());
        if (!left.isList() || !right.isList()) {
            return Category.VALUE;
        }
        if (isEmptyList(binary.left())) {
            return right;
        }
        return left == right || isEmptyList(binary.right()) ? left : Category.VALUE_LIST;
    }

    private static boolean isEmptyList(Term term) {
        return term instanceof Term.ListLiteral list && list.elements().isEmpty();
    }

    private void checkArguments(Atom atom) {
        if (atom instanceof Atom.Call call) {
            for (int index = 0; index < call.arguments().size(); index++) {
                if (call.function().parameters().get(index) == Category.INSTANCE) {
                    expect(call.arguments().get(index), Category.INSTANCE);
                }
            }
        } else if (atom instanceof Atom.Lookup lookup) {
            for (int index = 0; index < lookup.arguments().size(); index++) {
                if (lookup.lookup().takesType(index)) {
                    expect(lookup.arguments().get(index), Category.TYPE);
                }
            }
        }
    }

    private void expect(ScopedTerm argument, Category expected) {
        Variable variable = argument.variable();
        Category actual = variable == null ? Category.VALUE : variables.find(variable);
        if (actual != null && actual != expected) {
            throw new TufaException(
                    ErrorCode.CATEGORY_CONFLICT,
                    "This argument is %s, but the function takes %s here.".formatted(actual, expected),
                    argument.span());
        }
    }
}
