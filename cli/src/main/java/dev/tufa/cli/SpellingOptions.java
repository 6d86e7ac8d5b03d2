package dev.tufa.cli;

import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.load.cells.DateOrder;
import dev.tufa.cli.load.cells.DecimalMark;
import dev.tufa.cli.load.cells.ValueOptions;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how dates and numbers are written. */
final class SpellingOptions {
    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "Whether 01/02/2024 is day-first or month-first.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "Whether one and a half is 1.5 or 1,5.")
    private @Nullable DecimalMark decimalMark;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone of datetime-tz cells that name none, and the zone to which a time with an offset is converted for a datetime.")
    private @Nullable String timeZone;

    ValueOptions withNull(String nullText) {
        try {
            return new ValueOptions(nullText, dateOrder, decimalMark, timeZone == null ? null : ZoneId.of(timeZone));
        } catch (DateTimeException unknown) {
            throw new UsageException("--time-zone: '" + timeZone + "' is no zone. Try one like Europe/Oslo or +01:00.");
        }
    }
}
