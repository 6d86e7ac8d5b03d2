package dev.tufa.translator.check.scope;

import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;

/** A function's name and declaration, with the category of each parameter and result. */
public record Signature(
        FunctionName name, FunctionDefinition syntax, List<Category> parameters, List<Category> results) {
    public static Signature of(FunctionName name, FunctionDefinition syntax, Schema schema) {
        return new Signature(
                name,
                syntax,
                syntax.parameters().stream()
                        .map(parameter -> Category.of(parameter.type(), schema))
                        .toList(),
                syntax.results().stream()
                        .map(result -> Category.of(result, schema))
                        .toList());
    }
}
