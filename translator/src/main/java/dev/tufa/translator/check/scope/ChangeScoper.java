package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Deletable;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Resolves the variables of one write stage, and checks that it has only statements that can be written. */
final class ChangeScoper {
    private final Clause clause;
    private final String keyword;
    private final RowScope row;
    private final Variables variables;
    private final NameResolver names;
    private final PatternReader reader;

    ChangeScoper(RowScope row, Variables variables, Callables callables, Clause clause) {
        this.clause = clause;
        keyword = keywordOf(clause);
        this.row = row;
        this.variables = variables;
        names = new NameResolver(row, variables);
        reader = new PatternReader(names, new TermReader(names, callables));
    }

    private static String keywordOf(Clause clause) {
        if (clause instanceof Clause.Insert) {
            return "insert";
        } else if (clause instanceof Clause.Put) {
            return "put";
        }
        return clause instanceof Clause.Update ? "update" : "delete";
    }

    Step.Change scope() {
        if (clause instanceof Clause.Insert insert) {
            return scopeInsert(insert.patterns());
        } else if (clause instanceof Clause.Put put) {
            return scopeInsert(put.patterns());
        }
        return clause instanceof Clause.Update update ? scopeUpdate(update) : scopeDelete((Clause.Delete) clause);
    }

    /** Checks an insert or a put. */
    private Step.Change scopeInsert(List<Pattern> patterns) {
        Block pattern = reader.read(patterns);
        Categories.assign(pattern.allAtoms(), variables);
        checkForms(pattern, false);
        checkSupplied(pattern, Set.of(), new HashSet<>());
        List<Variable> outputs = names.written().keySet().stream()
                .filter(variable -> variable.named() && !names.inputs().contains(variable))
                .toList();
        Block planned = clause instanceof Clause.Put ? BindingOrder.plan(pattern, names.inputs()) : pattern;
        return new Step.Change(clause, planned, names.inputs(), outputs);
    }

    private Step.Change scopeUpdate(Clause.Update update) {
        Block pattern = reader.read(update.patterns());
        checkCreatesNothing(pattern);
        checkOnlyInputs();
        Categories.assign(pattern.allAtoms(), variables);
        checkForms(pattern, false);
        checkSupplied(pattern, Set.of(), new HashSet<>());
        return new Step.Change(update, pattern, names.inputs(), List.of());
    }

    private Step.Change scopeDelete(Clause.Delete delete) {
        Block pattern = readDeletions(delete.deletables());
        checkOnlyInputs();
        for (Atom atom : pattern.allAtoms()) {
            if (atom instanceof Atom.Isa isa) {
                if (variables.category(isa.instance()) != Category.INSTANCE) {
                    throw new TufaException(
                                    ErrorCode.CATEGORY_CONFLICT,
                                    "'%s' is %s, and only instances can be deleted."
                                            .formatted(isa.instance(), variables.category(isa.instance())),
                                    isa.span())
                            .withHint("Types are removed with 'undefine'.");
                }
                row.remove(isa.instance());
            }
        }
        Categories.assign(pattern.allAtoms(), variables);
        return new Step.Change(delete, pattern, names.inputs(), List.of());
    }

    private Block readDeletions(List<Deletable> deletables) {
        List<Atom> atoms = new ArrayList<>();
        for (Deletable deletable : deletables) {
            Span span = deletable.span();
            if (deletable instanceof Deletable.Instance instance) {
                atoms.add(new Atom.Isa(names.resolve(instance.variable()), new TypeTerm.Any(), false, false, span));
            } else if (deletable instanceof Deletable.Has has) {
                Variable attribute = names.resolve(has.attribute());
                Variable owner = names.resolve(has.owner());
                atoms.add(
                        variables.find(attribute) == Category.INSTANCE_LIST
                                ? new Atom.HasList(owner, new TypeTerm.Any(), false, attribute, span)
                                : new Atom.Has(owner, attribute, span));
            } else if (deletable instanceof Deletable.Links links) {
                reader.readLinks(names.resolve(links.relation()), links.players(), false, span, atoms);
            } else if (deletable instanceof Deletable.If conditional) {
                atoms.add(reader.conditional(
                        conditional.conditions(), () -> readDeletions(conditional.deletables()), span));
            } else if (deletable instanceof Deletable.Try optional) {
                atoms.add(new Atom.Nested(Connective.TRY, List.of(readDeletions(optional.deletables())), span));
            }
        }
        return Block.of(atoms);
    }

