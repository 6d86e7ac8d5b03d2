package dev.tufa.calcite.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * SQL text with placeholders, which are given their values each time it runs.
 *
 * @param <P> what says which value a placeholder takes
 * @param pieces the text before, between and after the placeholders
 */
public record ParameterisedSql<P>(List<String> pieces, List<P> placeholders) {
    /** This SQL with more text, which has no placeholder, on both sides. */
    public ParameterisedSql<P> between(String before, String after) {
        List<String> longer = new ArrayList<>(pieces);
        longer.set(0, before + longer.get(0));
        longer.set(longer.size() - 1, longer.get(longer.size() - 1) + after);
        return new ParameterisedSql<>(longer, placeholders);
    }

    /** The text with a {@code ?} for each placeholder. */
    public String text() {
        return String.join("?", pieces);
    }

    /** The text with each placeholder replaced by some SQL. */
    public String text(Function<? super P, String> replacement) {
        StringBuilder text = new StringBuilder();
        forEach(text::append, placeholder -> text.append(replacement.apply(placeholder)));
        return text.toString();
    }

    /** Visits the pieces and the placeholders in the order of the text. */
    public void forEach(Consumer<String> piece, Consumer<? super P> placeholder) {
        piece.accept(pieces.get(0));
        for (int index = 0; index < placeholders.size(); index++) {
            placeholder.accept(placeholders.get(index));
            piece.accept(pieces.get(index + 1));
        }
    }

    /**
     * Lets a statement be assembled from plain strings. Until {@link #build}, a placeholder is a mark in the text: a
     * number between two NULs, which SQL never holds. Marked text can be reordered, repeated or dropped.
     */
    public static final class Builder<P> {
        private static final String MARK = "\0";
        private static final String VERBATIM = "v";

        private final List<P> placeholders = new ArrayList<>();
        private final List<String> verbatim = new ArrayList<>();

        public static boolean hasMarks(String sql) {
            return sql.contains(MARK);
        }

        /** The mark for a placeholder. */
        public String mark(P placeholder) {
            placeholders.add(placeholder);
            return MARK + (placeholders.size() - 1) + MARK;
        }

        /** A mark for SQL that must come out unchanged, even if the text around it is indented. */
        public String verbatim(String sql) {
            verbatim.add(sql);
            return MARK + VERBATIM + (verbatim.size() - 1) + MARK;
        }

        /** Cuts the finished statement at its marks. */
        public ParameterisedSql<P> build(String marked) {
            String[] parts = marked.split(MARK, -1);
            List<String> pieces = new ArrayList<>();
            List<P> used = new ArrayList<>();
            StringBuilder piece = new StringBuilder();
            for (int index = 0; index < parts.length; index++) {
                if (index % 2 == 0) {
                    piece.append(parts[index]);
                } else if (parts[index].startsWith(VERBATIM)) {
                    piece.append(verbatim.get(Integer.parseInt(parts[index].substring(VERBATIM.length()))));
                } else {
                    pieces.add(piece.toString());
                    piece.setLength(0);
                    used.add(placeholders.get(Integer.parseInt(parts[index])));
                }
            }
            pieces.add(piece.toString());
            return new ParameterisedSql<>(List.copyOf(pieces), List.copyOf(used));
        }
    }
}
