package dev.tufa.translator.structure;

import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.syntax.scan.Parameters;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.List;

/**
 * One text of a query's shape, with its literals. Texts of one shape differ only in those, so they share a structure
 * whose {@link Place places} count each literal as one character.
 */
public final class Wording {
    /** What a cache keeps in place of a user's text. */
    public static final Wording NONE = new Wording(Source.of(""), List.of());

    private final Source source;
    private final List<Value> literals;

    /** Where each literal ends in the text. */
    private final int[] ends;

    /** The same, with each literal counted as one character. */
    private final int[] shortEnds;

    /** @param literals the values of the text's parameters, by ordinal */
    public Wording(Source source, List<Value> literals) {
        this.source = source;
        this.literals = literals;
        ends = new int[literals.size()];
        shortEnds = new int[literals.size()];
        Scanner scanner = new Scanner(source.text());
        Parameters parameters = new Parameters();
        int saved = 0;
        for (int found = 0; found < ends.length && scanner.next() != TokenKind.END_OF_TEXT; ) {
            if (parameters.isParameter(scanner)) {
                saved += scanner.end() - scanner.start() - 1;
                ends[found] = scanner.end();
                shortEnds[found++] = scanner.end() - saved;
            }
        }
    }

    public String text() {
        return source.text();
    }

    public Value value(Vertex.Literal literal) {
        return literal instanceof Vertex.Parameter parameter
                ? literals.get(parameter.ordinal())
                : ((Vertex.Constant) literal).value();
    }

    /** Where a place is in this text. */
    public Span span(Place place) {
        return new Span(source, convert(place.start(), shortEnds, ends), convert(place.end(), shortEnds, ends));
    }

    /** The place of a part of this text. */
    public Place place(Span span) {
        return new Place(convert(span.start(), ends, shortEnds), convert(span.end(), ends, shortEnds));
    }

    private static int convert(int offset, int[] from, int[] to) {
        int found = Arrays.binarySearch(from, offset);
        int before = found >= 0 ? found : -found - 2;
        return before < 0 ? offset : offset - from[before] + to[before];
    }
}
