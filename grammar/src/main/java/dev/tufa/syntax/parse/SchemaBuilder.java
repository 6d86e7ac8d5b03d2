package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.AnnotationBuilder.annotations;
import static dev.tufa.syntax.parse.Lexeme.spanOf;
import static dev.tufa.syntax.parse.Names.each;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser.BareDeclarationContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclarationContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareAliasContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareLabelContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareOwnsContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclarePlaysContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareRelatesContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareSubContext;
import dev.tufa.syntax.antlr.TypeQLParser.DeclareValueContext;
import dev.tufa.syntax.antlr.TypeQLParser.StructContext;
import dev.tufa.syntax.antlr.TypeQLParser.StructFieldContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineAnnotationContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineDeclarationContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineFunctionContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineSpecialisationContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineStructContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefineTypeContext;
import dev.tufa.syntax.antlr.TypeQLParser.UndefinitionContext;
import dev.tufa.syntax.tree.Annotation;
import dev.tufa.syntax.tree.Declaration;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Undefinition;
import java.util.List;

/** Builds the parts of schema queries: declarations, structs and undefinitions. */
final class SchemaBuilder {
    private SchemaBuilder() {}

    static Definition struct(StructContext context) {
        return new Definition.Struct(
                Names.name(context.name()),
                annotations(context.annotation()),
                each(context.structField(), SchemaBuilder::field),
                spanOf(context));
    }

    private static Definition.StructField field(StructFieldContext context) {
        return new Definition.StructField(
                Names.name(context.name(0)),
                Names.name(context.name(1)),
                context.QUESTION() != null,
                annotations(context.annotation()),
                spanOf(context));
    }

    static Declaration declaration(DeclarationContext context) {
        return declaration(context.bareDeclaration(), annotations(context.annotation()), spanOf(context));
    }

    private static Declaration bare(BareDeclarationContext context) {
        return declaration(context, List.of(), spanOf(context));
    }

    private static Declaration declaration(BareDeclarationContext context, List<Annotation> annotations, Span span) {
        if (context instanceof DeclareSubContext sub) {
            return new Declaration.Sub(Names.label(sub.label()), annotations, span);
        }
        if (context instanceof DeclareValueContext value) {
            return new Declaration.Valued(Names.name(value.name()), annotations, span);
        }
        if (context instanceof DeclareOwnsContext owns) {
            return new Declaration.Owns(Names.name(owns.name()), owns.EMPTY_BRACKETS() != null, annotations, span);
        }
        if (context instanceof DeclarePlaysContext plays) {
            return new Declaration.Plays(Names.scoped(plays.name(0), plays.name(1)), annotations, span);
        }
        if (context instanceof DeclareRelatesContext relates) {
            Label specialises = relates.AS() == null ? null : Names.name(relates.name(1));
            return new Declaration.Relates(
                    Names.name(relates.name(0)),
                    relates.list != null,
                    specialises,
                    relates.superList != null,
                    annotations,
                    span);
        }
        if (context instanceof DeclareAliasContext alias) {
            return new Declaration.Alias(each(alias.label(), Names::label), annotations, span);
        }
        return new Declaration.Rename(Names.label(((DeclareLabelContext) context).label()), annotations, span);
    }

    static Undefinition undefinition(UndefinitionContext context) {
        Span span = spanOf(context);
        if (context instanceof UndefineFunctionContext function) {
            return new Undefinition.Fun(Names.name(function.name()), span);
        }
        if (context instanceof UndefineStructContext struct) {
            return new Undefinition.Struct(Names.name(struct.name()), span);
        }
        if (context instanceof UndefineAnnotationContext annotated) {
            return new Undefinition.Annotated(
                    AnnotationBuilder.name(annotated.annotation()),
                    AnnotationBuilder.key(annotated.annotation()),
                    Names.label(annotated.label()),
                    annotated.bareDeclaration() == null ? null : bare(annotated.bareDeclaration()),
                    span);
        }
        if (context instanceof UndefineSpecialisationContext specialisation) {
            return specialisation(specialisation);
        }
        if (context instanceof UndefineDeclarationContext declared) {
            return new Undefinition.Declared(bare(declared.bareDeclaration()), Names.label(declared.label()), span);
        }
        return new Undefinition.Type(Names.label(((UndefineTypeContext) context).label()), span);
    }

    private static Undefinition specialisation(UndefineSpecialisationContext context) {
        Declaration declaration = bare(context.bareDeclaration());
        if (declaration instanceof Declaration.Relates relates) {
            return new Undefinition.Specialisation(
                    Names.name(context.name()), Names.label(context.label()), relates, spanOf(context));
        }
        throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "Only a role specialises with 'as'.", declaration.span())
                .withHint("The form is: undefine as parent from fathership relates father;");
    }
}
