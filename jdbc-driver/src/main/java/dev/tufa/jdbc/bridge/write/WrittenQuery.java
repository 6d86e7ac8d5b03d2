package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query whose text waits for one choice: which of its columns stay in their stored form.
 *
 * @param forms for each column the form that it can be given out in, or null
 * @param text the text, given for each column that form or null; the columns are named {@code c0}, {@code c1}...
 */
public record WrittenQuery(List<@Nullable StoredForm> forms, Function<List<@Nullable StoredForm>, String> text) {
    /** The text with every column in the form it can have. */
    String sql() {
        return text.apply(forms);
    }

    /** Those of the forms that pass a test. */
    public List<@Nullable StoredForm> formsWhere(Predicate<StoredForm> test) {
        List<@Nullable StoredForm> kept = new ArrayList<>();
        forms.forEach(form -> kept.add(form != null && test.test(form) ? form : null));
        return kept;
    }

    /** The forms that this query and some other columns agree on. */
    List<@Nullable StoredForm> sharedWith(List<@Nullable StoredForm> others) {
        List<@Nullable StoredForm> shared = new ArrayList<>();
        for (int index = 0; index < forms.size(); index++) {
            shared.add(Objects.equals(forms.get(index), others.get(index)) ? forms.get(index) : null);
        }
        return shared;
    }

    static List<@Nullable StoredForm> formsOf(List<Term> terms) {
        List<@Nullable StoredForm> forms = new ArrayList<>();
        terms.forEach(term -> forms.add(term.form()));
        return forms;
    }

    /** A select list that gives out terms in the chosen forms. */
    static String selectList(List<Term> terms, List<@Nullable StoredForm> chosen) {
        return IntStream.range(0, terms.size())
                .mapToObj(index -> terms.get(index).as(chosen.get(index)).selectedAs("c" + index))
                .collect(Collectors.joining(", "));
    }
}
