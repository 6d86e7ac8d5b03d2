package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Flattens the syntax of a pattern into blocks of atoms. */
final class PatternReader {
    private final NameResolver names;
    private final TermReader terms;

    PatternReader(NameResolver names, TermReader terms) {
        this.names = names;
        this.terms = terms;
    }

    Block read(List<Pattern> patterns) {
        List<Atom> atoms = new ArrayList<>();
        patterns.forEach(pattern -> read(pattern, atoms));
        return Block.of(atoms);
    }

    private void read(Pattern pattern, List<Atom> atoms) {
        if (pattern instanceof Statement statement) {
            readStatement(statement, atoms);
        } else if (pattern instanceof Pattern.Block block) {
            block.patterns().forEach(inner -> read(inner, atoms));
        } else if (pattern instanceof Pattern.Or or) {
            List<Block> branches = new ArrayList<>();
            or.branches().forEach(branch -> branches.add(read(branch.patterns())));
            atoms.add(new Atom.Nested(Connective.OR, branches, or.span()));
        } else if (pattern instanceof Pattern.Not not) {
            atoms.add(nested(Connective.NOT, not.patterns(), not.span()));
        } else if (pattern instanceof Pattern.Try optional) {
            atoms.add(nested(Connective.TRY, optional.patterns(), optional.span()));
        } else if (pattern instanceof Pattern.If conditional) {
            atoms.add(conditional(conditional.conditions(), () -> read(conditional.patterns()), conditional.span()));
        } else if (pattern instanceof Pattern.Refuted refuted) {
            readOpenWorld(Connective.REFUTED, refuted.patterns(), refuted.span(), atoms);
        } else if (pattern instanceof Pattern.Unknown unknown) {
            readOpenWorld(Connective.UNKNOWN, unknown.patterns(), unknown.span(), atoms);
        }
    }

    /** An {@code if}. Its statements are read after its conditions, so that variables come in the order of the text. */
    Atom conditional(List<Pattern> conditions, Supplier<Block> statements, Span span) {
        Block tests = read(conditions);
        tests.atoms().forEach(PatternReader::checkCondition);
        List<Atom> atoms = new ArrayList<>(List.of(new Atom.Guard(tests, span)));
        atoms.addAll(statements.get().atoms());
        return new Atom.Nested(Connective.IF, List.of(Block.of(atoms)), span);
    }

    private static void checkCondition(Atom atom) {
        boolean testsRow = atom instanceof Atom.Present
                || atom instanceof Atom.Absent
                || atom instanceof Atom.Compare
                || (atom instanceof Atom.Isa isa && !isa.implied());
        if (!testsRow) {
            throw new TufaException(
                            ErrorCode.INVALID_WRITE,
                            "The conditions of 'if' can only be 'isset', 'isnt', comparisons and 'isa'.",
                            atom.span())
                    .withHint(
                            "Read data and call functions in a match before it, inside 'try', and test the result with 'isset'.");
        }
    }

    private Atom nested(Connective connective, List<Pattern> patterns, Span span) {
        return new Atom.Nested(connective, List.of(read(patterns)), span);
    }

    /** Moves the statement's function calls out of the block, so that only the fact itself is negated. */
    private void readOpenWorld(Connective connective, List<Pattern> patterns, Span span, List<Atom> atoms) {
        checkOpenWorld(connective, patterns, span);
        List<Atom> statement = new ArrayList<>();
        for (Atom atom : read(patterns).atoms()) {
            boolean computes = atom.isAssignment() || atom instanceof Atom.OfSchema || atom instanceof Atom.Nested;
            (computes ? atoms : statement).add(atom);
        }
        atoms.add(new Atom.Nested(connective, List.of(Block.of(statement)), span));
    }

