package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A function of the TypeQL schema, which SQL calls as a table function. */
public record BridgeFunction(
        String name,
        String remarks,
        List<ResultColumn> parameters,
        List<BridgeColumn> columns,
        TypedFunction typed,
        List<String> parameterTypes,
        boolean takesOnlyInstances) {

    /** A query that calls the function on its {@code given} variables, and answers with the results. */
    public String call() {
        String given = parameters.isEmpty() ? "" : "given " + declarations(": ", ", ") + "; ";
        return given + "match " + invocation() + " select " + variables("result", columns.size()) + ";";
    }

    /**
     * A query that calls the function on every combination of instances, and returns the results followed by the
     * arguments. SQL joins with it when the arguments are columns. All parameters must be entities or relations.
     */
    public String everyCall() {
        return "match " + declarations(" isa ", "; ").replace("?", "") + "; " + invocation() + " select "
                + variables("result", columns.size()) + ", " + variables("argument", parameters.size()) + ";";
    }

    private String declarations(String link, String separator) {
        return IntStream.range(0, parameterTypes.size())
                .mapToObj(index -> "$argument" + index + link + parameterTypes.get(index))
                .collect(Collectors.joining(separator));
    }

    private String invocation() {
        String results = IntStream.range(0, columns.size())
                .mapToObj(index ->
                        "$result" + index + (typed.results().slots().get(index).optional() ? "?" : ""))
                .collect(Collectors.joining(", "));
        String link = typed.returns() == TypedFunction.Returns.STREAM ? " in " : " = ";
        return "let " + results + link + typed.name().name() + "(" + variables("argument", parameters.size()) + ");";
    }

    private static String variables(String stem, int count) {
        return IntStream.range(0, count).mapToObj(index -> "$" + stem + index).collect(Collectors.joining(", "));
    }
}
