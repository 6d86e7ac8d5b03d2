package dev.tufa.cli.load.cells;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The command-line options that describe how values are written. A null one is inferred from the file. */
public record ValueOptions(
        String nullText,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable ZoneId zone) {}
