package dev.tufa.jdbc.bridge.evaluate;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Converts between local times and instants. The session's zone is the JVM's. */
public final class TimeZones {
    /** PostgreSQL takes an abbreviation for a fixed offset, even where it is also the name of a zone. */
    private static final Map<String, Integer> ABBREVIATIONS = Map.ofEntries(
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("z", 0),
            Map.entry("wet", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("jst", 9),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));

    private static final Map<String, String> REGIONS = ZoneId.getAvailableZoneIds().stream()
            .filter(name -> name.contains("/") && !name.startsWith("SystemV"))
            .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), name -> name));

    /** In this form of POSIX's, a positive offset is west of Greenwich. */
    private static final Pattern POSIX = Pattern.compile("(?i)(?:UTC|GMT)?([-+]?)(\\d\\d?)(?::(\\d\\d))?");

    private TimeZones() {}

    static Optional<ZoneId> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(ABBREVIATIONS.get(lower))
                .<ZoneId>map(ZoneOffset::ofHours)
                .or(() -> Optional.ofNullable(REGIONS.get(lower)).map(ZoneId::of))
                .or(() -> posix(name));
    }

    private static Optional<ZoneId> posix(String name) {
        Matcher offset = POSIX.matcher(name);
        if (!offset.matches()) {
            return Optional.empty();
        }
        int minutes = Integer.parseInt(offset.group(2)) * 60
                + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
        return Optional.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? 60 : -60) * minutes));
    }

    static ZoneId of(String name) {
        return named(name)
                .orElseThrow(() -> Refusals.beyondJava("the time zone " + Refusals.quoted(name))
                        .withHint("Use a name such as Europe/Oslo."));
    }

    /** A local time that occurs twice is the later of the two. */
    static OffsetDateTime resolve(LocalDateTime local, ZoneId zone) {
        return local.atZone(zone).withLaterOffsetAtOverlap().toOffsetDateTime();
    }

    static OffsetDateTime inSession(OffsetDateTime instant) {
        return instant.atZoneSameInstant(ZoneId.systemDefault()).toOffsetDateTime();
    }

    public static LocalDateTime local(OffsetDateTime instant) {
        return inSession(instant).toLocalDateTime();
    }

    public static OffsetDateTime zoned(LocalDateTime local) {
        return resolve(local, ZoneId.systemDefault());
    }

    public static LocalDateTime localIn(String zone, OffsetDateTime instant) {
        return instant.atZoneSameInstant(of(zone)).toLocalDateTime();
    }

    public static OffsetDateTime zonedIn(String zone, LocalDateTime local) {
        return resolve(local, of(zone));
    }
}