    private static void checkOpenWorld(Connective connective, List<Pattern> patterns, Span span) {
        if (patterns.size() == 1
                && patterns.get(0) instanceof Statement.Thing thing
                && thing.constraints().size() == 1
                && isOneFact(thing.constraints().get(0))) {
            return;
        }
        throw new TufaException(
                        ErrorCode.INVALID_PATTERN,
                        "'%s' takes one 'has', 'links' or 'isa' statement, with no list and no comparison but ==."
                                .formatted(connective),
                        span)
                .withHint(
                        "Write one block for each fact, as in '%s { $p has city \"Oslo\"; };'.".formatted(connective));
    }

    private static boolean isOneFact(ThingConstraint constraint) {
        if (constraint instanceof ThingConstraint.Has has) {
            ComparisonOperator operator = has.value().operator();
            return !has.list() && (operator == null || operator == ComparisonOperator.EQUAL);
        }
        if (constraint instanceof ThingConstraint.Links links) {
            return links.players().stream().noneMatch(RolePlayer::list);
        }
        return constraint instanceof ThingConstraint.Isa isa && isa.value() == null;
    }

    private void readStatement(Statement statement, List<Atom> atoms) {
        Checkpoint.poll();
        if (statement instanceof Statement.Thing thing) {
            Variable subject = names.resolve(thing.subject());
            thing.constraints().forEach(constraint -> readThing(subject, constraint, atoms));
        } else if (statement instanceof Statement.Type type) {
            readType(type, atoms);
        } else if (statement instanceof Statement.Is is) {
            atoms.add(new Atom.Is(names.resolve(is.left()), names.resolve(is.right()), is.span()));
        } else if (statement instanceof Statement.Comparison comparison) {
            ScopedTerm left = terms.read(comparison.left(), atoms);
            ScopedTerm right = terms.read(comparison.right(), atoms);
            atoms.add(compare(left, comparison.operator(), right, comparison.span()));
        } else if (statement instanceof Statement.Isnt isnt) {
            readIsnt(isnt, atoms);
        } else if (statement instanceof Statement.Isset isset) {
            isset.variables().forEach(name -> atoms.add(new Atom.Present(names.resolve(name), isset.span())));
        } else if (statement instanceof Statement.Let let) {
            terms.readLet(let, atoms);
        } else if (statement instanceof Statement.LetIn let) {
            terms.readLetIn(let, atoms);
        }
    }

    private static Atom compare(ScopedTerm left, ComparisonOperator operator, ScopedTerm right, Span span) {
        boolean text = right.term() instanceof Term.Literal literal && literal.value() instanceof Value.StringValue;
        if (operator == ComparisonOperator.LIKE && !text) {
            throw new TufaException(
                            ErrorCode.INVALID_PATTERN,
                            "'like' takes its regular expression as a string literal.",
                            right.span())
                    .withHint("To look for text that a variable holds, use 'contains'.");
        }
        return new Atom.Compare(left, operator, right, span);
    }

    /** Without calls this is one atom. With calls it becomes: no answer of the calls gives the term a value. */
    private void readIsnt(Statement.Isnt isnt, List<Atom> atoms) {
        List<Atom> calls = new ArrayList<>();
        Atom absent = new Atom.Absent(terms.read(isnt.term(), calls), isnt.span());
        if (calls.isEmpty()) {
            atoms.add(absent);
            return;
        }
        calls.add(new Atom.Nested(Connective.NOT, List.of(Block.of(List.of(absent))), isnt.span()));
        atoms.add(new Atom.Nested(Connective.NOT, List.of(Block.of(calls)), isnt.span()));
    }

    private void readThing(Variable subject, ThingConstraint constraint, List<Atom> atoms) {
        if (constraint instanceof ThingConstraint.Isa isa) {
            atoms.add(new Atom.Isa(subject, names.resolveType(isa.type()), isa.direct(), false, isa.span()));
            ThingConstraint.Operand value = isa.value();
            if (value != null) {
                compareWith(subject, value.operator(), value.term(), isa.span(), atoms);
            }
        } else if (constraint instanceof ThingConstraint.Iid iid) {
            atoms.add(new Atom.Iid(subject, "0x" + iid.hex(), iid.span()));
        } else if (constraint instanceof ThingConstraint.Has has) {
            readHas(subject, has, atoms);
        } else if (constraint instanceof ThingConstraint.Links links) {
            readLinks(subject, links.players(), links.direct(), links.span(), atoms);
        }
    }

