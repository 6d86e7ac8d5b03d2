package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of a query, whose consumer chooses which columns are returned in their stored form and which are decoded.
 *
 * @param forms for each column, the stored form that it can be returned in, or null if it has none
 * @param text gives the SQL for a choice, which has for each column that form or null; the columns are named {@code
 *     c0}, {@code c1} and so on
 */
public record QuerySql(List<@Nullable StoredForm> forms, Function<List<@Nullable StoredForm>, String> text) {
    /** The SQL that returns every column in its stored form, if it has one. */
    String sql() {
        return text.apply(forms);
    }

    /** The forms, with null in place of each that fails a test. */
    public List<@Nullable StoredForm> formsWhere(Predicate<StoredForm> test) {
        List<@Nullable StoredForm> kept = new ArrayList<>();
        forms.forEach(form -> kept.add(form != null && test.test(form) ? form : null));
        return kept;
    }

    /** The forms, with null in place of each that differs from the other query's form at that position. */
    List<@Nullable StoredForm> sharedWith(List<@Nullable StoredForm> others) {
        List<@Nullable StoredForm> shared = new ArrayList<>();
        for (int index = 0; index < forms.size(); index++) {
            shared.add(Objects.equals(forms.get(index), others.get(index)) ? forms.get(index) : null);
        }
        return shared;
    }

    static List<@Nullable StoredForm> formsOf(List<SqlTerm> terms) {
        return terms.stream().<@Nullable StoredForm>map(SqlTerm::form).toList();
    }

    /** A select list that returns the terms in the chosen forms. */
    static String selectList(List<SqlTerm> terms, List<@Nullable StoredForm> chosen) {
        return IntStream.range(0, terms.size())
                .mapToObj(index -> terms.get(index).as(chosen.get(index)).selectedAs("c" + index))
                .collect(Collectors.joining(", "));
    }
}
