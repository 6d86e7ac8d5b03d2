package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Return;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** A function after scoping: its names are resolved and its variables bound, but it has no types yet. */
public record ScopedFunction(Signature signature, Variables variables, List<Variable> parameters, Body body) {
    public static ScopedFunction of(Signature signature, Callables callables, Schema schema) {
        FunctionDefinition syntax = signature.syntax();
        Variables variables = new Variables();
        RowScope row = new RowScope();
        PipelineScoper pipeline = new PipelineScoper(row, variables, callables);
        List<Variable> parameters = pipeline.declare(syntax.parameters(), schema);
        Body body = pipeline.scopeBody(syntax.body());
        checkReturn(syntax, body);
        for (int index = 0; index < parameters.size(); index++) {
            if (!row.wasUsed(parameters.get(index))) {
                throw new TufaException(
                                ErrorCode.UNUSED_ARGUMENT,
                                "'%s' never uses its parameter '%s'."
                                        .formatted(syntax.name().text(), parameters.get(index)),
                                syntax.parameters().get(index).span())
                        .withHint("Look for a misspelling in the body, or remove the parameter.");
            }
        }
        return new ScopedFunction(signature, variables, parameters, body);
    }

    private static void checkReturn(FunctionDefinition syntax, Body body) {
        String name = syntax.name().text();
        Span span = body.result().span();
        if (syntax.stream() != body.result() instanceof Return.All) {
            String message = syntax.stream()
                    ? "'%s' is declared to return a stream, but returns one row."
                    : "'%s' is declared to return one row, but returns a stream.";
            throw new TufaException(ErrorCode.RETURN_MISMATCH, message.formatted(name), span)
                    .withHint("A stream has braces in both places: '-> { T }' and 'return { $x };'.");
        }
        if (syntax.results().size() != body.returned().size()) {
            throw new TufaException(
                    ErrorCode.RETURN_MISMATCH,
                    "'%s' is declared to return %d in each row, but returns %d."
                            .formatted(
                                    name,
                                    syntax.results().size(),
                                    body.returned().size()),
                    span);
        }
    }
}
