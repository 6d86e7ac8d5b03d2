package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;

import dev.tufa.error.Span;
import dev.tufa.syntax.antlr.TypeQLParser.BareTypeConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.KindStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.LabelConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.OwnsConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.PlaysConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.RelatesConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.SpecialisationContext;
import dev.tufa.syntax.antlr.TypeQLParser.StatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.SubConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeConstraintContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeConstraintsContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeStatementContext;
import dev.tufa.syntax.antlr.TypeQLParser.ValueConstraintContext;
import dev.tufa.syntax.tree.Annotation;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a pattern about a type. */
final class TypeStatementBuilder {
    /** {@code plays $relation:$role} also says that {@code $relation relates $role}. */
    private final List<Statement> implied = new ArrayList<>();

    private TypeStatementBuilder() {}

    /** The statement, followed by those that it implies. */
    static List<Statement> statements(StatementContext context) {
        TypeStatementBuilder builder = new TypeStatementBuilder();
        List<Statement> statements = new ArrayList<>();
        statements.add(builder.statement(context));
        statements.addAll(builder.implied);
        return statements;
    }

    private Statement statement(StatementContext context) {
        Span span = spanOf(context);
        if (context instanceof TypeStatementContext plain) {
            return new Statement.Type(
                    null, Names.type(plain.type()), List.of(), constraints(plain.typeConstraints()), span);
        }
        KindStatementContext kinded = (KindStatementContext) context;
        return new Statement.Type(
                kinded.ROLE() == null ? Names.kind(kinded.kind()) : KindKeyword.ROLE,
                Names.type(kinded.type()),
                AnnotationBuilder.annotations(kinded.annotation()),
                constraints(kinded.typeConstraints()),
                span);
    }

    private List<TypeConstraint> constraints(@Nullable TypeConstraintsContext context) {
        return context == null ? List.of() : Names.each(context.typeConstraint(), this::constraint);
    }

    private TypeConstraint constraint(TypeConstraintContext annotated) {
        BareTypeConstraintContext context = annotated.bareTypeConstraint();
        List<Annotation> annotations = AnnotationBuilder.annotations(annotated.annotation());
        Span span = spanOf(annotated);
        if (context instanceof SubConstraintContext sub) {
            return new TypeConstraint.Sub(Names.type(sub.type()), sub.BANG() != null, annotations, span);
        }
        if (context instanceof LabelConstraintContext label) {
            return new TypeConstraint.Labelled(Names.label(label.label()), annotations, span);
        }
        if (context instanceof ValueConstraintContext value) {
            return new TypeConstraint.Valued(Names.name(value.name()), annotations, span);
        }
        if (context instanceof OwnsConstraintContext owns) {
            return new TypeConstraint.Owns(
                    Names.type(owns.type()), owns.EMPTY_BRACKETS() != null, owns.BANG() != null, annotations, span);
        }
        if (context instanceof PlaysConstraintContext plays) {
            return new TypeConstraint.Plays(playedRole(plays), plays.BANG() != null, annotations, span);
        }
        RelatesConstraintContext relates = (RelatesConstraintContext) context;
        return new TypeConstraint.Relates(
                Names.type(relates.type()),
                relates.EMPTY_BRACKETS() != null,
                relates.BANG() != null,
                relates.specialisation() == null ? null : specialisation(relates.specialisation()),
                annotations,
                span);
    }

    private TypeReference playedRole(PlaysConstraintContext context) {
        if (context.VARIABLE() == null) {
            return Names.type(context.type());
        }
        VariableName role = Names.variable(context.VARIABLE());
        Span span = spanOf(context);
        TypeConstraint relates = new TypeConstraint.Relates(role, false, false, null, List.of(), span);
        implied.add(new Statement.Type(null, Names.type(context.type()), List.of(), List.of(relates), span));
        return role;
    }

    private static TypeConstraint.Specialisation specialisation(SpecialisationContext context) {
        return new TypeConstraint.Specialisation(
                Names.type(context.type()), context.EMPTY_BRACKETS() != null, context.BANG() != null, spanOf(context));
    }
}
