package dev.tufa.cli.load.cells;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the user said about how a file spells its values; null leaves it to the file to show. */
public record Spelling(
        String nullText,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable ZoneId zone) {}
