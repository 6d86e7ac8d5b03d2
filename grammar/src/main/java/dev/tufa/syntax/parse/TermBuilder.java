package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;
import static dev.tufa.syntax.parse.Names.each;

import dev.tufa.error.Span;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.antlr.TypeQLParser.ArgumentContext;
import dev.tufa.syntax.antlr.TypeQLParser.CallTermContext;
import dev.tufa.syntax.antlr.TypeQLParser.FactorContext;
import dev.tufa.syntax.antlr.TypeQLParser.FieldValueContext;
import dev.tufa.syntax.antlr.TypeQLParser.GroupTermContext;
import dev.tufa.syntax.antlr.TypeQLParser.ListTermContext;
import dev.tufa.syntax.antlr.TypeQLParser.LiteralContext;
import dev.tufa.syntax.antlr.TypeQLParser.OperatorContext;
import dev.tufa.syntax.antlr.TypeQLParser.PrimaryContext;
import dev.tufa.syntax.antlr.TypeQLParser.StructTermContext;
import dev.tufa.syntax.antlr.TypeQLParser.SuffixContext;
import dev.tufa.syntax.antlr.TypeQLParser.TermContext;
import dev.tufa.syntax.antlr.TypeQLParser.VariableTermContext;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.ArithmeticOperator;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.Value;
import dev.tufa.value.quoting.Quoting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.tree.ParseTree;

/** Builds terms, applying operator precedence and the nesting limit. */
final class TermBuilder {
    private final SyntaxLimits limits;

    /** A term, and the most operators that enclose any part of it. */
    private record Built(Term term, int depth) {}

    TermBuilder(SyntaxLimits limits) {
        this.limits = limits;
    }

    Term term(TermContext context) {
        Checkpoint.poll();
        return build(context).term();
    }

    /** The right side of a comparison. A pattern keeps the escapes of its regular expression. */
    Term compared(ComparisonOperator operator, TermContext context) {
        Lexeme first = Lexeme.of(context.getStart());
        if (operator == ComparisonOperator.LIKE
                && first.kind() == TokenKind.STRING
                && context.getStart() == context.getStop()) {
            return new Term.Literal(
                    Value.of(Quoting.unquotePattern(first.getText())), Term.Literal.FIXED, first.span());
        }
        return term(context);
    }

    static Term literal(LiteralContext context) {
        Lexeme literal = Lexeme.of(context.getStart());
        return new Term.Literal(literal.value(), literal.ordinal(), literal.span());
    }

    /** The shunting-yard algorithm, so that a long chain of operators needs no recursion. */
    private Built build(TermContext context) {
        if (context.getChildCount() == 1) {
            return factor(context.factor(0));
        }
        Deque<Built> operands = new ArrayDeque<>();
        Deque<ArithmeticOperator> operators = new ArrayDeque<>();
        for (ParseTree child : context.children) {
            if (child instanceof FactorContext factor) {
                operands.push(factor(factor));
                continue;
            }
            ArithmeticOperator operator = operator((OperatorContext) child);
            while (!operators.isEmpty() && appliesBefore(operators.element(), operator)) {
                apply(operators.pop(), operands);
            }
            operators.push(operator);
        }
        while (!operators.isEmpty()) {
            apply(operators.pop(), operands);
        }
        return operands.pop();
    }

    private void apply(ArithmeticOperator operator, Deque<Built> operands) {
        Built right = operands.pop();
        Built left = operands.pop();
        Term term = new Term.Binary(
                left.term(),
                operator,
                right.term(),
                left.term().span().to(right.term().span()));
        operands.push(above(term, Math.max(left.depth(), right.depth())));
    }

    private Built above(Term term, int depth) {
        if (depth >= limits.nesting()) {
            throw limits.tooDeep(term.span());
        }
        return new Built(term, depth + 1);
    }

    private static boolean appliesBefore(ArithmeticOperator left, ArithmeticOperator right) {
        return right != ArithmeticOperator.POWER && precedence(left) >= precedence(right);
    }

