package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;
import static dev.tufa.syntax.parse.Names.each;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser.ClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.CountClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeletableContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeleteClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeletionContext;
import dev.tufa.syntax.antlr.TypeQLParser.DocumentContext;
import dev.tufa.syntax.antlr.TypeQLParser.EmitClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.EmitRowContext;
import dev.tufa.syntax.antlr.TypeQLParser.EntryContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchBareBlockContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchBlockContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchDocumentContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchListContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchTermContext;
import dev.tufa.syntax.antlr.TypeQLParser.FetchValueContext;
import dev.tufa.syntax.antlr.TypeQLParser.PatternClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.ReduceClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.ReducerContext;
import dev.tufa.syntax.antlr.TypeQLParser.ReductionContext;
import dev.tufa.syntax.antlr.TypeQLParser.ResultContext;
import dev.tufa.syntax.antlr.TypeQLParser.SortClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.SortKeyContext;
import dev.tufa.syntax.antlr.TypeQLParser.VariablesClauseContext;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Deletable;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.FunctionBody;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Target;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the stages of a pipeline, and the {@code return} or {@code fetch} that ends it. */
final class ClauseBuilder {
    private static final List<String> REDUCERS = Arrays.stream(ReducerCall.Name.values())
            .map(name -> name.name().toLowerCase(Locale.ROOT))
            .toList();

    private final TermBuilder terms;
    private final PatternBuilder patterns;

    ClauseBuilder(SyntaxLimits limits) {
        this.terms = new TermBuilder(limits);
        this.patterns = new PatternBuilder(terms);
    }

    List<Clause> clauses(List<ClauseContext> contexts) {
        return each(contexts, this::clause);
    }

    FunctionBody body(List<ClauseContext> clauses, ResultContext result) {
        return new FunctionBody(
                clauses(clauses), result(result), spanOf(clauses.get(0)).to(spanOf(result)));
    }

    FetchValue.@Nullable Document fetch(@Nullable FetchContext context) {
        return context == null ? null : document(context.document());
    }

    private Clause clause(ClauseContext context) {
        Span span = spanOf(context);
        TokenKind keyword = Lexeme.of(context.getStart()).kind();
        if (context instanceof PatternClauseContext clause) {
            List<Pattern> body = patterns.patterns(clause.pattern());
            return switch (keyword) {
                case MATCH -> new Clause.Match(body, span);
                case INSERT -> new Clause.Insert(body, span);
                case PUT -> new Clause.Put(body, span);
                default -> new Clause.Update(body, span);
            };
        }
        if (context instanceof DeleteClauseContext delete) {
            return new Clause.Delete(each(delete.deletion(), this::deletion), span);
        }
        if (context instanceof VariablesClauseContext clause) {
            List<VariableName> variables = Names.variables(clause.variables());
            return keyword == TokenKind.SELECT
                    ? new Clause.Select(variables, span)
                    : new Clause.Require(variables, span);
        }
        if (context instanceof SortClauseContext sort) {
            return new Clause.OrderBy(each(sort.sortKey(), ClauseBuilder::sortKey), span);
        }
        if (context instanceof CountClauseContext clause) {
            long count = Lexeme.of(clause.INTEGER()).count();
            return keyword == TokenKind.LIMIT ? new Clause.Limit(count, span) : new Clause.Offset(count, span);
        }
        if (context instanceof ReduceClauseContext reduce) {
            List<VariableName> groups = reduce.variables() == null ? List.of() : Names.variables(reduce.variables());
            return new Clause.Reduce(each(reduce.reduction(), ClauseBuilder::reduction), groups, span);
        }
        if (context instanceof EmitClauseContext emit) {
            return new Clause.Emit(Names.variables(emit.variables()), each(emit.emitRow(), this::emitRow), span);
        }
        return new Clause.Distinct(span);
    }

    private Deletable deletion(DeletionContext context) {
        if (context.IF() != null) {
            return new Deletable.If(
                    patterns.patterns(context.block().pattern()),
                    each(context.deletion(), this::deletion),
                    spanOf(context));
        }
        List<Deletable> deletables = each(context.deletable(), this::deletable);
        return context.TRY() == null ? deletables.get(0) : new Deletable.Try(deletables, spanOf(context));
    }

