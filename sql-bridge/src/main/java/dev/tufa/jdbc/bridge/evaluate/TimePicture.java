package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.error.TufaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the format of {@code TO_CHAR} or {@code TO_DATE} into its fields and its plain characters. */
public final class TimePicture {
    private static final String FIELDS =
            "A\\.D\\.|A\\.M\\.|AD|AM|B\\.C\\.|BC|CC|DAY|DDD|DD|DY|D|FF[1-6]|FX|HH24|HH12|HH|IDDD|ID|IW|IYYY"
                    + "|IYY|IY|I|J|MI|MM|MONTH|MON|MS|OF|P\\.M\\.|PM|Q|RM|SSSSS|SSSS|SS|TZH|TZM|TZ|US|WW|W|Y,YYY|YYYY|YYY|YY|Y";
    private static final Pattern PART = Pattern.compile(
            "(?<prefix>FM|fm|TM|tm)?(?:(?<field>Day|Dy|Month|Mon|" + FIELDS + "|" + FIELDS.toLowerCase(Locale.ROOT)
                    + ")(?<suffix>TH|th|SP)?|\"(?<quoted>(?:[^\"\\\\]|\\\\.?)*+)\"?|\\\\(?=\")(?<escaped>.)|(?<plain>.)|$)",
            Pattern.DOTALL);

    private static final int MOST_CACHED = 256;
    private static final Map<String, List<Part>> CACHE = new ConcurrentHashMap<>();

    public sealed interface Part {}

    /** @param quoted whether it stood in double quotes */
    public record Text(String text, boolean quoted) implements Part {}

    /**
     * @param written the field in the case that it was written in
     * @param padded whether it lacks the prefix {@code FM}
     * @param suffix {@code TH}, {@code th} or empty
     */
    public record Field(String written, boolean padded, String suffix) implements Part {
        public String name() {
            return written.toUpperCase(Locale.ROOT);
        }

        /** A capitalised word, in the case of this field. */
        String cased(String word) {
            return written.equals(name())
                    ? word.toUpperCase(Locale.ROOT)
                    : Character.isLowerCase(written.charAt(0)) ? word.toLowerCase(Locale.ROOT) : word;
        }

        TufaException refusal() {
            return Refusals.beyondJava("the field " + written + " in this format");
        }
    }

    private TimePicture() {}

    public static List<Part> parts(String format) {
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(format, TimePicture::split);
    }

    private static List<Part> split(String format) {
        List<Part> parts = new ArrayList<>();
        Matcher part = PART.matcher(format);
        while (part.find()) {
            if (part.group("field") != null) {
                String suffix = Objects.requireNonNullElse(part.group("suffix"), "");
                if ("TM".equalsIgnoreCase(part.group("prefix"))) {
                    throw Refusals.beyondJava("names in the server's language (TM)");
                }
                parts.add(new Field(
                        part.group("field"), part.group("prefix") == null, suffix.equals("SP") ? "" : suffix));
            } else if (part.group("quoted") != null) {
                parts.add(new Text(part.group("quoted").replaceAll("(?s)\\\\(.)", "$1"), true));
            } else if (part.group("escaped") != null || part.group("plain") != null) {
                parts.add(new Text(Objects.requireNonNullElse(part.group("plain"), "\""), false));
            }
        }
        return List.copyOf(parts);
    }

    /** The English name of a month or of a day of the week. */
    static String name(Enum<?> monthOrDay) {
        return monthOrDay.name().charAt(0) + monthOrDay.name().substring(1).toLowerCase(Locale.ROOT);
    }
}
