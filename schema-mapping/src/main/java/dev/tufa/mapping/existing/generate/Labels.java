package dev.tufa.mapping.existing.generate;

import dev.tufa.syntax.scan.Scanner;
import dev.tufa.value.ValueType;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out TypeQL labels for SQL names, each only once. */
final class Labels {
    private final Set<String> taken = new HashSet<>();

    /** A name in lower case with hyphens between its words: {@code InvoiceLine} and {@code invoice_line} alike. */
    static String words(String name) {
        String separated = name.replaceAll("(?<=[\\p{Ll}])(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT);
        StringBuilder label = new StringBuilder();
        separated
                .codePoints()
                .forEach(letter -> label.appendCodePoint(
                        letter != '_' && Scanner.isLabel("x" + Character.toString(letter)) ? letter : '-'));
        return label.toString().replaceAll("-+", "-").replaceAll("^-|-$", "");
    }

    /**
     * The label {@code wanted}, or one like it that is legal and free.
     *
     * @param noun what is being named, which sets the label apart from a reserved word
     */
    String claim(String wanted, String noun) {
        String legal = wanted;
        if (!Scanner.isLabel(legal) || ValueType.Primitive.named(legal).isPresent()) {
            legal = Scanner.isLabel(wanted + "-" + noun)
                    ? wanted + "-" + noun
                    : noun + "-" + (wanted.isEmpty() ? "unnamed" : wanted);
        }
        String label = legal;
        for (int number = 2; !taken.add(label); number++) {
            label = legal + "-" + number;
        }
        return label;
    }

    boolean isTaken(String label) {
        return taken.contains(label);
    }
}