    private Deletable deletable(DeletableContext context) {
        VariableName first = Names.variable(context.VARIABLE(0));
        if (context.tuple() != null) {
            return new Deletable.Links(patterns.players(context.tuple()), first, spanOf(context));
        }
        return context.OF() == null
                ? new Deletable.Instance(first, first.span())
                : new Deletable.Has(first, Names.variable(context.VARIABLE(1)), spanOf(context));
    }

    private static Clause.SortKey sortKey(SortKeyContext context) {
        return new Clause.SortKey(Names.variable(context.VARIABLE()), context.DESC() != null, spanOf(context));
    }

    private static Clause.Reduction reduction(ReductionContext context) {
        VariableName variable = Names.variable(context.VARIABLE());
        Target.Binding target = new Target.Binding(variable, context.QUESTION() != null, variable.span());
        return new Clause.Reduction(target, reducer(context.reducer()), spanOf(context));
    }

    private static ReducerCall reducer(ReducerContext context) {
        Lexeme word = Lexeme.of(context.IDENTIFIER());
        String text = word.getText();
        if (!REDUCERS.contains(text)) {
            throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "There is no reducer '" + text + "'.", word.span())
                    .withHint("The reducers are " + String.join(", ", REDUCERS) + ".")
                    .suggesting(text, REDUCERS);
        }
        ReducerCall.Name name = ReducerCall.Name.valueOf(text.toUpperCase(Locale.ROOT));
        if (context.VARIABLE() == null && name != ReducerCall.Name.COUNT) {
            throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "'" + text + "' needs a variable.", word.span())
                    .withHint("Write '" + text + "($x)'.");
        }
        return new ReducerCall(
                name, context.VARIABLE() == null ? null : Names.variable(context.VARIABLE()), spanOf(context));
    }

    private Clause.EmitRow emitRow(EmitRowContext context) {
        return new Clause.EmitRow(
                each(
                        context.emitCell(),
                        cell -> Optional.ofNullable(cell.term()).map(terms::term)),
                spanOf(context));
    }

    private static Return result(ResultContext context) {
        Span span = spanOf(context);
        if (context.selector != null) {
            Return.Selector selector =
                    Return.Selector.valueOf(Lexeme.of(context.selector).kind().name());
            return new Return.One(selector, Names.variables(context.variables()), span);
        }
        if (context.variables() != null) {
            return new Return.All(Names.variables(context.variables()), span);
        }
        List<ReducerContext> reducers = context.reducer();
        if (reducers.size() == 1 && reducers.get(0).getText().equals("check")) {
            return new Return.Check(span);
        }
        return new Return.Reduced(each(reducers, ClauseBuilder::reducer), span);
    }

    private FetchValue.Document document(DocumentContext context) {
        if (context.VARIABLE() != null) {
            return new FetchValue.AllAttributes(Names.variable(context.VARIABLE()), spanOf(context));
        }
        return new FetchValue.Entries(each(context.entry(), this::entry), spanOf(context));
    }

    private FetchValue.Entry entry(EntryContext context) {
        return new FetchValue.Entry(
                Lexeme.of(context.STRING()).string(), fetchValue(context.fetchValue()), spanOf(context));
    }

    private FetchValue fetchValue(FetchValueContext context) {
        Span span = spanOf(context);
        if (context instanceof FetchDocumentContext nested) {
            return document(nested.document());
        }
        if (context instanceof FetchListContext list) {
            return list.result() == null
                    ? new FetchValue.Subquery(clauses(list.clause()), fetch(list.fetch()), span)
                    : new FetchValue.ManyBlock(body(list.clause(), list.result()), span);
        }
        if (context instanceof FetchBlockContext block) {
            return new FetchValue.SingleBlock(body(block.clause(), block.result()), span);
        }
        if (context instanceof FetchBareBlockContext block) {
            return new FetchValue.SingleBlock(body(block.clause(), block.result()), span);
        }
        Term term = terms.term(((FetchTermContext) context).term());
        if (term instanceof Term.ListLiteral list && list.elements().size() == 1) {
            Term element = list.elements().get(0);
            if (element instanceof Term.Field || element instanceof Term.Call) {
                return new FetchValue.Many(element, span);
            }
        }
        return new FetchValue.Single(term, span);
    }
}
