package dev.tufa.value.regex;

import dev.tufa.value.regex.CharacterSet.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The named sets of characters, from the JDK's Unicode tables. Each is computed when first asked for. */
final class UnicodeClasses {
    private static final Map<String, CharacterSet> COMPUTED = new ConcurrentHashMap<>();

    private static final Map<String, String> LONG_CATEGORY_NAMES = Map.ofEntries(
            Map.entry("uppercaseletter", "Lu"),
            Map.entry("lowercaseletter", "Ll"),
            Map.entry("titlecaseletter", "Lt"),
            Map.entry("letter", "L"),
            Map.entry("mark", "M"),
            Map.entry("number", "N"),
            Map.entry("decimalnumber", "Nd"),
            Map.entry("punctuation", "P"),
            Map.entry("symbol", "S"),
            Map.entry("currencysymbol", "Sc"),
            Map.entry("mathsymbol", "Sm"),
            Map.entry("separator", "Z"));

    /** Each as pairs of a range's first and last character. */
    private static final Map<String, String> ASCII = Map.ofEntries(
            Map.entry("alnum", "09AZaz"),
            Map.entry("alpha", "AZaz"),
            Map.entry("ascii", "\0\177"),
            Map.entry("blank", "\t\t  "),
            Map.entry("cntrl", "\0\037\177\177"),
            Map.entry("digit", "09"),
            Map.entry("graph", "!~"),
            Map.entry("lower", "az"),
            Map.entry("print", " ~"),
            Map.entry("punct", "!/:@[`{~"),
            Map.entry("space", "\t\r  "),
            Map.entry("upper", "AZ"),
            Map.entry("word", "09AZ__az"),
            Map.entry("xdigit", "09AFaf"));

    private static final int WORD_CATEGORIES = 1 << Character.NON_SPACING_MARK
            | 1 << Character.ENCLOSING_MARK
            | 1 << Character.COMBINING_SPACING_MARK
            | 1 << Character.DECIMAL_DIGIT_NUMBER
            | 1 << Character.CONNECTOR_PUNCTUATION;

    private UnicodeClasses() {}

    static boolean isWord(int codePoint) {
        return Character.isAlphabetic(codePoint)
                || (WORD_CATEGORIES >> Character.getType(codePoint) & 1) != 0
                || codePoint == 0x200C
                || codePoint == 0x200D;
    }

    static CharacterSet word() {
        return computed("\\w", UnicodeClasses::isWord);
    }

    static CharacterSet digit() {
        return computed("\\d", Character::isDigit);
    }

    static CharacterSet space() {
        return computed("\\s", each -> Character.isSpaceChar(each) || (each >= '\t' && each <= '\r') || each == 0x85);
    }

    static Optional<CharacterSet> ascii(String name) {
        return Optional.ofNullable(ASCII.get(name)).map(ends -> {
            List<Range> ranges = new ArrayList<>();
            for (int index = 0; index < ends.length(); index += 2) {
                ranges.add(new Range(ends.charAt(index), ends.charAt(index + 1)));
            }
            return CharacterSet.merging(ranges);
        });
    }

    /** A general category, script or binary property, such as {@code Lu}, {@code sc=Greek} or {@code Alphabetic}. */
    static Optional<CharacterSet> property(String written) {
        String name = written.replaceFirst("(?i)^(?:gc|general_category|sc|script) *[=:]", "")
                .strip()
                .toLowerCase(Locale.ROOT);
        if (name.equals("any")) {
            return Optional.of(CharacterSet.ALL);
        }
        if (name.equals("ascii")) {
            return ascii(name);
        }
        if (!name.matches("[a-z_ ]+")) {
            return Optional.empty();
        }
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        String known = LONG_CATEGORY_NAMES.getOrDefault(name.replaceAll("[_ ]", ""), capitalised.replace(' ', '_'));
        try {
            Matcher member = Pattern.compile("\\p{Is" + known + "}").matcher("");
            return Optional.of(computed(
                    known, each -> member.reset(Character.toString(each)).matches()));
        } catch (PatternSyntaxException e) {
            return Optional.empty();
        }
    }

    /** The set with every character that differs from one of its own only in case. */
    static CharacterSet inAnyCase(CharacterSet set) {
        List<Range> ranges = new ArrayList<>(set.ranges());
        for (List<Range> variants : Cases.VARIANTS) {
            if (variants.stream().anyMatch(variant -> set.contains(variant.first()))) {
                ranges.addAll(variants);
            }
        }
        return CharacterSet.merging(ranges);
    }

    private static CharacterSet computed(String name, IntPredicate member) {
        return COMPUTED.computeIfAbsent(name, unused -> CharacterSet.where(member));
    }

    private static final class Cases {
        private static final int LAST_CASED = 0x1FFFF;
        private static final int DOTTED_CAPITAL_I = 0x130;
        private static final int DOTLESS_SMALL_I = 0x131;
        static final List<List<Range>> VARIANTS = variants();

        private static List<List<Range>> variants() {
            Map<Integer, List<Range>> byFolding = new TreeMap<>();
            for (int each = 0; each <= LAST_CASED; each++) {
                int folded = Character.toLowerCase(Character.toUpperCase(each));
                if (folded != each && each != DOTTED_CAPITAL_I && each != DOTLESS_SMALL_I) {
                    byFolding
                            .computeIfAbsent(folded, key -> new ArrayList<>(List.of(new Range(key, key))))
                            .add(new Range(each, each));
                }
            }
            return List.copyOf(byFolding.values());
        }
    }
}