    /** Refuses an anonymous new instance or a {@code let} for what it is, before its variable is found missing. */
    private void checkCreatesNothing(Block update) {
        for (Atom atom : update.allAtoms()) {
            boolean typed = atom instanceof Atom.Isa isa
                    && !isa.implied()
                    && !isa.instance().named();
            if (typed || (atom instanceof Atom.Links links && isImplicit(links.relation()))) {
                throw new TufaException(ErrorCode.INVALID_WRITE, "'update' makes no new instances.", atom.span())
                        .withHint(
                                "Use 'insert' or 'put' for a new one, or match an existing one and update its variable.");
            } else if (atom instanceof Atom.Assign) {
                throw new TufaException(ErrorCode.INVALID_WRITE, "'update' cannot assign a variable.", atom.span())
                        .withHint("Move the 'let' to a match before it.");
            }
        }
    }

    /** Whether the text has no variable here at all, as in {@code (friend: $x)}, rather than {@code $_}. */
    private boolean isImplicit(Variable variable) {
        return !variable.named() && !names.firstUse(variable).text().equals("$_");
    }

    private void checkOnlyInputs() {
        names.written().forEach((variable, span) -> {
            if (!variable.named()) {
                throw RowScope.anonymous(keyword, span);
            }
            if (!names.inputs().contains(variable)) {
                throw row.unavailable(variable.name(), keyword, span);
            }
        });
    }

    private void checkForms(Block block, boolean inTry) {
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested && nested.connective() == Connective.TRY) {
                if (inTry) {
                    throw new TufaException(
                                    ErrorCode.MISPLACED_TRY,
                                    "In '" + keyword + "', a try block cannot hold another.",
                                    atom.span())
                            .withHint("Write the two blocks side by side.");
                }
                checkForms(nested.blocks().get(0), true);
            } else if (atom instanceof Atom.Nested nested && nested.connective() == Connective.IF) {
                checkForms(nested.blocks().get(0), false);
            } else if (atom instanceof Atom.Call) {
                throw new TufaException(
                                ErrorCode.INVALID_WRITE, "'" + keyword + "' cannot call a function.", atom.span())
                        .withHint("Call it with 'let' in a match before it, and write the variable.");
            } else if (!isWritable(atom)) {
                throw new TufaException(
                                ErrorCode.INVALID_WRITE,
                                "'" + keyword + "' takes only 'isa', 'has' and 'links' statements.",
                                atom.span())
                        .withHint(
                                atom instanceof Atom.OfSchema
                                        ? "The schema is changed with 'define', 'redefine' and 'undefine'."
                                        : "Compare, compute and call functions in a match before it.");
            }
        }
    }

    private static boolean isWritable(Atom atom) {
        return atom instanceof Atom.Isa
                || atom instanceof Atom.Guard
                || atom instanceof Atom.Has
                || atom instanceof Atom.HasList
                || atom instanceof Atom.Links
                || (atom instanceof Atom.Compare compare && compare.operator() == ComparisonOperator.EQUAL);
    }

    /** Checks that each variable comes from the input row, or is created in its own or an enclosing block. */
    private void checkSupplied(Block block, Set<Variable> outer, Set<Variable> madeAnywhere) {
        Set<Variable> made = new HashSet<>();
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Isa isa && !outer.contains(isa.instance())) {
                if (names.inputs().contains(isa.instance()) || madeAnywhere.contains(isa.instance())) {
                    throw alreadyExists(isa);
                }
                made.add(isa.instance());
            } else if (atom instanceof Atom.Compare compare) {
                Variable list = compare.left().variable();
                if (list != null && !list.named() && variables.find(list) == Category.INSTANCE_LIST) {
                    made.add(list);
                }
            }
        }
        madeAnywhere.addAll(made);
        made.addAll(outer);
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested) {
                checkSupplied(atom.blocks().get(0), made, madeAnywhere);
                continue;
            }
            Set<Variable> available = atom instanceof Atom.Guard ? outer : made;
            for (Variable variable : atom.bindings().keySet()) {
                if (!available.contains(variable) && !names.inputs().contains(variable)) {
                    throw notSupplied(variable, atom.span());
                }
            }
        }
    }

    private static TufaException alreadyExists(Atom.Isa isa) {
        Variable variable = isa.instance();
        return new TufaException(
                        ErrorCode.INVALID_WRITE,
                        "'%s' already exists, so it cannot be given a type.".formatted(variable),
                        isa.span())
                .withHint(
                        isa.implied()
                                ? "Write 'has %s' for that attribute, or put == before it to copy its value."
                                        .formatted(variable)
                                : "Leave out the 'isa', or use a new variable for a new instance.");
    }

    private TufaException notSupplied(Variable variable, Span span) {
        return new TufaException(
                        ErrorCode.UNAVAILABLE_VARIABLE,
                        "%s is neither made by this '%s' nor supplied by the stages before it."
                                .formatted(Variables.subject(variable), keyword),
                        names.written().getOrDefault(variable, span))
                .withHint("Match it first, or give it an 'isa'.")
                .suggesting(variable.toString(), names.others(variable));
    }
}
