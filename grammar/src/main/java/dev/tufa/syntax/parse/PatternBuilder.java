package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;
import static dev.tufa.syntax.parse.Names.each;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser.ComparatorContext;
import dev.tufa.syntax.antlr.TypeQLParser.FieldTargetContext;
import dev.tufa.syntax.antlr.TypeQLParser.HasConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.IidConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.InstanceStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.IsStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.IsaConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.IssetStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.KindStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.LetStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.LinksConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.LiteralContext;
import dev.tufa.syntax.antlr.TypeQLParser.OperandContext;
import dev.tufa.syntax.antlr.TypeQLParser.PatternContext;
import dev.tufa.syntax.antlr.TypeQLParser.RolePlayerContext;
import dev.tufa.syntax.antlr.TypeQLParser.StatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.TargetContext;
import dev.tufa.syntax.antlr.TypeQLParser.TestStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.ThingConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.ThingConstraintsContext;
import dev.tufa.syntax.antlr.TypeQLParser.ThingStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.TupleContext;
import dev.tufa.syntax.antlr.TypeQLParser.TupleStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeStatementContext;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Target;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds patterns and their statements. */
final class PatternBuilder {
    private final TermBuilder terms;

    PatternBuilder(TermBuilder terms) {
        this.terms = terms;
    }

    List<Pattern> patterns(List<PatternContext> contexts) {
        List<Pattern> patterns = new ArrayList<>(contexts.size());
        for (PatternContext context : contexts) {
            StatementContext statement = context.statement();
            if (statement instanceof KindStatementContext || statement instanceof TypeStatementContext) {
                patterns.addAll(TypeStatementBuilder.statements(statement));
            } else {
                patterns.add(statement == null ? blocks(context) : statement(statement));
            }
        }
        return List.copyOf(patterns);
    }

    private Pattern blocks(PatternContext context) {
        List<Pattern.Block> blocks =
                each(context.block(), block -> new Pattern.Block(patterns(block.pattern()), spanOf(block)));
        Span span = spanOf(context);
        if (context.keyword == null) {
            return blocks.size() == 1 ? blocks.get(0) : new Pattern.Or(blocks, span);
        }
        List<Pattern> body = blocks.get(0).patterns();
        return switch (Lexeme.of(context.keyword).kind()) {
            case NOT -> new Pattern.Not(body, span);
            case TRY -> new Pattern.Try(body, span);
            case IF -> new Pattern.If(body, blocks.get(1).patterns(), span);
            case REFUTED -> new Pattern.Refuted(body, span);
            default -> new Pattern.Unknown(body, span);
        };
    }

    private Statement statement(StatementContext context) {
        Span span = spanOf(context);
        if (context instanceof ThingStatementContext thing) {
            return thing(Names.variable(thing.VARIABLE()), new ArrayList<>(), thing.thingConstraints(), span);
        }
        if (context instanceof TupleStatementContext tuple) {
            return tupleStatement(tuple);
        }
        if (context instanceof InstanceStatementContext instance) {
            return instanceStatement(instance);
        }
        if (context instanceof IsStatementContext is) {
            return new Statement.Is(Names.variable(is.VARIABLE(0)), Names.variable(is.VARIABLE(1)), span);
        }
        if (context instanceof IssetStatementContext isset) {
            return new Statement.Isset(Names.variables(isset.variables()), span);
        }
        if (context instanceof LetStatementContext let) {
            return let(let);
        }
        TestStatementContext test = (TestStatementContext) context;
        Term left = terms.term(test.term(0));
        if (test.comparator() == null) {
            return new Statement.Isnt(left, span);
        }
        ComparisonOperator operator = operator(test.comparator());
        return new Statement.Comparison(left, operator, terms.compared(operator, test.term(1)), span);
    }

    private Statement tupleStatement(TupleStatementContext context) {
        List<ThingConstraint> constraints = new ArrayList<>();
        if (context.type() != null) {
            constraints.add(new ThingConstraint.Isa(Names.type(context.type()), false, null, spanOf(context.type())));
        }
        constraints.add(new ThingConstraint.Links(players(context.tuple()), false, spanOf(context.tuple())));
        Span span = spanOf(context);
        return thing(VariableName.anonymous(span), constraints, context.thingConstraints(), span);
    }

