package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.AnnotationBuilder.annotations;
import static dev.tufa.syntax.parse.Lexeme.spanOf;
import static dev.tufa.syntax.parse.Names.each;

import dev.tufa.syntax.antlr.TypeQLParser.DefinitionContext;
import dev.tufa.syntax.antlr.TypeQLParser.FunctionContext;
import dev.tufa.syntax.antlr.TypeQLParser.PipelineContext;
import dev.tufa.syntax.antlr.TypeQLParser.QueryContext;
import dev.tufa.syntax.antlr.TypeQLParser.RedefinitionContext;
import dev.tufa.syntax.antlr.TypeQLParser.SchemaClauseContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeNameContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypedVariableContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypedVariablesContext;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.TypeName;
import dev.tufa.syntax.tree.TypedVariable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds whole queries and functions. */
final class QueryBuilder {
    private final ClauseBuilder clauses;

    QueryBuilder(SyntaxLimits limits) {
        this.clauses = new ClauseBuilder(limits);
    }

    Query query(QueryContext context) {
        PipelineContext pipeline = context.pipeline();
        if (pipeline == null) {
            List<Query.SchemaQuery> steps = each(context.schemaClause(), this::schemaClause);
            Query.SchemaQuery first = steps.get(0);
            return steps.size() == 1
                    ? first
                    : new Query.Compound(
                            steps, first.span().to(steps.get(steps.size() - 1).span()));
        }
        return new Query.Pipeline(
                each(pipeline.function(), this::function),
                typedVariables(pipeline.typedVariables()),
                clauses.clauses(pipeline.clause()),
                clauses.fetch(pipeline.fetch()),
                spanOf(pipeline));
    }

    private Query.SchemaQuery schemaClause(SchemaClauseContext context) {
        if (context.define() != null) {
            return new Query.Define(each(context.define().definition(), this::definition), spanOf(context));
        }
        if (context.redefine() != null) {
            return new Query.Redefine(each(context.redefine().redefinition(), this::redefinition), spanOf(context));
        }
        return new Query.Undefine(
                each(context.undefine().undefinition(), SchemaBuilder::undefinition), spanOf(context));
    }

    FunctionDefinition function(FunctionContext context) {
        return new FunctionDefinition(
                Names.name(context.name()),
                typedVariables(context.typedVariables()),
                context.OPEN_BRACE() != null,
                each(context.typeNames().typeName(), QueryBuilder::typeName),
                annotations(context.annotation()),
                clauses.body(context.clause(), context.result()),
                spanOf(context));
    }

    private Definition definition(DefinitionContext context) {
        if (context.label() == null) {
            return context.struct() == null ? function(context.function()) : SchemaBuilder.struct(context.struct());
        }
        return new Definition.Type(
                Names.kind(context.kind()),
                Names.label(context.label()),
                annotations(context.annotation()),
                each(context.declaration(), SchemaBuilder::declaration),
                spanOf(context));
    }

    private Definition redefinition(RedefinitionContext context) {
        if (context.label() == null) {
            return context.struct() == null ? function(context.function()) : SchemaBuilder.struct(context.struct());
        }
        return new Definition.Type(
                Names.kind(context.kind()),
                Names.label(context.label()),
                annotations(context.annotation()),
                context.declaration() == null ? List.of() : List.of(SchemaBuilder.declaration(context.declaration())),
                spanOf(context));
    }

    private static List<TypedVariable> typedVariables(@Nullable TypedVariablesContext context) {
        return context == null ? List.of() : each(context.typedVariable(), QueryBuilder::typedVariable);
    }

    private static TypedVariable typedVariable(TypedVariableContext context) {
        return new TypedVariable(Names.variable(context.VARIABLE()), typeName(context.typeName()), spanOf(context));
    }

    private static TypeName typeName(TypeNameContext context) {
        return new TypeName(
                Names.name(context.name()),
                context.EMPTY_BRACKETS() != null,
                context.QUESTION() != null,
                spanOf(context));
    }
}
