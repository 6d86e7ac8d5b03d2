package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.Literals;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the statements of a change, and prints them as one query whose clauses are in an order that resolves every name. */
final class SchemaEdits {
    private final Map<Step, List<String>> statements = new EnumMap<>(Step.class);

    /** The clauses, in order. */
    enum Step {
        /** Sets become lists and lists sets. This is first, since it can add a {@code @card}. */
        REORDER("redefine"),
        REMOVE("undefine"),
        /** Supertypes change from the top down, so that there is never a cycle. */
        MOVE("redefine"),
        REPLACE("redefine"),
        ADD("define"),
        /** Structs and functions, which may refer to what was just added. */
        REPLACE_WHOLE("redefine"),
        /** The structs that the old fields of others had. */
        REMOVE_LAST("undefine");

        private final String keyword;

        Step(String keyword) {
            this.keyword = keyword;
        }

        /** Whether its statements are of those that each need a clause. */
        private boolean changesOneThing() {
            return this == REORDER || this == MOVE || this == REPLACE;
        }
    }

    void add(Step step, String statement) {
        statements.computeIfAbsent(step, key -> new ArrayList<>()).add(statement);
    }

    /**
     * Turns the annotations of a declaration into others.
     *
     * @param was the declaration as it is written before supertypes change, and {@code is} afterwards
     */
    void annotate(String was, Annotations old, String is, Annotations wanted) {
        old.all().stream()
                .filter(annotation -> wanted.counterpart(annotation).isEmpty())
                .forEach(annotation -> remove(annotation, was));
        for (Annotation annotation : wanted.all()) {
            String text = SchemaPrinter.print(annotation);
            Optional<String> previous = old.counterpart(annotation).map(SchemaPrinter::print);
            if (previous.isEmpty() || !SameText.test(previous.get(), text)) {
                add(previous.isEmpty() ? Step.ADD : Step.REPLACE, is + " " + text + ";");
            }
        }
    }

    void remove(Annotation annotation, String declaration) {
        String name = annotation.kind().toString();
        if (annotation instanceof Annotation.Meta meta) {
            name += "(" + Literals.quote(meta.key()) + ")";
        } else if (annotation instanceof Annotation.Subkey) {
            name = SchemaPrinter.print(annotation);
        }
        add(Step.REMOVE, name + " from " + declaration + ";");
    }

    /** The query; none if there are no statements. */
    Optional<String> query() {
        List<String> lines = new ArrayList<>();
        statements.forEach((step, texts) -> {
            if (step.changesOneThing()) {
                texts.forEach(text -> lines.add(step.keyword + " " + text));
            } else {
                lines.add(step.keyword);
                lines.addAll(texts);
            }
        });
        return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
    }
}