    private void readHas(Variable owner, ThingConstraint.Has has, List<Atom> atoms) {
        TypeTerm type = names.resolveType(has.type());
        ThingConstraint.Operand value = has.value();
        VariableName name = value.operator() == null && value.term() instanceof VariableName written ? written : null;
        Category earlier = name == null ? null : names.inputCategory(name);
        boolean byValue = has.type() != null && earlier != null && !earlier.hasTypes();
        Variable attribute = name == null || byValue ? names.hidden() : names.resolve(name);
        if (has.list()) {
            atoms.add(new Atom.HasList(owner, type, has.direct(), attribute, has.span()));
        } else {
            if (!(type instanceof TypeTerm.Any)) {
                atoms.add(new Atom.Isa(attribute, type, has.direct(), true, has.span()));
            }
            atoms.add(new Atom.Has(owner, attribute, has.span()));
        }
        if (name == null || byValue) {
            compareWith(attribute, value.operator(), value.term(), has.span(), atoms);
        }
    }

    void readLinks(Variable relation, List<RolePlayer> written, boolean direct, Span span, List<Atom> atoms) {
        List<Atom.Player> players = new ArrayList<>();
        for (RolePlayer player : written) {
            TypeTerm role = names.resolveType(player.role());
            Variable variable = player.player() instanceof VariableName name ? names.resolve(name) : names.hidden();
            if (!(player.player() instanceof VariableName)) {
                compareWith(variable, null, player.player(), player.span(), atoms);
            }
            players.add(new Atom.Player(role, player.list(), variable, player.span()));
        }
        atoms.add(new Atom.Links(relation, players, direct, span));
    }

    private void compareWith(
            Variable variable, @Nullable ComparisonOperator operator, Term term, Span span, List<Atom> atoms) {
        ScopedTerm value = terms.read(term, atoms);
        atoms.add(compare(
                ScopedTerm.of(variable, span), operator == null ? ComparisonOperator.EQUAL : operator, value, span));
    }

    private void readType(Statement.Type statement, List<Atom> atoms) {
        TypeTerm subject = schemaTerm(statement.subject());
        if (statement.kind() != null
                || !statement.annotations().isEmpty()
                || statement.constraints().isEmpty()) {
            atoms.add(new Atom.OfSchema(subject, statement, null, statement.span()));
        }
        for (TypeConstraint constraint : statement.constraints()) {
            TypeReference target = objectOf(constraint);
            TypeTerm object = target == null ? null : schemaTerm(target);
            atoms.add(new Atom.OfSchema(subject, constraint, object, constraint.span()));
            if (object != null && constraint instanceof TypeConstraint.Relates relates) {
                TypeConstraint.Specialisation above = relates.specialises();
                if (above != null) {
                    atoms.add(new Atom.OfSchema(object, above, schemaTerm(above.role()), above.span()));
                }
            }
        }
    }

    /** Here {@code $_} needs a real variable, because several constraints of one statement may share it. */
    private TypeTerm schemaTerm(TypeReference reference) {
        return reference instanceof VariableName name
                ? new TypeTerm.Var(names.resolve(name))
                : names.resolveType(reference);
    }

    private static @Nullable TypeReference objectOf(TypeConstraint constraint) {
        if (constraint instanceof TypeConstraint.Sub sub) {
            return sub.supertype();
        } else if (constraint instanceof TypeConstraint.Owns owns) {
            return owns.attribute();
        } else if (constraint instanceof TypeConstraint.Plays plays) {
            return plays.role();
        }
        return constraint instanceof TypeConstraint.Relates relates ? relates.role() : null;
    }
}
