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
 * <p>Some columns, such as {@code iid}, are stored in an encoding that users do not see. The term for such a column
 * keeps the stored columns and their {@link StoredForm}, so that joins, filters and grouping can work on the indexed
 * columns and decoding happens last.
 *
 * @param stored the expression itself if the form is null, and otherwise the stored columns
 */
public record SqlTerm(List<String> stored, @Nullable StoredForm form) {
    private static final Pattern COLUMN = Pattern.compile("\\w+\\.(\\w+|\"[^\"]*\")");

    /** Whether a piece of SQL is just a column of a table. */
    public static boolean isColumn(String sql) {
        return COLUMN.matcher(sql).matches();
    }

    public static SqlTerm of(String sql) {
        return new SqlTerm(List.of(sql), null);
    }

    public static SqlTerm encoded(String column, StoredForm form) {
        return new SqlTerm(List.of(column), form);
    }

    /** The value as SQL users see it. */
    public String sql() {
        return form == null ? stored.get(0) : form.decode(stored);
    }

    /** This term unchanged if {@code target} is its own form, or decoded if {@code target} is null. */
    public SqlTerm as(@Nullable StoredForm target) {
        return target == null ? of(sql()) : this;
    }

    /** Wraps each stored column in an expression that preserves the encoding, such as {@code MIN}. */
    public SqlTerm map(UnaryOperator<String> wrap) {
        return new SqlTerm(stored.stream().map(wrap).toList(), form);
    }

    /** The names of the subquery columns that carry a term of this form under {@code name}. */
    public static List<String> columnNames(String name, @Nullable StoredForm form) {
        int width = form == null ? 1 : form.width();
        return IntStream.range(0, width)
                .mapToObj(part -> part == 0 ? name : name + "_" + part)
                .toList();
    }

    /** The select items that expose this term under {@code name}. */
    public String selectedAs(String name) {
        List<String> names = columnNames(name, form);
        StringJoiner items = new StringJoiner(", ");
        for (int part = 0; part < names.size(); part++) {
            items.add(stored.get(part) + " AS " + names.get(part));
        }
        return items.toString();
    }

    /** Refers to a term that the subquery {@code alias} exposes under {@code name}. */
    public static SqlTerm selectedFrom(String alias, String name, @Nullable StoredForm form) {
        return new SqlTerm(columnNames(name, form), form).map(column -> alias + "." + column);
    }

    /** The form that all the terms have, if they have one. */
    public static @Nullable StoredForm sharedForm(List<SqlTerm> terms) {
        StoredForm first = terms.isEmpty() ? null : terms.get(0).form;
        return terms.stream().allMatch(term -> Objects.equals(term.form, first)) ? first : null;
    }

    /** The first of the terms that is not null. */
    public static SqlTerm coalesce(List<SqlTerm> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        StoredForm shared = sharedForm(terms);
        StoredForm kept = shared != null && shared.width() == 1 ? shared : null;
        String items = terms.stream().map(term -> term.as(kept).stored.get(0)).collect(Collectors.joining(", "));
        return new SqlTerm(List.of("COALESCE(" + items + ")"), kept);
    }

    /** The condition that two terms are equal. */
    public String equalTo(SqlTerm other) {
        StoredForm shared = sharedForm(List.of(this, other));
        List<String> left = as(shared).stored;
        List<String> right = other.as(shared).stored;
        return IntStream.range(0, left.size())
                .mapToObj(part -> left.get(part) + " = " + right.get(part))
                .collect(Collectors.joining(" AND ", "(", ")"));
    }
}