    private Statement instanceStatement(InstanceStatementContext context) {
        Lexeme word = Lexeme.of(context.getStart());
        if (context.getChildCount() == 1) {
            LegacySyntax.refuseBareWord(word);
        }
        LiteralContext literal = context.literal();
        ThingConstraint.Operand value = literal == null
                ? null
                : new ThingConstraint.Operand(null, TermBuilder.literal(literal), spanOf(literal));
        Span span = spanOf(context);
        List<ThingConstraint> constraints = new ArrayList<>();
        constraints.add(new ThingConstraint.Isa(Names.word(word), false, value, span));
        return thing(VariableName.anonymous(span), constraints, context.thingConstraints(), span);
    }

    private Statement thing(
            VariableName subject,
            List<ThingConstraint> constraints,
            @Nullable ThingConstraintsContext more,
            Span span) {
        if (more != null) {
            for (ThingConstraintContext context : more.thingConstraint()) {
                constraints.add(constraint(context));
                if (context instanceof IsaConstraintContext isa && isa.tuple() != null) {
                    constraints.add(new ThingConstraint.Links(players(isa.tuple()), false, spanOf(isa.tuple())));
                }
            }
        }
        return new Statement.Thing(subject, List.copyOf(constraints), span);
    }

    private ThingConstraint constraint(ThingConstraintContext context) {
        Span span = spanOf(context);
        if (context instanceof HasConstraintContext has) {
            boolean direct = has.BANG() != null;
            if (has.type() == null) {
                VariableName attribute = Names.variable(has.VARIABLE());
                return new ThingConstraint.Has(
                        null, false, direct, new ThingConstraint.Operand(null, attribute, attribute.span()), span);
            }
            return new ThingConstraint.Has(
                    Names.type(has.type()), has.EMPTY_BRACKETS() != null, direct, operand(has.operand()), span);
        }
        if (context instanceof IsaConstraintContext isa) {
            ThingConstraint.Operand value = isa.operand() == null ? null : operand(isa.operand());
            return new ThingConstraint.Isa(Names.type(isa.type()), isa.BANG() != null, value, span);
        }
        if (context instanceof LinksConstraintContext links) {
            return new ThingConstraint.Links(players(links.tuple()), links.BANG() != null, span);
        }
        String iid = ((IidConstraintContext) context).HEXADECIMAL().getText();
        return new ThingConstraint.Iid(iid.substring("0x".length()).toLowerCase(Locale.ROOT), span);
    }

    private ThingConstraint.Operand operand(OperandContext context) {
        if (context.comparator() == null) {
            return new ThingConstraint.Operand(null, terms.term(context.term()), spanOf(context));
        }
        ComparisonOperator operator = operator(context.comparator());
        return new ThingConstraint.Operand(operator, terms.compared(operator, context.term()), spanOf(context));
    }

    List<RolePlayer> players(TupleContext context) {
        return each(context.rolePlayer(), this::player);
    }

    private RolePlayer player(RolePlayerContext context) {
        TypeReference role = context.type() == null ? null : Names.type(context.type());
        boolean list = context.term() != null;
        Term player = list ? terms.term(context.term()) : Names.variable(context.VARIABLE());
        return new RolePlayer(role, list, player, spanOf(context));
    }

    private Statement let(LetStatementContext context) {
        List<Target> targets = each(context.target(), PatternBuilder::target);
        Term value = terms.term(context.term());
        if (context.IN() != null) {
            return new Statement.LetIn(each(targets, PatternBuilder::binding), value, spanOf(context));
        }
        if (targets.size() > 1) {
            targets.forEach(PatternBuilder::binding);
        }
        return new Statement.Let(targets, value, spanOf(context));
    }

    private static Target.Binding binding(Target target) {
        if (target instanceof Target.Binding binding) {
            return binding;
        }
        throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "A struct is taken apart alone, with '='.", target.span())
                .withHint("Assign it to a variable first, then write 'let { field: $x } = $struct;'.");
    }

    private static Target target(TargetContext context) {
        Span span = spanOf(context);
        if (context.OPEN_BRACE() != null) {
            return new Target.Destructuring(each(context.fieldTarget(), PatternBuilder::fieldTarget), span);
        }
        VariableName variable =
                context.BLANK() == null ? Names.variable(context.VARIABLE()) : VariableName.anonymous(span);
        return new Target.Binding(variable, context.QUESTION() != null, span);
    }

    private static Target.FieldTarget fieldTarget(FieldTargetContext context) {
        return new Target.FieldTarget(Names.name(context.name()), target(context.target()), spanOf(context));
    }

    private static ComparisonOperator operator(ComparatorContext context) {
        return ComparisonOperator.valueOf(Lexeme.of(context.getStart()).kind().name());
    }
}
