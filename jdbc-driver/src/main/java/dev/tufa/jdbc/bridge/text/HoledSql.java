package dev.tufa.jdbc.bridge.text;

import java.util.List;

/** A statement of the backend: pieces of text with a hole between each two. */
public record HoledSql(List<String> pieces, List<BridgePlaceholder> holes) {
    /** The text for one run. */
    public String fill(StatementBuilder builder) {
        if (holes.isEmpty()) {
            return pieces.get(0);
        }
        for (int index = 0; index < holes.size(); index++) {
            builder.append(pieces.get(index));
            holes.get(index).fill(builder);
        }
        builder.append(pieces.get(holes.size()));
        return builder.text();
    }

    /** The TypeQL queries that run before the statement. */
    public List<String> steps() {
        return holes.stream().distinct().flatMap(hole -> hole.step().stream()).toList();
    }

    /** The text for a reader. */
    @Override
    public String toString() {
        List<BridgePlaceholder> steps = holes.stream()
                .distinct()
                .filter(hole -> hole.step().isPresent())
                .toList();
        StringBuilder text = new StringBuilder(pieces.get(0));
        for (int index = 0; index < holes.size(); index++) {
            int step = steps.indexOf(holes.get(index));
            text.append(step < 0 ? "?" : "<rows of step " + (step + 1) + ">").append(pieces.get(index + 1));
        }
        return text.toString();
    }
}
