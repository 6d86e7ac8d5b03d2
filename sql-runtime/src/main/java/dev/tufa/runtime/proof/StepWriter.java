package dev.tufa.runtime.proof;

import dev.tufa.api.Concept;
import dev.tufa.api.Proofs;
import dev.tufa.error.Span;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the chosen derivations into the steps of the API. It does not recurse, since a proof can be very deep. */
final class StepWriter {
    private final Concepts concepts;
    private final Set<Datum.Instance> instances = new LinkedHashSet<>();
    private final Map<Span, String> texts = new HashMap<>();

    /** An entry whose steps are yet to be added to a list. */
    private record Task(Entry entry, List<Proofs.Step> target) {}

    StepWriter(Concepts concepts) {
        this.concepts = concepts;
    }

    /** The entities and relations that have been shown. */
    Set<Datum.Instance> instances() {
        return instances;
    }

    void note(@Nullable Datum cell) {
        if (cell instanceof Datum.Instance instance) {
            instances.add(instance);
        } else if (cell instanceof Datum.Items list) {
            list.items().forEach(this::note);
        }
    }

    /** The steps of one answer. A call is proved only where it first occurs, or the tree could be exponential. */
    List<Proofs.Step> steps(Goal root, LeastDepth best) {
        List<Proofs.Step> steps = new ArrayList<>();
        Set<Goal> proved = new HashSet<>();
        Deque<Task> tasks = new ArrayDeque<>();
        push(best.derivation(root), steps, tasks);
        for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
            if (task.entry() instanceof Entry.Quote quote) {
                List<Proofs.Step> because = new ArrayList<>();
                task.target()
                        .add(step(
                                isRepeated(quote, proved) ? repeated(quote) : quote,
                                Collections.unmodifiableList(because)));
                push(quote.because(), because, tasks);
            } else {
                Goal goal = ((Entry.Premise) task.entry()).goal();
                if (goal.weight == 0 || proved.add(goal)) {
                    push(best.derivation(goal), task.target(), tasks);
                }
            }
        }
        return Collections.unmodifiableList(steps);
    }

    private static boolean isRepeated(Entry.Quote quote, Set<Goal> proved) {
        return quote.citation().kind() == Proofs.Kind.CALL
                && quote.because().stream()
                        .allMatch(entry -> entry instanceof Entry.Premise premise && proved.contains(premise.goal()));
    }

    private static Entry.Quote repeated(Entry.Quote quote) {
        Entry.Citation call = quote.citation();
        return new Entry.Quote(
                new Entry.Citation(Proofs.Kind.REPEATED, call.body(), call.span(), call.shown(), "proved above"),
                quote.row(),
                List.of());
    }

    private static void push(List<Entry> entries, List<Proofs.Step> target, Deque<Task> tasks) {
        for (int index = entries.size() - 1; index >= 0; index--) {
            tasks.push(new Task(entries.get(index), target));
        }
    }

    Proofs.Step step(Entry.Quote quote, List<Proofs.Step> because) {
        Entry.Citation citation = quote.citation();
        Map<String, @Nullable Concept> values = new LinkedHashMap<>();
        for (Variable variable : citation.shown()) {
            if (variable.named()) {
                Datum cell = quote.row().get(variable);
                note(cell);
                values.put(variable.name(), cell == null ? null : concepts.of(cell));
            }
        }
        return new Proofs.Step(
                citation.kind(),
                texts.computeIfAbsent(citation.span(), StepWriter::oneLine),
                citation.body().storedName(),
                citation.body().line(citation.span()),
                Collections.unmodifiableMap(values),
                quote.rows(),
                citation.remark(),
                because);
    }

    /** The text without its comments, line breaks and last semicolon. */
    private static String oneLine(Span span) {
        String text = span.text();
        StringBuilder line = new StringBuilder();
        Scanner scanner = new Scanner(text);
        int end = 0;
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            line.append(scanner.start() > end ? " " : "").append(text, scanner.start(), scanner.end());
            end = scanner.end();
        }
        return text.endsWith(";") ? line.substring(0, line.length() - 1) : line.toString();
    }
}
