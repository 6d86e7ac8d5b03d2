package dev.tufa.value.regex;

import dev.tufa.value.regex.CharacterSet.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses what matches one character: a literal, an escape or a bracketed class. */
final class ClassParser {
    private final PatternCursor cursor;

    ClassParser(PatternCursor cursor) {
        this.cursor = cursor;
    }

    CharacterSet parse() {
        if (cursor.accept(".")) {
            return cursor.has('s') ? CharacterSet.ALL : CharacterSet.of('\n').complement();
        }
        return named().orElseGet(() -> cased(CharacterSet.of(literal())));
    }

    private Optional<CharacterSet> named() {
        if (cursor.accept("[")) {
            return Optional.of(bracketed());
        }
        for (String letter : List.of("d", "s", "w", "p", "D", "S", "W", "P")) {
            if (cursor.accept("\\" + letter)) {
                CharacterSet set = escaped(Character.toLowerCase(letter.charAt(0)));
                return Optional.of(Character.isUpperCase(letter.charAt(0)) ? set.complement() : set);
            }
        }
        return Optional.empty();
    }

    private CharacterSet escaped(char letter) {
        CharacterSet set = switch (letter) {
            case 'd' -> UnicodeClasses.digit();
            case 's' -> UnicodeClasses.space();
            case 'w' -> UnicodeClasses.word();
            default -> cased(property());
        };
        return cursor.has('u') ? set : set.intersection(CharacterSet.range(0, 0x7F));
    }

    private CharacterSet property() {
        String name = cursor.accept("{") ? cursor.until("}") : Character.toString(cursor.next());
        return UnicodeClasses.property(name)
                .orElseThrow(() -> cursor.error("'" + name + "' is not a Unicode property"));
    }

    private CharacterSet bracketed() {
        cursor.descend();
        boolean negated = cursor.accept("^");
        CharacterSet set = cursor.accept("]") ? CharacterSet.of(']').union(members()) : members();
        while (!cursor.accept("]")) {
            int operator = cursor.next();
            cursor.next();
            CharacterSet other = members();
            set = switch (operator) {
                case '&' -> set.intersection(other);
                case '-' -> set.minus(other);
                default -> set.minus(other).union(other.minus(set));
            };
        }
        cursor.ascend();
        return negated ? set.complement() : set;
    }

    private CharacterSet members() {
        List<Range> ranges = new ArrayList<>();
        cursor.skipIgnored();
        while (!cursor.sees("]") && !cursor.sees("&&") && !cursor.sees("--") && !cursor.sees("~~")) {
            if (cursor.atEnd()) {
                throw cursor.error("a ']' is missing");
            }
            ranges.addAll(posix().or(this::named).orElseGet(this::range).ranges());
            cursor.skipIgnored();
        }
        return cased(CharacterSet.merging(ranges));
    }

    private Optional<CharacterSet> posix() {
        String written = cursor.sees("[:") ? cursor.peekUntil(":]") : "";
        Optional<CharacterSet> set = UnicodeClasses.ascii(written.replaceFirst("^\\[:\\^?", ""));
        if (set.isPresent()) {
            cursor.until(":]");
        }
        return written.startsWith("[:^") ? set.map(each -> cased(each).complement()) : set;
    }

    private CharacterSet range() {
        int first = literal();
        if (cursor.sees("-]") || cursor.sees("--") || !cursor.accept("-")) {
            return CharacterSet.of(first);
        }
        int last = literal();
        if (last < first) {
            throw cursor.error("a range of characters ends before it starts");
        }
        return CharacterSet.range(first, last);
    }

    private int literal() {
        if (!cursor.accept("\\")) {
            return cursor.next();
        }
        int letter = cursor.next();
        int control = "afnrtv".indexOf(letter);
        if (control >= 0) {
            return "\007\f\n\r\t\013".charAt(control);
        }
        int width = "xuU".indexOf(letter);
        if (width >= 0) {
            return hexadecimal(2 << width);
        }
        if (letter >= 0x80 || Character.isLetterOrDigit(letter)) {
            throw cursor.error(
                    Character.isDigit(letter)
                            ? "it cannot refer back to a group"
                            : "'\\" + Character.toString(letter) + "' is not an escape here");
        }
        return letter;
    }

    private int hexadecimal(int length) {
        StringBuilder digits = new StringBuilder();
        if (cursor.accept("{")) {
            digits.append(cursor.until("}"));
        } else {
            for (int index = 0; index < length; index++) {
                digits.appendCodePoint(cursor.next());
            }
        }
        String text = digits.toString();
        long value = text.matches("\\p{XDigit}{1,8}") ? Long.parseLong(text, 16) : Long.MAX_VALUE;
        if (value > Character.MAX_CODE_POINT || (value != 0 && !CharacterSet.TEXT.contains((int) value))) {
            throw cursor.error("'" + text + "' is not the hexadecimal number of a character");
        }
        return (int) value;
    }

    private CharacterSet cased(CharacterSet set) {
        return cursor.has('i') ? UnicodeClasses.inAnyCase(set) : set;
    }
}
