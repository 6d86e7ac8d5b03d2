package dev.tufa.api;

import dev.tufa.error.text.TerminalText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Proofs as text and as a Mermaid flowchart. Whatever a user wrote or stored is escaped for each. */
final class ProofText {
    /** Steps that lie deeper are indented no further, so that the text stays linear in the size of the proof. */
    private static final int DEEPEST_INDENT = 40;

    private final Proofs proofs;
    private final StringBuilder text = new StringBuilder();
    private int nodes;

    ProofText(Proofs proofs) {
        this.proofs = proofs;
    }

    String text() {
        sections((heading, steps) -> {
            text.append(text.isEmpty() ? "" : "\n")
                    .append(TerminalText.escape(heading))
                    .append('\n');
            List<String> places = new ArrayList<>();
            ProofWalk.walk(steps, (step, depth) -> places.add(place(step)), () -> {});
            int width = places.stream().mapToInt(String::length).max().orElse(0);
            ProofWalk.walk(steps, (step, depth) -> line(step, depth, width), () -> {});
        });
        return text.toString();
    }

    private void line(Proofs.Step step, int depth, int width) {
        String place = place(step);
        String comment = comment(step);
        String code = isHeading(step) ? "" : step.statement() + (comment.isEmpty() ? ";" : ";  ");
        text.append(" ".repeat(width - place.length() + 2))
                .append(TerminalText.escape(place))
                .append(" | ")
                .append("  ".repeat(Math.min(depth, DEEPEST_INDENT)))
                .append(TerminalText.escape(code + (comment.isEmpty() ? "" : "# " + comment)))
                .append('\n');
    }

    String mermaid() {
        text.append("flowchart LR\n");
        sections((heading, steps) -> {
            Deque<String> path = new ArrayDeque<>(List.of(node(List.of(heading))));
            ProofWalk.walk(
                    steps,
                    (step, depth) -> {
                        String node = node(List.of(
                                place(step) + (isHeading(step) ? "" : " | " + step.statement()), comment(step)));
                        text.append("  ")
                                .append(path.element())
                                .append(" --> ")
                                .append(node)
                                .append('\n');
                        path.push(node);
                    },
                    path::pop);
        });
        return text.toString();
    }

    private String node(List<String> lines) {
        String node = "n" + ++nodes;
        String label = lines.stream()
                .filter(line -> !line.isEmpty())
                .map(ProofText::entities)
                .collect(Collectors.joining("<br>"));
        text.append("  ").append(node).append("[\"").append(label).append("\"]\n");
        return node;
    }

    /** Mermaid reads a label as HTML, Markdown and TeX, so all punctuation but the plainest becomes an entity. */
    private static String entities(String line) {
        return TerminalText.escape(line)
                .codePoints()
                .mapToObj(point -> Character.isLetterOrDigit(point) || " ,=()".indexOf(point) >= 0
                        ? Character.toString(point)
                        : "#" + point + ";")
                .collect(Collectors.joining());
    }

    private void sections(BiConsumer<String, List<Proofs.Step>> section) {
        int number = 0;
        for (Proofs.Proof proof : proofs.answers()) {
            Map<String, @Nullable Concept> values = new LinkedHashMap<>();
            proof.answer()
                    .columns()
                    .forEach(column -> values.put(column.name(), proof.answer().get(column.name())));
            number++;
            section.accept("Answer " + number + (values.isEmpty() ? "" : ": " + values(values)), proof.because());
        }
        Proofs.Step failed = proofs.failed();
        if (failed != null) {
            section.accept("No answer", List.of(failed));
        }
    }

    /** Whether the steps beneath it show all of its text and values. */
    private static boolean isHeading(Proofs.Step step) {
        return step.kind() == Proofs.Kind.BRANCH
                || step.kind() == Proofs.Kind.OPTIONAL
                || step.kind() == Proofs.Kind.ROW;
    }

    private static String place(Proofs.Step step) {
        return (step.function() == null ? "" : step.function() + ":") + step.line();
    }

    private String comment(Proofs.Step step) {
        if (isHeading(step) || step.values().isEmpty()) {
            return step.remark();
        }
        String between = step.kind() == Proofs.Kind.FAILED && step.rows().orElse(0) > 1 ? "; one has " : ": ";
        return (step.remark().isEmpty() ? "" : step.remark() + between) + values(step.values());
    }

    private String values(Map<String, @Nullable Concept> values) {
        StringJoiner shown = new StringJoiner(", ");
        values.forEach((name, concept) -> shown.add("$" + name + " = " + name(concept)));
        return shown.toString();
    }

    private String name(@Nullable Concept concept) {
        if (concept instanceof Concept.Instance instance) {
            List<Concept.Attribute> keys = proofs.keys().getOrDefault(instance, List.of());
            return instance.type() + (keys.isEmpty() ? " " + instance.iid() : list(keys, "(", ")"));
        } else if (concept instanceof Concept.Attribute attribute) {
            return attribute.value().toString();
        } else if (concept instanceof Concept.Plain plain) {
            return plain.value().toString();
        } else if (concept instanceof Concept.Items list) {
            return list(list.items(), "[", "]");
        }
        return concept instanceof Concept.Type type ? type.label() : "_";
    }

    private String list(List<? extends Concept> items, String open, String close) {
        return items.stream().map(this::name).collect(Collectors.joining(", ", open, close));
    }
}
