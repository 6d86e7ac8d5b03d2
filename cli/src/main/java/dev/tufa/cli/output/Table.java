package dev.tufa.cli.output;

import dev.tufa.error.text.TerminalText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Lays rows out in aligned columns, wrapping the widest so that all fit the screen. */
final class Table {
    private static final String GAP = " | ";
    private static final int NARROWEST = 6;

    /** Longer cells stick out, where there is no screen to wrap them for, instead of padding every row. */
    private static final int WIDEST_PADDING = 200;

    private final List<Cell> header;
    private final int screen;
    private final int[] wanted;
    private int[] widths = {};

    Table(List<String> columns, int screen) {
        this.header = columns.stream().map(Cell::text).toList();
        this.screen = screen;
        this.wanted = new int[columns.size()];
        measure(header);
    }

    /** Draws some more rows, under a header if they are the first or change the columns' widths. */
    void draw(List<List<Cell>> rows, Consumer<String> output) {
        if (header.isEmpty()) {
            return;
        }
        rows.forEach(this::measure);
        int[] fitted = fit();
        if (Arrays.stream(fitted).sum() > room()) {
            rows.forEach(row -> drawVertically(row, output));
            return;
        }
        if (!Arrays.equals(fitted, widths)) {
            widths = fitted;
            drawRow(header, output);
            output.accept(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
        }
        rows.forEach(row -> drawRow(row, output));
    }

    private void measure(List<Cell> row) {
        for (int column = 0; column < wanted.length; column++) {
            int width = TerminalText.width(TerminalText.escape(row.get(column).text()));
            wanted[column] = Math.max(wanted[column], Math.min(width, WIDEST_PADDING));
        }
    }

    private int room() {
        return screen - GAP.length() * (wanted.length - 1);
    }

    /** The column widths, cut to the greatest common maximum with which the table fits the screen. */
    private int[] fit() {
        int cap = WIDEST_PADDING;
        while (cap > NARROWEST && Arrays.stream(capped(cap)).sum() > room()) {
            cap--;
        }
        return capped(cap);
    }

    private int[] capped(int cap) {
        return Arrays.stream(wanted).map(width -> Math.min(width, cap)).toArray();
    }

    private void drawRow(List<Cell> row, Consumer<String> output) {
        List<List<String>> pieces = new ArrayList<>();
        int height = 1;
        for (int column = 0; column < widths.length; column++) {
            String text = TerminalText.escape(row.get(column).text());
            pieces.add(screen == Integer.MAX_VALUE ? List.of(text) : wrap(text, widths[column]));
            height = Math.max(height, pieces.get(column).size());
        }
        for (int level = 0; level < height; level++) {
            StringJoiner line = new StringJoiner(GAP);
            for (int column = 0; column < widths.length; column++) {
                String piece =
                        level < pieces.get(column).size() ? pieces.get(column).get(level) : "";
                String padding = " ".repeat(Math.max(0, widths[column] - TerminalText.width(piece)));
                line.add(row.get(column).number() ? padding + piece : piece + padding);
            }
            output.accept(line.toString().stripTrailing());
        }
    }

    /** Prints one "name: value" line for each column, for tables that are too wide for the screen. */
    private void drawVertically(List<Cell> row, Consumer<String> output) {
        for (int column = 0; column < wanted.length; column++) {
            output.accept(TerminalText.escape(
                    header.get(column).text() + ": " + row.get(column).text()));
        }
        output.accept("");
    }

    /** Cuts text into pieces of at most this width, after a space where there is one. */
    private static List<String> wrap(String text, int width) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        int afterSpace = 0;
        int used = 0;
        int index = 0;
        while (index < text.length()) {
            int next = text.offsetByCodePoints(index, 1);
            used += TerminalText.width(text.substring(index, next));
            if (used > width && index > start) {
                int cut = afterSpace > start ? afterSpace : index;
                pieces.add(text.substring(start, cut));
                start = cut;
                index = cut;
                used = 0;
            } else {
                afterSpace = text.charAt(index) == ' ' ? next : afterSpace;
                index = next;
            }
        }
        pieces.add(text.substring(start));
        return pieces;
    }
}
