package dev.tufa.jdbc.bridge.text;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression of the backend's SQL.
 *
 * <p>A column such as {@code iid} is shown in another form than it is stored in. Its term keeps the stored columns, so
 * that joins, filters and groups can work on those, where the indexes are.
 *
 * @param stored the expression itself, or with a form the columns that it decodes
 */
public record Term(List<String> stored, @Nullable StoredForm form) {
    private static final Pattern COLUMN = Pattern.compile("\\w+\\.(\\w+|\"[^\"]*\")");

    /** Whether a piece of SQL is just a column of a table. */
    public static boolean isColumn(String sql) {
        return COLUMN.matcher(sql).matches();
    }

    public static Term of(String sql) {
        return new Term(List.of(sql), null);
    }

    public static Term encoded(String column, StoredForm form) {
        return new Term(List.of(column), form);
    }

    /** The value as SQL users see it. */
    public String sql() {
        return form == null ? stored.get(0) : form.decode(stored);
    }

    /** This term in {@code target}, which is its own form or null for none. */
    public Term as(@Nullable StoredForm target) {
        return target == null ? of(sql()) : this;
    }

    /** This term with each of its stored columns wrapped in something that keeps their form. */
    public Term map(UnaryOperator<String> wrap) {
        return new Term(stored.stream().map(wrap).toList(), form);
    }

    /** The columns that hold a term of this form when a subquery gives it out as {@code name}. */
    public static List<String> columnNames(String name, @Nullable StoredForm form) {
        int width = form == null ? 1 : form.width();
        return IntStream.range(0, width)
                .mapToObj(part -> part == 0 ? name : name + "_" + part)
                .toList();
    }

    /** The items of a select list that give this term out as {@code name}. */
    public String selectedAs(String name) {
        List<String> names = columnNames(name, form);
        StringJoiner items = new StringJoiner(", ");
        for (int part = 0; part < names.size(); part++) {
            items.add(stored.get(part) + " AS " + names.get(part));
        }
        return items.toString();
    }

    /** The term that the subquery {@code alias} gives out as {@code name}. */
    public static Term selectedFrom(String alias, String name, @Nullable StoredForm form) {
        return new Term(columnNames(name, form), form).map(column -> alias + "." + column);
    }

    /** The form that all the terms have, if they have one. */
    public static @Nullable StoredForm sharedForm(List<Term> terms) {
        StoredForm first = terms.isEmpty() ? null : terms.get(0).form;
        return terms.stream().allMatch(term -> Objects.equals(term.form, first)) ? first : null;
    }

    /** The first of the terms that is not null. */
    public static Term coalesce(List<Term> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        StoredForm shared = sharedForm(terms);
        StoredForm kept = shared != null && shared.width() == 1 ? shared : null;
        String items = terms.stream().map(term -> term.as(kept).stored.get(0)).collect(Collectors.joining(", "));
        return new Term(List.of("COALESCE(" + items + ")"), kept);
    }

    /** The condition that two terms are equal. */
    public String equalTo(Term other) {
        StoredForm shared = sharedForm(List.of(this, other));
        List<String> left = as(shared).stored;
        List<String> right = other.as(shared).stored;
        return IntStream.range(0, left.size())
                .mapToObj(part -> left.get(part) + " = " + right.get(part))
                .collect(Collectors.joining(" AND ", "(", ")"));
    }
}