    private static int precedence(ArithmeticOperator operator) {
        return switch (operator) {
            case ADD, SUBTRACT -> 1;
            case MULTIPLY, DIVIDE, MODULO -> 2;
            case POWER -> 3;
        };
    }

    private static ArithmeticOperator operator(OperatorContext context) {
        return switch (Lexeme.of(context.getStart()).kind()) {
            case PLUS -> ArithmeticOperator.ADD;
            case MINUS -> ArithmeticOperator.SUBTRACT;
            case STAR -> ArithmeticOperator.MULTIPLY;
            case SLASH -> ArithmeticOperator.DIVIDE;
            case PERCENT -> ArithmeticOperator.MODULO;
            default -> ArithmeticOperator.POWER;
        };
    }

    private Built factor(FactorContext context) {
        if (context.literal() != null) {
            return new Built(literal(context.literal()), 0);
        }
        if (context.primary() == null) {
            return new Built(new Term.ListLiteral(List.of(), spanOf(context)), 0);
        }
        Built built = primary(context.primary());
        for (SuffixContext suffix : context.suffix()) {
            built = suffix(built, suffix);
        }
        return built;
    }

    private Built suffix(Built owner, SuffixContext context) {
        Span span = owner.term().span().to(spanOf(context));
        if (context.DOT() != null) {
            boolean list = context.EMPTY_BRACKETS() != null;
            return above(new Term.Field(owner.term(), Names.name(context.name()), list, span), owner.depth());
        }
        List<Built> indices = each(context.term(), this::build);
        Term first = indices.get(0).term();
        Term term = context.RANGE() == null
                ? new Term.Index(owner.term(), first, span)
                : new Term.Slice(owner.term(), first, indices.get(1).term(), span);
        return above(term, Math.max(owner.depth(), deepest(indices)));
    }

    private Built primary(PrimaryContext context) {
        if (context instanceof VariableTermContext variable) {
            return new Built(Names.variable(variable.VARIABLE()), 0);
        }
        if (context instanceof GroupTermContext group) {
            Built inner = build(group.term());
            return new Built(new Term.Group(inner.term(), spanOf(group)), inner.depth());
        }
        if (context instanceof CallTermContext call) {
            return call(call);
        }
        return context instanceof ListTermContext list ? list(list) : struct((StructTermContext) context);
    }

    private Built call(CallTermContext context) {
        List<Label> parts = context.IID() == null
                ? each(context.name(), Names::name)
                : List.of(Names.word(Lexeme.of(context.IID())));
        String name = String.join("::", each(parts, Label::name));
        Label function = new Label(
                null, name, parts.get(0).span().to(parts.get(parts.size() - 1).span()));
        List<Built> arguments = each(context.argument(), this::argument);
        return new Built(new Term.Call(function, each(arguments, Built::term), spanOf(context)), deepest(arguments));
    }

    private Built argument(ArgumentContext context) {
        return context.term() == null ? new Built(Names.label(context.label()), 0) : build(context.term());
    }

    private Built list(ListTermContext context) {
        List<Built> parts = each(context.term(), this::build);
        List<Term> terms = each(parts, Built::term);
        Term term = context.RANGE() == null
                ? new Term.ListLiteral(terms, spanOf(context))
                : new Term.Range(terms.get(0), terms.get(1), spanOf(context));
        return new Built(term, deepest(parts));
    }

    private Built struct(StructTermContext context) {
        List<Term.FieldValue> fields = new ArrayList<>();
        int depth = 0;
        for (FieldValueContext field : context.fieldValue()) {
            Built value = build(field.term());
            fields.add(new Term.FieldValue(Names.name(field.name()), value.term(), spanOf(field)));
            depth = Math.max(depth, value.depth());
        }
        Label hint = context.name() == null ? null : Names.name(context.name());
        return new Built(new Term.StructLiteral(hint, List.copyOf(fields), spanOf(context)), depth);
    }

    private static int deepest(List<Built> parts) {
        return parts.stream().mapToInt(Built::depth).max().orElse(0);
    }
}
