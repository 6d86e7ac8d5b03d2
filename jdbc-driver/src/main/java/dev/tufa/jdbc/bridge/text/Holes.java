package dev.tufa.jdbc.bridge.text;

import java.util.ArrayList;
import java.util.List;

/**
 * The holes of a statement that is being written. Each stands in the text as its number between NULs, which no SQL holds,
 * so that pieces of text can be reordered and repeated freely.
 */
public final class Holes {
    private static final String MARK = "\0";

    private final List<BridgePlaceholder> holes = new ArrayList<>();

    /** The text that stands for a hole. */
    public String add(BridgePlaceholder hole) {
        holes.add(hole);
        return MARK + (holes.size() - 1) + MARK;
    }

    public static boolean occurIn(String sql) {
        return sql.contains(MARK);
    }

    /** A finished statement, cut at its holes. */
    public HoledSql cut(String sql) {
        String[] parts = sql.split(MARK, -1);
        List<String> pieces = new ArrayList<>();
        List<BridgePlaceholder> between = new ArrayList<>();
        for (int index = 0; index < parts.length; index++) {
            if (index % 2 == 0) {
                pieces.add(parts[index]);
            } else {
                between.add(holes.get(Integer.parseInt(parts[index])));
            }
        }
        return new HoledSql(pieces, between);
    }
}
