package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.SqlText;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands {@code GROUP BY} into its sets of keys. */
final class GroupingSets {
    /** PostgreSQL's limit. */
    private static final int MOST = 4_096;

    private GroupingSets() {}

    static boolean isPlain(List<Expression> elements) {
        return elements.stream()
                .noneMatch(element -> element instanceof Form form
                        && Set.of(Form.Kind.ROLLUP, Form.Kind.CUBE, Form.Kind.GROUPING_SETS)
                                .contains(form.kind()));
    }

    /** Each set takes one alternative of each element. */
    static List<List<Expression>> of(List<Expression> elements) {
        return product(elements.stream().map(GroupingSets::alternatives).toList());
    }

    private static List<List<Expression>> product(List<List<List<Expression>>> choices) {
        List<List<Expression>> sets = List.of(List.of());
        for (List<List<Expression>> choice : choices) {
            if ((long) sets.size() * choice.size() > MOST) {
                throw SqlText.unsupported("more than " + MOST + " grouping sets");
            }
            sets = sets.stream()
                    .flatMap(set -> choice.stream()
                            .map(more ->
                                    Stream.concat(set.stream(), more.stream()).toList()))
                    .toList();
        }
        return sets;
    }

    private static List<List<Expression>> alternatives(Expression element) {
        List<Expression> parts = element.children();
        return switch (element instanceof Form form ? form.kind() : Form.Kind.ROW) {
            case GROUPING_SETS ->
                parts.stream().flatMap(part -> alternatives(part).stream()).toList();
            case CUBE ->
                product(parts.stream()
                        .map(part -> List.of(keys(part), List.<Expression>of()))
                        .toList());
            case ROLLUP ->
                IntStream.rangeClosed(0, parts.size())
                        .mapToObj(dropped -> parts.subList(0, parts.size() - dropped).stream()
                                .flatMap(part -> keys(part).stream())
                                .toList())
                        .toList();
            default -> List.of(keys(element));
        };
    }

    private static List<Expression> keys(Expression element) {
        return element instanceof Form row && row.kind() == Form.Kind.ROW
                ? row.operands().stream().flatMap(part -> keys(part).stream()).toList()
                : List.of(element);
    }
}
