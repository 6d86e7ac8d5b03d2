package dev.tufa.calcite.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A {@code SELECT} while its clauses are being collected. */
final class Select {
    final List<String> fields = new ArrayList<>();
    /** For each field, whether it is a plain column of this block. */
    final List<Boolean> plain = new ArrayList<>();

    String from = "";
    String where = "";
    String groupBy = "";
    String tail = "";
    boolean distinct;
    boolean joined;

    void setFields(List<String> newFields, List<Boolean> newPlain) {
        List<String> copy = List.copyOf(newFields);
        List<Boolean> plainCopy = List.copyOf(newPlain);
        fields.clear();
        fields.addAll(copy);
        plain.clear();
        plain.addAll(plainCopy);
    }

    String text(List<String> quotedNames) {
        StringJoiner columns = new StringJoiner(", ", distinct ? "SELECT DISTINCT " : "SELECT ", "");
        for (int index = 0; index < fields.size(); index++) {
            String name = quotedNames.get(index);
            columns.add(
                    fields.get(index).endsWith("." + name) && plain.get(index)
                            ? fields.get(index)
                            : fields.get(index) + " AS " + name);
        }
        return columns + clause("FROM ", from) + clause("WHERE ", where) + clause("GROUP BY ", groupBy) + tail;
    }

    private static String clause(String keyword, String content) {
        return content.isEmpty() ? "" : "\n" + keyword + content;
    }
}
